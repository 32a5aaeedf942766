package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/repl/internal/render"
)

// A topic is explained by `:help WORD` for any of its words.
type topic struct{ words, form, meaning string }

var inputForms = []topic{
	{"", "Root.entries", "an expression or formula: its value in the current instance"},
	{"run check", "run { some File } for 4", "find an instance; `check` looks for a counterexample"},
	{"let", "let files = Root.*kids", "name an expression; it is evaluated afresh in each instance"},
	{"sig fact pred fun assert open", "pred empty { no File }", "add a sig, fact, pred, fun, assert or open to the model"},
}

var traceForms = []topic{
	{"config", ":next config", "a trace with a static part not seen before"},
	{"path", ":next path", "a new trace with the same static part"},
	{"init", ":next init", "the same static part, and a first state not seen before"},
	{"fork", ":next fork", "the same states up to the current one, and then a state not seen there before"},
}

var operators = []topic{
	{". [] join", "a.r   r[a]", "join: match the last column of a with the first of r, and drop both"},
	{"+", "a + b", "union; to add integers, write plus[a, b]"},
	{"-", "a - b", "difference; to subtract integers, write minus[a, b]"},
	{"&", "a & b", "intersection"},
	{"->", "a -> b", "product: each tuple of a followed by each of b"},
	{"++", "r ++ s", "override: s, and the tuples of r whose first atom starts no tuple of s"},
	{"<: :>", "a <: r   r :> a", "the tuples of r that start, or end, in the set a"},
	{"~", "~r", "transpose: each pair reversed"},
	{"^ *", "^r   *r", "closure: one or more steps of r; zero or more"},
	{"#", "#r", "the number of tuples"},
	{"in = !=", "a in b   a = b", "subset; equality"},
	{"no some lone one", "no r   some r   lone r   one r", "r has no tuples; at least one; at most one; exactly one"},
	{"all |", "all x: A | F", "F holds for each atom of A; no, some, lone and one quantify too"},
	{"{}", "{x: A | F}", "the atoms of A for which F holds"},
	{"not ! and && or || implies => iff <=> else", "not and or implies iff", "the connectives; `F implies a else b` chooses"},
	{"plus minus mul div rem sum < > =< >=", "plus minus mul div rem", "integer arithmetic, as in plus[1, 2]; `sum x: A | e` adds up"},
	{"univ iden none", "univ   iden   none", "every atom; each atom paired with itself; the empty set"},
	{"' after ;", "e'   after F   F ; G", "e in the next state; F in the next state; F now and G next"},
	{"always eventually", "always F   eventually F", "F holds in every state from this one on; in some"},
	{"until releases", "F until G   F releases G", "G comes, and F holds before it; G holds up to and with F, or for ever"},
	{"before historically once", "before F   historically F   once F", "F held in the previous state; in all so far; in some so far"},
	{"since triggered", "F since G   F triggered G", "until and releases, looking back"},
}

func (s *Session) help(_ context.Context, subject string) {
	var shellCommands []topic
	for _, c := range commands() {
		shellCommands = append(shellCommands, topic{c.name + " :" + c.name, c.usage(), c.help})
	}
	switch subject {
	case "":
		s.explain(slices.Concat(inputForms, []topic{{}}, shellCommands))
		s.out.Line()
		s.out.Hanging(render.Faint, "", strings.Fields("An unfinished line goes on in the next. Ctrl-C stops a solve. See also :help operators."))
	case "operators":
		s.explain(operators)
	case "traces":
		s.explain(traceForms)
	default:
		matching := slices.DeleteFunc(slices.Concat(inputForms, shellCommands, traceForms, operators), func(t topic) bool {
			return !slices.Contains(strings.Fields(t.words), subject)
		})
		if s.explain(matching); len(matching) == 0 {
			s.refuse("there is no help on `" + subject + "`; try :help, :help operators or :help traces")
		}
	}
}

func (s *Session) explain(topics []topic) {
	longest := 0
	for _, t := range topics {
		longest = max(longest, len(t.form))
	}
	for _, t := range topics {
		if t.form == "" {
			s.out.Line()
		}
		s.out.Hanging(render.Heading, fmt.Sprintf("%-*s  ", longest, t.form), strings.Fields(t.meaning))
	}
}
