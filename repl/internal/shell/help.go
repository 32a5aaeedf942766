package shell

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/lang"
	"assay/repl/internal/render"
)

// A topic is explained by `:help WORD` for any of its words.
type topic struct {
	words, form, meaning string
	example, value       string
	setUp                []string
}

var inputForms = []topic{
	{form: "Special.uses", meaning: "an expression or formula: its value in the current instance"},
	{
		words: "run check", form: "run { some Dish } for 4",
		meaning: "find an instance; `check` looks for a counterexample",
		example: "check { some Staple } for 5",
	},
	{
		words: "let", form: "let parts = Special.^uses",
		meaning: "name an expression; it is evaluated afresh in each instance",
		example: "let top = Special.uses",
	},
	{
		words: "sig fact pred fun assert open", form: "pred safe { no warns }",
		meaning: "add a sig, fact, pred, fun, assert or open to the model",
		example: "sig Fresh in Staple {}",
	},
}

var traceForms = []topic{
	{words: "config", form: ":next config", meaning: "a trace with a static part not seen before"},
	{words: "path", form: ":next path", meaning: "a new trace with the same static part"},
	{words: "init", form: ":next init", meaning: "the same static part, and a first state not seen before"},
	{
		words: "fork", form: ":next fork",
		meaning: "the same states up to the current one, and then a state not seen there before",
	},
}

// dialectForms are the operators that only another dialect has.
var dialectForms = []topic{
	{words: "xor", form: "some A xor some B", meaning: "Forge: just one of the two holds"},
	{words: "ni", form: "A ni B", meaning: "Forge: B is in A"},
	{
		words: "next_state prev_state", form: "next_state some A",
		meaning: "Forge: Alloy's `after`; `prev_state` is `before`",
	},
	{words: "reachable", form: "reachable[a, b, f, g]", meaning: "Forge: a is one or more steps from b, along f and g"},
	{
		words: "add subtract multiply divide remainder", form: "add[1, 2, 3]",
		meaning: "Forge: arithmetic; also subtract, multiply, divide, remainder",
	},
	{
		words: "func pfunc", form: "f: func A -> B",
		meaning: "Forge: a field that is a total function; `pfunc` is a partial one",
	},
	{words: "sole", form: "sole x | x in x.r", meaning: "2001: at most one, Alloy's `lone`"},
	{words: "/in /=", form: "a /in b", meaning: "2001: a is not empty and is in b; likewise `/=`"},
}

func commandTopics() []topic {
	var topics []topic
	for _, c := range commands() {
		topics = append(topics, topic{
			words:   c.name + " :" + c.name,
			form:    c.usage(),
			meaning: c.help,
			example: strings.TrimSpace(":" + c.name + " " + c.example),
		})
	}
	return topics
}

func allTopics() []topic {
	topics := slices.Concat(inputForms, commandTopics(), traceForms, dialectForms)
	for _, c := range chapters {
		for _, t := range c.topics {
			t.setUp = c.setUp
			topics = append(topics, t)
		}
	}
	return topics
}

func topicWords(topics []topic) (words []string) {
	for _, t := range topics {
		words = append(words, strings.Fields(t.words)...)
	}
	return words
}

func (s *Shell) help(_ context.Context, subject string) {
	switch subject {
	case "":
		s.listTopics(slices.Concat(inputForms, []topic{{}}, commandTopics()))
		s.out.Line()
		s.out.Prose("An unfinished line goes on in the next. " +
			"Ctrl-C stops a solve, and Ctrl-R searches what you typed. " +
			":help operators lists the operators; :help WORD gives an example of a command or an operator.")
	case "operators":
		for _, c := range chapters {
			s.out.Line(s.out.Styled(render.Aside, c.title))
			s.listTopics(c.topics)
			s.out.Line()
		}
		s.out.Line(s.out.Styled(render.Faint, "For an example, name the operator, as in :help ^"))
	case "dialects":
		s.listTopics(dialectForms)
	case "traces":
		s.listTopics(traceForms)
	default:
		s.helpOn(subject)
	}
}

func (s *Shell) helpOn(word string) {
	matching := slices.DeleteFunc(allTopics(), func(t topic) bool {
		return !slices.Contains(strings.Fields(t.words), word)
	})
	if len(matching) == 0 {
		suggestion := lang.Suggestion(word, topicWords(allTopics()))
		hint := cmp.Or(suggestion, "; try :help, :help operators, :help traces or :help dialects")
		s.console.Refuse("there is no help on `" + word + "`" + hint)
	}
	for i, t := range matching {
		if i > 0 {
			s.out.Line()
		}
		s.listTopics([]topic{t})
		if t.example != "" {
			for _, entry := range append(slices.Clone(t.setUp), t.example) {
				s.out.Line(s.out.Styled(render.Faint, "  assay> "), s.paint(entry))
			}
		}
		for line := range strings.Lines(t.value) {
			s.out.Line("  ", strings.TrimSpace(line))
		}
	}
}

func (s *Shell) listTopics(topics []topic) {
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
