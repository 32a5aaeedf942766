package sat

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A program is a solver's command line.
type program struct {
	name, path string
	arguments  []string
}

const fileMark = "{}"

func findProgram(commandLine string) (program, error) {
	words := []string{commandLine}
	if _, err := exec.LookPath(commandLine); err != nil { // else it is a path, even if it has spaces
		if words, err = splitWords(commandLine); err != nil {
			return program{}, err
		}
	}
	path, err := exec.LookPath(words[0])
	if err != nil {
		return program{}, fmt.Errorf("the solver %q cannot be run: %w", words[0], errors.Unwrap(err))
	}
	arguments := words[1:]
	if !slices.ContainsFunc(arguments, func(word string) bool { return strings.Contains(word, fileMark) }) {
		arguments = append(arguments, fileMark)
	}
	return program{words[0], path, arguments}, nil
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
			words, inWord = append(words, ""), true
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

// run has the program solve a file. However that ends, neither it nor a process that it started is left running.
func (p program) run(ctx context.Context, file string, variables int) (answer, error) {
	running, stop := context.WithCancel(ctx)
	defer stop()
	cmd := exec.CommandContext(running, p.path)
	for _, word := range p.arguments {
		cmd.Args = append(cmd.Args, strings.ReplaceAll(word, fileMark, file))
	}
	var found answer
	var unreadable error
	var complaint []byte
	err := runFamily(running, cmd, func(stdout io.Reader) {
		if found, unreadable = readAnswer(stdout, variables); unreadable != nil {
			stop()
		}
	}, func(stderr io.Reader) {
		complaint, _ = io.ReadAll(io.LimitReader(stderr, 200))
		io.Copy(io.Discard, stderr)
	})
	switch status := cmd.ProcessState.ExitCode(); {
	case unreadable != nil:
		err = unreadable
	case status == 0 || status == int(satisfiableVerdict) || status == int(unsatisfiableVerdict):
		err = found.checkAgainst(status)
	}
	if complaint = bytes.TrimSpace(complaint); err != nil && len(complaint) > 0 {
		err = fmt.Errorf("%w; it said %q", err, complaint)
	}
	return found, err
}

// runFamily runs cmd while its outputs are read. The pipes are its own, as those of package exec
// are either cut short or waited on for as long as a child of the program keeps them open.
func runFamily(ctx context.Context, cmd *exec.Cmd, readStdout, readStderr func(io.Reader)) error {
	var readers sync.WaitGroup
	defer readers.Wait()
	for output, read := range map[*io.Writer]func(io.Reader){&cmd.Stdout: readStdout, &cmd.Stderr: readStderr} {
		r, w, err := os.Pipe()
		if err != nil {
			return err
		}
		defer w.Close()
		*output = w
		readers.Go(func() {
			defer r.Close()
			defer context.AfterFunc(ctx, func() { r.Close() })()
			read(r)
		})
	}
	return runAndSweep(cmd)
}
