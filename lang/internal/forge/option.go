package forge

import (
	"maps"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// An ignoredOption is one that Forge knows, and that cannot change a verdict.
type ignoredOption struct {
	numeric bool
	choices []string // nil if any name, number or path will do
}

var ignoredOptions = map[string]ignoredOption{
	"backend":              {},
	"core_minimization":    {},
	"coregranularity":      {numeric: true},
	"engine_verbosity":     {numeric: true},
	"java_exe_location":    {},
	"local_necessity":      {},
	"logtranslation":       {numeric: true},
	"problem_type":         {choices: []string{"default", "temporal"}},
	"run_sterling":         {},
	"sb":                   {numeric: true},
	"skolem_depth":         {numeric: true},
	"solver":               {},
	"sterling_port":        {numeric: true},
	"sterling_static_port": {numeric: true},
	"target_mode":          {choices: targetModes},
	"test_keep":            {choices: []string{"first", "last"}},
	"verbose":              {numeric: true},
	"verbosity":            {numeric: true},
}

var targetModes = []string{"close_noretarget", "far_noretarget", "close_retarget", "far_retarget", "hamming_cover"}

var effectiveOptions = []string{"min_tracelength", "max_tracelength", "no_overflow"}

func (p *parser) option() {
	name := p.name()
	value := p.peek(0)
	options := &p.file.Options
	switch {
	case name.Text == "min_tracelength":
		options.MinSteps = p.traceLength()
	case name.Text == "max_tracelength":
		options.MaxSteps = p.traceLength()
	case name.Text == "no_overflow":
		if !p.accept("true", "false") {
			p.expected("`true` or `false`")
		}
		forbids := value.text == "true"
		options.NoOverflow = &forbids
	case name.Text == "backend" && value.text == "smtlibtor":
		p.refuse(value.span, "the SMT back end (`smtlibtor`)")
	case name.Text == "problem_type" && value.text == "target":
		p.refuse(value.span, "target-oriented search (`problem_type target`)")
	default:
		p.skipOptionValue()
		// The options of an opened file hold in this one too, so its mistakes are reported as well.
		if mistake := ignoredOptionMistake(name, value); mistake != nil {
			p.file.Warnings = append(p.file.Warnings, mistake)
		}
	}
}

func (p *parser) traceLength() int {
	span := p.peek(0).span
	length := p.number()
	if length < 1 {
		p.fail(span, "a trace has at least 1 state")
	}
	return length
}

func (p *parser) skipOptionValue() {
	if p.peek(0).kind != stringWord {
		p.leaf()
		return
	}
	for p.peek(0).kind == stringWord {
		p.take()
	}
}

// ignoredOptionMistake is a warning if Forge would refuse the name or the value of an option, and else nil.
func ignoredOptionMistake(name syntax.Name, value word) *source.Diagnostic {
	option, known := ignoredOptions[name.Text]
	switch {
	case !known:
		names := slices.AppendSeq(slices.Clone(effectiveOptions), maps.Keys(ignoredOptions))
		advice := syntax.Suggestion(name.Text, names)
		if advice == "" {
			advice = "; those that bear on a verdict are " + quotedList(effectiveOptions)
		}
		return name.Span.Warning(source.UnknownName,
			"Forge has no option `"+name.Text+"`, so this has no effect"+advice)
	case option.numeric && value.kind != numberWord && value.text != "-":
		return value.span.Warning(source.Dialect, "the option `"+name.Text+"` takes a number")
	case option.choices != nil && !slices.Contains(option.choices, value.text):
		return value.span.Warning(source.Dialect, "the option `"+name.Text+"` takes one of "+quotedList(option.choices))
	}
	return nil
}

func quotedList(names []string) string { return "`" + strings.Join(names, "`, `") + "`" }
