package shell

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// complete offers commands, their arguments, files or names for the word that ends before.
func (s *Shell) complete(before string) (word string, candidates []string) {
	name, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	argument = strings.TrimLeft(argument, " ")
	word = before[len(strings.TrimRightFunc(before, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(`_$/"`, r)
	})):]
	switch {
	case isCommand(name) && !hasArgument:
		word = name[1:]
		candidates = commandNames()
	case slices.Contains([]string{":hide", ":unhide", ":attribute", ":project"}, name):
		candidates = append([]string{}, s.display.Names()...)
	case name == ":theme":
		return completeTheme(argument)
	case takesFile(name) && !(name == ":graph" && strings.Contains(" "+argument, projectionWord)):
		word = strings.TrimLeft(argument, `"'`)
		return word, completePath(word)
	case word == argument:
		candidates = s.firstArguments(name)
	}
	if candidates == nil {
		candidates = s.session.Model().Vocabulary(s.session.Names())
	}
	slices.Sort(candidates)
	candidates = slices.DeleteFunc(candidates, func(c string) bool { return !strings.HasPrefix(c, word) })
	return word, slices.Compact(candidates)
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
	case "run", "check":
		return append(labels, s.session.Model().Vocabulary(s.session.Names())...)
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
