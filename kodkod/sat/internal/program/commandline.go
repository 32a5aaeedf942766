package program

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// The placeholders of a command line.
const (
	problemMark = "{}"       // the path of the problem
	resultMark  = "{result}" // the path of a file for the answer
	stdinMark   = "<{}"      // as the last word: the problem comes on standard input
)

// stdinLaunchers get the problem on standard input, unless the command line says where its path goes.
var stdinLaunchers = []string{"ssh", "srun"}

// A Program is a solver's command line.
type Program struct {
	Name       string // the first word
	path       string
	arguments  []string // with placeholders
	readsStdin bool
}

// Find parses a command line, and looks for its program on the PATH.
func Find(commandLine string) (Program, error) {
	words := []string{commandLine} // the path of a program may have spaces
	if _, err := exec.LookPath(commandLine); err != nil {
		words, err = splitWords(commandLine)
		if err != nil {
			return Program{}, err
		}
	}
	path, err := exec.LookPath(words[0])
	if err != nil {
		return Program{}, fmt.Errorf("the solver %q cannot be run: %w", words[0], errors.Unwrap(err))
	}
	p := Program{Name: words[0], path: path, arguments: words[1:]}
	base := strings.TrimSuffix(filepath.Base(path), ".exe")
	p.chooseInput(base)
	if strings.HasPrefix(base, "minisat") && p.mayTakeResultFile() {
		p = p.withResultFile()
	}
	return p, nil
}

// chooseInput decides how the problem gets to a program with the given file name.
func (p *Program) chooseInput(base string) {
	switch {
	case p.cutSuffix(stdinMark), p.cutSuffix("<", problemMark):
		p.readsStdin = true
	case p.mentions(problemMark):
	case p.endsWith("-"), slices.Contains(stdinLaunchers, base):
		p.readsStdin = true
	default:
		p.arguments = append(p.arguments, problemMark)
		p.readsStdin = true // for a wrapper script that ignores its argument
	}
}

func (p *Program) mentions(mark string) bool {
	return slices.ContainsFunc(p.arguments, func(word string) bool { return strings.Contains(word, mark) })
}

func (p *Program) endsWith(words ...string) bool {
	start := len(p.arguments) - len(words)
	return start >= 0 && slices.Equal(p.arguments[start:], words)
}

// cutSuffix drops words from the end of the arguments, and reports whether they were there.
func (p *Program) cutSuffix(words ...string) bool {
	if !p.endsWith(words...) {
		return false
	}
	p.arguments = p.arguments[:len(p.arguments)-len(words)]
	return true
}

// mayTakeResultFile reports whether the command line ends in the problem, which MiniSat's result file follows.
func (p *Program) mayTakeResultFile() bool {
	return p.endsWith(problemMark) && !p.mentions(resultMark)
}

func (p *Program) withResultFile() Program {
	extended := *p
	extended.arguments = slices.Concat(p.arguments, []string{resultMark})
	return extended
}

func (p *Program) argumentsFor(files *runFiles) []string {
	paths := strings.NewReplacer(problemMark, files.problem.path, resultMark, files.result.path)
	arguments := make([]string, len(p.arguments))
	for i, word := range p.arguments {
		arguments[i] = paths.Replace(word)
	}
	return arguments
}

// splitWords splits at spaces outside quotes. A backslash is an ordinary character, as paths on Windows need.
func splitWords(line string) (words []string, err error) {
	var quote rune
	inWord := false
	for _, r := range line {
		if quote == 0 && unicode.IsSpace(r) {
			inWord = false
			continue
		}
		if !inWord {
			words = append(words, "")
			inWord = true
		}
		switch {
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case r == quote:
			quote = 0
		default:
			words[len(words)-1] += string(r)
		}
	}
	switch {
	case quote != 0:
		return nil, fmt.Errorf("the solver's command line %q lacks a closing %c", line, quote)
	case len(words) == 0:
		return nil, errors.New("the solver's name is empty")
	}
	return words, nil
}
