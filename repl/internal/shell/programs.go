package shell

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/term"

	"assay/repl/internal/console"
)

// userProgram is a command line from the environment, with more arguments. It has the terminal for its output.
func userProgram(line string, arguments ...string) *exec.Cmd {
	command := exec.Command("/bin/sh", append([]string{"-c", line + ` "$@"`, line}, arguments...)...)
	if runtime.GOOS == "windows" {
		command = exec.Command("cmd", append(append([]string{"/c"}, strings.Fields(line)...), arguments...)...)
	}
	command.Stdout = os.Stdout
	command.Stderr = os.Stderr
	return command
}

// userPager is $PAGER or else less. It is nil if that is empty, or names no program.
func userPager() *console.Pager {
	line, set := os.LookupEnv("PAGER")
	if !set {
		line = "less"
	}
	program, _ := cutWord(line)
	if _, err := exec.LookPath(program); err != nil {
		return nil
	}
	return &console.Pager{Height: terminalHeight, Command: func() *exec.Cmd {
		command := userProgram(line)
		if os.Getenv("LESS") == "" {
			command.Env = append(os.Environ(), "LESS=FRX") // keep the colours, and leave the text on the screen
		}
		return command
	}}
}

func terminalHeight() int {
	if _, rows, err := term.GetSize(int(os.Stdout.Fd())); err == nil && rows > 0 {
		return rows
	}
	return math.MaxInt
}

// runEditor waits for $VISUAL or $EDITOR to edit a file, at a line unless that is 0.
func runEditor(path string, line int) error {
	editor := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"))
	if editor == "" {
		return errors.New("set VISUAL or EDITOR to the editor that :edit should run")
	}
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "+") {
		path = "./" + path
	}
	command := userProgram(editor, editorArguments(editor, path, line)...)
	if term.IsTerminal(int(os.Stdin.Fd())) { // or it would take the rest of a script
		command.Stdin = os.Stdin
	}
	if err := command.Run(); err != nil {
		return fmt.Errorf("the editor `%s` failed: %w", editor, err)
	}
	return nil
}

func editorArguments(editor, path string, line int) []string {
	program, _ := cutWord(editor)
	program = strings.TrimSuffix(filepath.Base(program), filepath.Ext(program))
	place := fmt.Sprint(path, ":", line)
	switch {
	case line == 0 || program == "notepad":
		return []string{path}
	case program == "code" || program == "codium":
		return []string{"--goto", place}
	case program == "hx" || program == "subl" || program == "zed":
		return []string{place}
	}
	return []string{fmt.Sprint("+", line), path}
}
