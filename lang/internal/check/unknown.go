package check

import (
	"maps"
	"path"
	"slices"
	"strings"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// maxSuggestions keeps a generated model with a slip on each line from being compared with all names each time.
const maxSuggestions = 200

// unknown explains why name means nothing in s.
func (c *Checker) unknown(name string, span source.Span, s scope) *source.Diagnostic {
	message := "unknown name `" + name + "`"
	switch {
	case name == "this":
		message = "`this` has a meaning only inside a signature, or in a predicate or function with a receiver"
	case (s.place == inField || s.place == inHeader) && declares(s.module, func(f *syntax.File) bool { return hasFunc(f, name) }):
		message = "a declaration cannot call the predicate or function `" + name + "`; state that constraint in a fact or in the body"
	case s.place == inField && declares(s.module, func(f *syntax.File) bool { return hasField(f, name) }):
		message = "the bound of a field can use only earlier fields of its signature, and inherited ones; `" + name + "` is neither"
	case name == "true" || name == "false":
		message += "; the formula {} is always true, and `some none` is always false"
	case strings.Contains(name, "$") && s.named == nil:
		message += "; atoms and witnesses can be named only in an expression that is evaluated on an instance"
	case c.unknowns < maxSuggestions:
		c.unknowns++
		message += syntax.Suggestion(name, append(c.namesInReach(s), "iden", "univ", "none", "Int", "String"))
	}
	return span.Error(source.UnknownName, message)
}

func (c *Checker) namesInReach(s scope) []string {
	names := slices.Collect(maps.Keys(s.named))
	for b := s.locals; b != nil; b = b.outer {
		names = append(names, b.name)
	}
	for _, sig := range c.visibleSigs(s.module) {
		names = append(names, path.Base(sig.Name))
	}
	names = slices.AppendSeq(names, maps.Keys(s.module.Params))
	for _, in := range s.module.Visible() {
		space := c.spaces[in]
		for name := range space.macros {
			if len(c.findMacros(name, s.module)) > 0 {
				names = append(names, name)
			}
		}
		for name := range space.fields {
			if len(c.visibleFields(name, s.module)) > 0 {
				names = append(names, name)
			}
		}
		for name := range space.funcs {
			if len(c.funcsIn(in, name, in == s.module)) > 0 {
				names = append(names, name)
			}
		}
	}
	for _, open := range s.module.Opens {
		for name := range c.spaces[open.Module].funcs {
			if !strings.Contains(open.Alias, "$") && len(c.funcsIn(open.Module, name, false)) > 0 {
				names = append(names, open.Alias+"/"+name)
			}
		}
	}
	// A front end starts the names that it generates with $, as the finder does those of witnesses.
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, "$") && s.named[name] == nil })
}

// declares looks at the text of the visible modules, since a field's bound is checked before all is declared.
func declares(m *modules.Module, test func(*syntax.File) bool) bool {
	return slices.ContainsFunc(m.Visible(), func(in *modules.Module) bool { return test(in.File) })
}

func hasFunc(file *syntax.File, name string) bool {
	return slices.ContainsFunc(file.Funcs, func(f *syntax.FuncDecl) bool { return f.Name.Text == name })
}

func hasField(file *syntax.File, name string) bool {
	return slices.ContainsFunc(file.Sigs, func(sig *syntax.SigDecl) bool {
		return slices.ContainsFunc(declaredNames(sig.Fields), func(field syntax.Name) bool { return field.Text == name })
	})
}
