package check

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// A signature is a core.Sig with its declaration.
type signature struct {
	*core.Sig
	decl   *syntax.SigDecl
	module *modules.Module
	fields []*field
	broken *source.Diagnostic // stands in for each use, so that one mistake gives one message

	linking, linked bool // link has begun on it, and has ended
}

var builtinSigs = map[string]*core.Sig{
	"univ": core.Univ, "Int": core.Int, "seq/Int": core.SeqInt, "String": core.String, "none": core.None,
}

var multiplicities = map[syntax.Token]core.Mult{
	syntax.One: core.OneOf, syntax.Lone: core.LoneOf, syntax.Some: core.SomeOf,
}

func (c *Checker) declareSigs() {
	var declared []*signature
	for _, m := range c.modules {
		for _, d := range m.SigDecls() {
			if earlier := c.spaces[m].sigs[d.Name.Text]; earlier != nil {
				c.report(redeclared("a signature", d.Name, earlier.Span))
				continue
			}
			if _, isParam := m.Params[d.Name.Text]; isParam {
				c.report(redeclared("a signature", d.Name, m.ParamNamed(d.Name.Text).Span))
				continue
			}
			s := &signature{decl: d, module: m, Sig: newSig(m, d)}
			c.spaces[m].sigs[d.Name.Text] = s
			declared = append(declared, s)
		}
	}
	for _, s := range declared {
		c.link(s, nil)
	}
	for _, m := range c.modules {
		c.markExact(m)
	}
}

func newSig(m *modules.Module, d *syntax.SigDecl) *core.Sig {
	return &core.Sig{
		Name:     path.Join(m.Path, d.Name.Text),
		Span:     d.Name.Span,
		Mult:     multiplicities[d.Mult],
		Abstract: d.Abstract,
		Private:  d.Private,
		Var:      d.Var,
		Enum:     d.Enum,
		Meta:     isGenerated(d),
		Equal:    d.Relation == syntax.Equal,
	}
}

func (c *Checker) signatureOf(ref modules.SigRef) *signature {
	if ref.Module == nil {
		return &signature{Sig: builtinSigs[ref.Name], linked: true}
	}
	return c.spaces[ref.Module].sigs[ref.Name]
}

// findSig gives the one signature that name means in m, or reports why there is none.
func (c *Checker) findSig(m *modules.Module, name syntax.Name) *signature {
	found := m.FindSig(name.Text)
	if len(found) == 1 {
		s := c.signatureOf(found[0])
		c.recorder.signature(name.Span, name.Text, m, s.Sig)
		return s
	}
	if len(found) == 0 {
		var names []string
		for _, s := range c.visibleSigs(m) {
			names = append(names, path.Base(s.Name))
		}
		d := name.Span.Error(source.UnknownName, "there is no signature named `"+name.Text+"`")
		d = suggest(d, name.Text, m, names)
		c.report(d)
		return &signature{broken: d, linked: true}
	}
	message := "`" + name.Text + "` is ambiguous; it could be"
	for _, ref := range found {
		message += "\n  sig " + qualified(c.signatureOf(ref).Name)
	}
	return &signature{broken: c.fail(name.Span, source.Ambiguous, message), linked: true}
}

// qualified puts this/ before a plain name.
func qualified(name string) string {
	if path.Base(name) == name {
		return "this/" + name
	}
	return name
}

func (c *Checker) visibleSigs(m *modules.Module) []*signature {
	var sigs []*signature
	for _, in := range m.Visible() {
		for _, s := range c.spaces[in].sigs {
			if in == m || !s.Private {
				sigs = append(sigs, s)
			}
		}
	}
	return sigs
}

// link places s in the hierarchy, after its parents. descendants are those that wait for it.
func (c *Checker) link(s *signature, descendants []*signature) {
	if s.linked {
		return
	}
	if s.linking {
		cycle := syntax.Cycle(descendants, s, func(s *signature) string { return s.Name })
		s.broken = c.fail(s.Span, source.Declaration, "`"+s.Name+"` is its own ancestor: "+cycle)
		return
	}
	s.linking = true
	var parents []*core.Sig
	for _, name := range s.decl.Parents {
		parent := c.findSig(s.module, name)
		c.link(parent, append(descendants, s))
		if parent.broken != nil {
			s.broken = parent.broken
		}
		parents = append(parents, parent.Sig)
	}
	if s.broken == nil {
		if problem := place(s, parents); problem != "" {
			s.broken = c.fail(s.Span, source.Declaration, problem)
		}
	}
	s.linked = true
	c.sigs = append(c.sigs, s)
	if s.broken == nil {
		c.Model.Sigs = append(c.Model.Sigs, s.Sig)
		c.warnOfMutability(s.Sig, parents)
	}
}

// place sets the parent or supersets of s, and its type. It says why not, if Alloy forbids that.
func place(s *signature, parents []*core.Sig) (problem string) {
	if len(parents) > 0 && s.decl.Relation != syntax.Extends {
		var union types.Type
		for _, parent := range parents {
			union = union.Merge(types.Of(parent.Type))
			s.Var = s.Var || s.Equal && parent.Var
		}
		s.Supersets = parents
		s.Type = union.Products
		switch {
		case s.Abstract:
			return "a subset signature cannot be abstract"
		case !union.HasTuple():
			return "a signature cannot be a subset of `none`"
		}
		return ""
	}
	parent := core.Univ
	if len(parents) > 0 {
		parent = parents[0]
	}
	switch {
	case parent.IsSubset():
		return "`" + parent.Name + "` is a subset signature, which cannot be extended; write `in` for `extends`"
	case parent.Builtin && parent != core.Univ:
		return "`" + parent.Name + "` cannot be extended; write `in` for `extends`"
	case parent.Enum && s.Mult != core.OneOf:
		return "only a `one sig` can extend an enum"
	case parent.Parent != nil && parent.Parent.Enum:
		return "a member of an enum cannot be extended"
	}
	s.Parent = parent
	s.Type = core.Type{{s.Sig}}
	if parent.Enum {
		s.Type = parent.Type // so that comparing two members is no type error
	}
	if parent != core.Univ {
		parent.Children = append(parent.Children, s.Sig)
	}
	return ""
}

func (c *Checker) warnOfMutability(s *core.Sig, parents []*core.Sig) {
	for _, parent := range parents {
		switch {
		case parent.Var && !s.Var:
			const format = "`%s` is not var, so its atoms stay in the var signature `%s` for ever"
			c.warn(s.Span, source.Mutability, fmt.Sprintf(format, s.Name, parent.Name))
		case s.Var && !s.IsSubset() && !parent.Var && !parent.Builtin:
			const format = "`%s` cannot change, because it extends the static `%s`; " +
				"for a set that changes, write `in` for `extends`"
			c.warn(s.Span, source.Mutability, fmt.Sprintf(format, s.Name, parent.Name))
		}
	}
}

// markExact marks the signatures that m takes for its `exactly` parameters.
func (c *Checker) markExact(m *modules.Module) {
	for _, param := range m.File.Params {
		ref, bound := m.Params[param.Name.Text]
		if !bound {
			ref = modules.SigRef{Module: m, Name: param.Name.Text}
		}
		s := c.signatureOf(ref)
		switch {
		case !param.Exact || s.Builtin:
		case s.Var:
			message := "`" + s.Name + "` is var, but " + m.File.Name.Text + " needs a signature of fixed size"
			c.fail(s.Span, source.Declaration, message)
		default:
			s.Exact = true
		}
	}
}

// fieldDecl gives the declaration of the field of sig that has a name, or nil.
func fieldDecl(sig *syntax.SigDecl, name string) *syntax.Decl {
	for _, d := range sig.Fields {
		if slices.ContainsFunc(d.Names, func(n syntax.Name) bool { return n.Text == name }) {
			return d
		}
	}
	return nil
}

// isGenerated reports whether a front end declares d for its own use, under a name that no library could write.
func isGenerated(d *syntax.SigDecl) bool {
	return strings.Contains(d.Name.Text, "$") && d.Name.Span.File.Library
}
