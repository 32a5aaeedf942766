package shell

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"assay/lang"
	"assay/repl/internal/task"
)

// completionLimit keeps Tab from hanging on a huge model.
const completionLimit = 2 * time.Second

// complete offers commands, their arguments, files or names for the word that ends before. The best come first.
func (s *Shell) complete(before string) (word string, candidates []string) {
	ctx, cancel := context.WithTimeout(context.Background(), completionLimit)
	defer cancel()
	err := task.Protect(func() error { // the line editor calls this on a goroutine of its own
		word, candidates = s.candidates(ctx, before)
		return nil
	})
	if err != nil {
		return "", nil
	}
	offered := map[string]bool{}
	return word, slices.DeleteFunc(candidates, func(candidate string) bool {
		unfit := offered[candidate] || !strings.HasPrefix(candidate, word)
		offered[candidate] = true
		return unfit
	})
}

// candidates may give some that repeat, or that do not start with word.
func (s *Shell) candidates(ctx context.Context, before string) (word string, candidates []string) {
	name, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	argument = strings.TrimLeft(argument, " ")
	word = before[len(strings.TrimRightFunc(before, isWordCharacter)):]
	projects := (name == ":graph" || name == ":show") && strings.Contains(" "+argument, projectionWord)
	switch {
	case !isCommand(name):
		return s.completeAlloy(ctx, before)
	case !hasArgument:
		return name[1:], sorted(commandNames())
	case projects:
		return word, append(s.declared(ctx, lang.SigSymbol), s.atomNames()...)
	case name == ":def" || name == ":edit":
		return word, s.declared(ctx)
	case slices.Contains([]string{":hide", ":unhide", ":attribute", ":project"}, name):
		return word, sorted(s.display.Names())
	case name == ":theme":
		return completeTheme(argument)
	case takesFile(name):
		word = strings.TrimLeft(argument, `"'`)
		return word, completePath(word)
	}
	if words := s.firstArguments(name); words != nil && word == argument {
		return word, sorted(words)
	}
	if name == ":next" {
		argument = strings.TrimPrefix(argument, "where")
	}
	word, candidates = s.completeAlloy(ctx, argument)
	if name == ":why" && word == argument {
		candidates = append(s.declared(ctx, lang.FactSymbol, lang.AssertionSymbol), candidates...)
	}
	return word, candidates
}

func isWordCharacter(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(`_$/"`, r)
}

func sorted(words []string) []string { return slices.Sorted(slices.Values(words)) }

func (s *Shell) completeAlloy(ctx context.Context, before string) (word string, candidates []string) {
	index := s.session.Model().Index(ctx)
	if index == nil {
		return "", nil
	}
	completion := index.CompleteEntry(ctx, before, s.session.Names())
	for _, symbol := range completion.Symbols {
		candidates = append(candidates, symbol.Name)
	}
	return completion.Word, candidates
}

// declared lists the names of some kinds of declaration, or of all.
func (s *Shell) declared(ctx context.Context, kinds ...lang.SymbolKind) []string {
	index := s.session.Model().Index(ctx)
	if index == nil {
		return nil
	}
	return namesOf(index.Declared(s.session.Names(), kinds...))
}

func (s *Shell) atomNames() (names []string) {
	if current := s.session.Current(); current != nil {
		for _, atom := range current.Atoms {
			names = append(names, atom.Name)
		}
	}
	return names
}

// firstArguments lists the words that can follow the first of a line. It is nil if any name can.
func (s *Shell) firstArguments(first string) []string {
	var labels []string
	for _, c := range s.session.Commands() {
		labels = append(labels, c.Label)
	}
	switch first {
	case ":next":
		return append(topicWords(traceForms), "where")
	case ":set":
		return settingNames()
	case ":help":
		return append(topicWords(allTopics()), "operators", "traces")
	case ":prove":
		return labels
	case ":exec":
		return append(labels, "all")
	}
	return nil
}

func takesFile(typed string) bool {
	name, hasColon := strings.CutPrefix(typed, ":")
	c, known := findCommand(name)
	return hasColon && known && c.takesFile()
}

func completePath(partial string) (paths []string) {
	folder, start := filepath.Split(partial)
	entries, _ := os.ReadDir(filepath.Clean(typedPath(folder))) // an unreadable folder has nothing to offer
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, start) && (start != "" || name[0] != '.') {
			if entry.IsDir() {
				name += "/"
			}
			paths = append(paths, folder+name)
		}
	}
	return paths
}
