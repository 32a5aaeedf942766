// Package graphviz finds and runs a program that lays out DOT: Graphviz's own dot, or else our assay-dot.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"assay/repl/internal/task"
)

const (
	systemProgram  = "dot"
	bundledProgram = "assay-dot"
)

// ErrMissing is the error of having neither program.
var ErrMissing = errors.New("drawing needs the `dot` program of Graphviz, or the `assay-dot` that comes with assay; " +
	"install Graphviz, or put assay-dot beside assay or on the PATH")

// Run converts a graph to a format such as "svg".
func Run(ctx context.Context, graph []byte, format string) ([]byte, error) {
	program, err := command(ctx, "-T"+format)
	if err != nil {
		return nil, err
	}
	task.Detach(program) // a Ctrl-C that is meant for a solve must not end a layout in the background
	var complaints bytes.Buffer
	program.Stdin = bytes.NewReader(graph)
	program.Stderr = &complaints
	output, err := program.Output()
	switch {
	case err == nil:
		return output, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, fmt.Errorf("%s failed (%w): %s", filepath.Base(program.Path), err, bytes.TrimSpace(complaints.Bytes()))
}

func command(ctx context.Context, argument string) (*exec.Cmd, error) {
	if path, err := exec.LookPath(systemProgram); err == nil {
		return exec.CommandContext(ctx, path, argument), nil
	}
	for _, candidate := range append(besideExecutable(bundledProgram), bundledProgram) {
		if path, err := exec.LookPath(candidate); err == nil {
			program := exec.CommandContext(ctx, path, argument)
			program.Env = withPrivateCache(os.Environ())
			return program, nil
		}
	}
	return nil, ErrMissing
}

// besideExecutable gives the path of a file in the folder of the running program, or none if that is unknown.
func besideExecutable(name string) []string {
	self, err := os.Executable()
	if err == nil {
		self, err = filepath.EvalSymlinks(self)
	}
	if err != nil {
		return nil
	}
	return []string{filepath.Join(filepath.Dir(self), name)}
}

// withPrivateCache moves the temporary folder to the user's cache. assay-dot keeps machine code there under a fixed
// name, which in a shared folder another user could replace.
func withPrivateCache(environment []string) []string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return environment
	}
	cache = filepath.Join(cache, "assay")
	if os.MkdirAll(cache, 0o700) != nil {
		return environment
	}
	return append(environment, "TMPDIR="+cache, "TMP="+cache)
}
