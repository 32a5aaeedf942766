package shell

import (
	"math"
	"os"
	"os/exec"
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
