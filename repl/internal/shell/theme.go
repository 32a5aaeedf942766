package shell

import (
	"context"
	"errors"
	"strings"

	"assay/repl/internal/render"
)

// The commands in this file change how instances are shown.

func (s *Shell) theme(ctx context.Context, argument string) {
	word, path := cutWord(argument)
	switch {
	case argument == "":
		s.describeTheme()
	case argument == "off":
		s.display.Clear()
	case word == "save":
		s.saveTheme(typedPath(path))
	case s.console.Succeeded(s.display.Load(ctx, argument)):
		s.describeTheme()
	}
}

func (s *Shell) saveTheme(path string) {
	if path == "" {
		path = s.display.Path()
	}
	err := errors.New("usage: :theme save FILE.thm")
	if path != "" {
		err = s.display.Save(path)
	}
	if s.console.Succeeded(nil, err) {
		s.out.Line("wrote ", path)
	}
}

func (s *Shell) describeTheme() {
	path := s.display.Path()
	switch {
	case path != "" && s.display.Edited():
		s.out.Line("theme ", path, ", with changes that are not saved")
	case path != "":
		s.out.Line("theme ", path)
	case s.display.Edited():
		s.out.Line("a theme that is not saved")
	default:
		s.out.Line("no theme")
	}
	list := func(label string, names []string) {
		s.out.Hanging(render.Heading, label, strings.Fields(strings.Join(names, ", ")))
	}
	list("  projected over ", s.display.Theme().Projection())
	list("  hidden: ", s.display.Hidden())
	list("  attributes: ", s.display.Attributes())
}

// listedNames splits names at blanks and commas. `Sig <: field` is one name.
func listedNames(text string) []string {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, ",", " ")), " ")
	text = strings.ReplaceAll(text, " <:", "<:")
	return strings.Fields(strings.ReplaceAll(text, "<: ", "<:"))
}

func (s *Shell) hide(_ context.Context, names string) { s.fail(s.display.Hide(listedNames(names)...)) }

func (s *Shell) unhide(_ context.Context, names string) {
	if names == "" {
		s.fail(s.display.UnhideAll())
	} else {
		s.fail(s.display.Unhide(listedNames(names)...))
	}
}

func (s *Shell) showAsAttribute(_ context.Context, names string) {
	s.fail(s.display.ShowAsAttribute(listedNames(names)...))
}

func (s *Shell) project(_ context.Context, names string) {
	if names == "off" {
		names = ""
	}
	s.fail(s.display.Project(listedNames(names)...))
}

// offerProjection speaks once for each signature of a model.
func (s *Shell) offerProjection() {
	sig := s.display.ProjectionToOffer()
	if sig != "" && sig != s.offered {
		s.offered = sig
		s.console.Note(sig + " is ordered: `:show over " + sig + "` and `:graph over " + sig +
			"` go step by step, and `:project " + sig + "` makes that the default")
	}
}

// completeTheme offers the files, and the words, that can end the argument of :theme.
func completeTheme(argument string) (word string, candidates []string) {
	if path, isSave := strings.CutPrefix(argument, "save "); isSave {
		word = strings.TrimLeft(path, ` "'`)
		return word, completePath(word)
	}
	word = strings.TrimLeft(argument, `"'`)
	for _, keyword := range []string{"off", "save"} {
		if strings.HasPrefix(keyword, word) {
			candidates = append(candidates, keyword)
		}
	}
	return word, append(candidates, completePath(word)...)
}
