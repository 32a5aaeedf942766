package alloyxml

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// WriteStandalone is like Write, and adds what a visualiser needs where the model's files are not at hand:
// the text of sources, of which the first is the main file, and the value in each state of each function
// of the main module that has no parameters.
func WriteStandalone(
	ctx context.Context, w io.Writer, model *core.Model, instance *rel.Instance,
	sources []*source.File, overflow rel.Overflow,
) error {
	mainPath := ""
	if len(sources) > 0 {
		mainPath = canonicalPath(sources[0].Name)
	}
	writer := newWriter(model, instance)
	file := writer.file(mainPath)
	for _, src := range sources {
		embedded := xmlSource{Filename: escape(canonicalPath(src.Name)), Content: escapeSource(src.Text)}
		file.Sources = append(file.Sources, embedded)
	}
	for i, f := range model.Funcs {
		if f.Module != "" || len(f.Params) > 0 || f.Result == nil || isNone(f.Result) {
			continue
		}
		values := valuesOf(ctx, f, instance, overflow)
		if err := ctx.Err(); err != nil {
			return err
		}
		typ := widened(f.Result, values, instance)
		for state, value := range values {
			skolem := writer.relation("$this/"+f.Name, functionID+strconv.Itoa(i), value, typ)
			file.States[state].Skolems = append(file.States[state].Skolems, skolem)
		}
	}
	return file.writeTo(w)
}

// canonicalPath is absolute and free of links, which is how the Analyzer looks for a file among the sources.
func canonicalPath(name string) string {
	path, err := filepath.Abs(cmp.Or(name, "untitled.als"))
	if err != nil {
		return name
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// valuesOf gives the value of f in each state. It gives nil if one is past a limit, is undefined,
// or holds an atom that the instance lacks: the instance is worth saving without f.
func valuesOf(ctx context.Context, f *core.Func, instance *rel.Instance, overflow rel.Overflow) []rel.TupleSet {
	var values []rel.TupleSet
	for state := range instance.States {
		value, err := eval.Evaluate(ctx, f.Body, instance, state, overflow)
		if err != nil || value.Undefined {
			return nil
		}
		for tuple := range value.Tuples.All() {
			if slices.ContainsFunc(tuple, func(a rel.Atom) bool { return sigOf(instance, a) == nil }) {
				return nil
			}
		}
		values = append(values, value.Tuples)
	}
	return values
}

// sigOf gives the most specific type of an atom. It is nil for one that only an expression has,
// which is a string that no fact mentions, or an integer under `0 Int`.
func sigOf(instance *rel.Instance, a rel.Atom) *core.Sig {
	_, isInt := a.Int()
	switch {
	case isInt && !instance.NoInts:
		return core.Int
	case !isInt && int(a) < len(instance.Atoms):
		return instance.Atoms[a].Sig
	}
	return nil
}

// widened adds to a function's declared type until it covers the values, which nothing holds to the declaration.
// A visualiser drops the tuples that lie outside the type.
func widened(declared core.Type, values []rel.TupleSet, instance *rel.Instance) core.Type {
	typ := slices.Clone(declared)
	for _, value := range values {
		for tuple := range value.All() {
			own := make(core.Product, len(tuple))
			for i, a := range tuple {
				own[i] = sigOf(instance, a)
			}
			covers := func(p core.Product) bool { return slices.EqualFunc(own, p, (*core.Sig).Within) }
			if !slices.ContainsFunc(typ, covers) {
				typ = append(typ, own)
			}
		}
	}
	return typ
}
