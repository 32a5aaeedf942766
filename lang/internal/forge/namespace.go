package forge

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A file's definition hides one of the same name from a file that it opens, and the opened file goes on using its
// own. The tree has one namespace for all files, so each hidden definition, and each use of it, gets a new name, such
// as ok$base. Signatures and fields keep theirs: Forge allows no two with one name.

// A namespace says which files define each name of one kind.
type namespace struct {
	opens    map[*source.File][]*source.File
	definers map[string][]*source.File
	renamed  map[definition]string
}

type definition struct {
	file *source.File
	name string
}

// resolveHiding renames the hidden definitions in the tree, and their uses.
func (r *reading) resolveHiding() {
	if len(r.opens) == 0 {
		return
	}
	r.resolveHiddenFunctions()
	r.resolveHiddenInsts()
}

func (r *reading) resolveHiddenFunctions() {
	tree := r.file
	space := r.newNamespace(relationNames(tree), functionNames(tree))
	predefined := map[string]bool{}
	for name := range builtins {
		predefined[name] = true
	}
	for _, helper := range parseHelpers() {
		predefined[helper.Name.Text] = true
	}
	resolve := func(use syntax.Name) string {
		// Forge's own names are hidden only from the files that see the other definition.
		if predefined[use.Text] && len(space.definers[use.Text]) > 0 && space.nearest(use.Span.File, use.Text) == nil {
			return use.Text + predefinedSuffix
		}
		return space.resolve(use)
	}
	mapping := func(use *syntax.Expr) *syntax.Expr {
		return at(use.Span).name(resolve(syntax.Name{Text: use.Text, Span: use.Span}))
	}
	for i, f := range tree.Funcs {
		tree.Funcs[i] = mapFreeNamesOfBody(f, mapping)
		tree.Funcs[i].Name.Text = space.resolve(f.Name)
	}
	for _, c := range tree.Commands {
		if c.Body != nil {
			c.Body = mapFreeNames(c.Body, nil, mapping)
			continue
		}
		if target := resolve(c.Target); target != c.Target.Text {
			c.Label = cmp.Or(c.Label, c.Target.Text)
			c.Target.Text = target
		}
	}
}

func (r *reading) resolveHiddenInsts() {
	var names []syntax.Name
	for _, inst := range r.file.Insts {
		names = append(names, inst.Name)
	}
	space := r.newNamespace(nil, names)
	resolveUses := func(bounds []*syntax.Bound) {
		for _, b := range bounds {
			if b.Kind == syntax.Includes {
				b.Name.Text = space.resolve(b.Name)
			}
		}
	}
	for _, inst := range r.file.Insts {
		inst.Name.Text = space.resolve(inst.Name)
		resolveUses(inst.Bounds)
	}
	for _, c := range r.file.Commands {
		resolveUses(c.Bounds)
	}
}

// relationNames lists the signatures and fields of a tree.
func relationNames(tree *syntax.File) (names []syntax.Name) {
	for _, s := range tree.Sigs {
		names = append(names, s.Name)
		for _, d := range s.Fields {
			names = append(names, d.Names...)
		}
	}
	return names
}

func functionNames(tree *syntax.File) (names []syntax.Name) {
	for _, f := range tree.Funcs {
		names = append(names, f.Name)
	}
	return names
}

// newNamespace leaves each name to the definition in fixed that has it, or else to the one that the main file sees.
func (r *reading) newNamespace(fixed, renamable []syntax.Name) *namespace {
	n := &namespace{opens: r.opens, definers: map[string][]*source.File{}, renamed: map[definition]string{}}
	for _, name := range slices.Concat(fixed, renamable) {
		n.definers[name.Text] = including(n.definers[name.Text], name.Span.File)
	}
	keepers := map[string]*source.File{}
	for _, name := range fixed {
		keepers[name.Text] = name.Span.File
	}
	for _, name := range renamable {
		if keepers[name.Text] == nil {
			keepers[name.Text] = n.nearest(r.file.Source, name.Text)[0]
		}
	}
	for _, name := range renamable {
		d := definition{name.Span.File, name.Text}
		if keepers[d.name] == d.file || n.renamed[d] != "" {
			continue
		}
		fresh := d.name + "$" + fileStem(d.file)
		for keepers[fresh] != nil || strings.HasSuffix(fresh, predefinedSuffix) {
			fresh += "_"
		}
		keepers[fresh] = d.file
		n.renamed[d] = fresh
	}
	return n
}

// fileStem is the name of a file without its folder and extension, as part of a name.
func fileStem(file *source.File) string {
	base := filepath.Base(file.Name)
	return base[:prefixLength(base, isNamePart)]
}

// nearest lists the files that define name and are the fewest opens away from a file.
func (n *namespace) nearest(from *source.File, name string) []*source.File {
	seen := map[*source.File]bool{from: true}
	for level := []*source.File{from}; len(level) > 0; {
		var definers, next []*source.File
		for _, file := range level {
			if slices.Contains(n.definers[name], file) {
				definers = append(definers, file)
			}
			for _, opened := range n.opens[file] {
				if !seen[opened] {
					seen[opened] = true
					next = append(next, opened)
				}
			}
		}
		if len(definers) > 0 {
			return definers
		}
		level = next
	}
	return nil
}

// resolve gives the new name of the definition that a name refers to in its file.
func (n *namespace) resolve(use syntax.Name) string {
	if len(n.definers[use.Text]) < 2 {
		return use.Text
	}
	definers := n.nearest(use.Span.File, use.Text)
	switch len(definers) {
	case 0:
		return use.Text
	case 1:
		return cmp.Or(n.renamed[definition{definers[0], use.Text}], use.Text)
	}
	message := "`" + use.Text + "` is ambiguous: both " + definers[0].Name + " and " + definers[1].Name + " define it"
	panic(use.Span.Error(source.Ambiguous, message))
}
