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

// maxSuggestions bounds the unknown names that are compared with all others. A generated model may have thousands.
const maxSuggestions = 200

// unknown explains why name means nothing in s.
func (c *Checker) unknown(name string, span source.Span, s scope) *source.Diagnostic {
	message := "unknown name `" + name + "`"
	switch {
	case name == "this":
		message = "`this` has a meaning only inside a signature, or in a predicate or function with a receiver"
	case (s.place == inField || s.place == inHeader) && anyVisible(s.module, name, declaresFunc):
		message = "a declaration cannot call the predicate or function `" + name + "`; " +
			"state that constraint in a fact or in the body"
	case s.place == inField && anyVisible(s.module, name, declaresField):
		message = "the bound of a field can use only earlier fields of its signature, and inherited ones; " +
			"`" + name + "` is neither"
	case name == "true" || name == "false":
		message += "; the formula {} is always true, and `some none` is always false"
	case strings.Contains(name, "$") && s.named == nil:
		message += "; atoms and witnesses can be named only in an expression that is evaluated on an instance"
	case c.unknowns < maxSuggestions:
		c.unknowns++
		candidates := append(c.namesInReach(s), builtinNames...)
		return suggest(span.Error(source.UnknownName, message), name, s.module, candidates)
	}
	return span.Error(source.UnknownName, message)
}

var builtinNames = []string{"iden", "univ", "none", "Int", "String"}

// suggest adds the likely cure to an error about an unknown name in m: a module to open, or a near name.
func suggest(d *source.Diagnostic, name string, m *modules.Module, candidates []string) *source.Diagnostic {
	isAlloy := len(m.Opens) > 0 // the other dialects have no util/ modules, not even util/integer
	if !isAlloy || !slices.Contains([]string{"Bool", "True", "False"}, name) {
		return syntax.Suggest(d, name, candidates)
	}
	const open = "open util/boolean"
	d = d.Span.Error(d.Code, d.Message+"; Alloy has it only after `"+open+"`")
	if d.Span.File != m.File.Source { // it was typed at a shell
		return d
	}
	return d.WithFix(syntax.Insertion(syntax.PlaceOfOpens(d.Span.File), open+"\n"))
}

// namesInReach lists, in no order and with repeats, the declared names that can be used in s.
func (c *Checker) namesInReach(s scope) []string {
	names := slices.Collect(maps.Keys(s.named))
	for b := s.locals; b != nil; b = b.outer {
		names = append(names, b.name.Text)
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
	isGenerated := func(name string) bool { return strings.HasPrefix(name, "$") && s.named[name] == nil }
	return slices.DeleteFunc(names, isGenerated)
}

// anyVisible looks for name in the text of the modules visible from m, where all is there before it is checked.
func anyVisible(m *modules.Module, name string, declares func(*syntax.File, string) bool) bool {
	return slices.ContainsFunc(m.Visible(), func(in *modules.Module) bool { return declares(in.File, name) })
}

func declaresFunc(file *syntax.File, name string) bool {
	return slices.ContainsFunc(file.Funcs, func(f *syntax.FuncDecl) bool { return f.Name.Text == name })
}

func declaresField(file *syntax.File, name string) bool {
	return slices.ContainsFunc(file.Sigs, func(sig *syntax.SigDecl) bool { return fieldDecl(sig, name) != nil })
}
