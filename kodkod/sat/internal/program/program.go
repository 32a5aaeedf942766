// Package program runs an outside SAT solver on a DIMACS problem, and reads its answer.
// However a run ends, even if assay is killed, it leaves no file and no process behind.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
)

// A Problem is a formula in conjunctive normal form.
type Problem struct {
	Variables   int
	WriteDIMACS func(context.Context, io.Writer) error
}

// maxQuotedBytes is how much of a program's standard error an error quotes.
const maxQuotedBytes = 200

// Solve runs the program. If that finds a model without printing it, as MiniSat does under any name,
// it is run again with a result file, and p keeps that form for later calls.
func (p *Program) Solve(ctx context.Context, problem Problem) (Answer, error) {
	answer, err := p.run(ctx, problem)
	if !errors.Is(err, errNoModel) || !p.mayTakeResultFile() {
		return answer, err
	}
	retry := p.withResultFile()
	answer, retryErr := retry.run(ctx, problem)
	if retryErr != nil {
		return Answer{}, err
	}
	*p = retry
	return answer, nil
}

func (p *Program) run(ctx context.Context, problem Problem) (Answer, error) {
	files := newRunFiles()
	group := newProcessGroup(files.names())
	defer group.close()
	defer files.close()
	if err := files.create(); err != nil {
		return Answer{}, err
	}
	if err := files.writeProblem(ctx, problem); err != nil {
		return Answer{}, err
	}

	running, stop := context.WithCancel(ctx)
	defer stop()
	cmd := exec.CommandContext(running, p.path, p.argumentsFor(files)...)
	if p.readsStdin {
		cmd.Stdin = files.problem.file
	}
	out := output{variables: problem.Variables}
	var unreadable error
	var stderr []byte
	readStdout := func(r io.Reader) {
		unreadable = out.read(r, "output")
		if unreadable != nil {
			stop()
		}
	}
	readStderr := func(r io.Reader) {
		stderr, _ = io.ReadAll(io.LimitReader(r, maxQuotedBytes))
		io.Copy(io.Discard, r)
	}
	runErr := runWithPipes(running, group, cmd, readStdout, readStderr)
	if unreadable == nil {
		unreadable = out.readResultFile(files.result.path)
	}
	if unreadable != nil {
		return Answer{}, quoting(stderr, unreadable)
	}
	answer, err := out.answer(cmd.ProcessState.ExitCode(), runErr)
	return answer, quoting(stderr, err)
}

func quoting(stderr []byte, err error) error {
	stderr = bytes.TrimSpace(stderr)
	if err == nil || len(stderr) == 0 {
		return err
	}
	return fmt.Errorf("%w; it said %q", err, stderr)
}

// runWithPipes runs cmd while its outputs are read. It makes its own pipes, since package exec
// either cuts its pipes short or waits for as long as a child of the program keeps them open.
func runWithPipes(ctx context.Context, group *processGroup, cmd *exec.Cmd, stdout, stderr func(io.Reader)) error {
	var readers sync.WaitGroup
	defer readers.Wait()
	for stream, read := range map[*io.Writer]func(io.Reader){&cmd.Stdout: stdout, &cmd.Stderr: stderr} {
		r, w, err := os.Pipe()
		if err != nil {
			return err
		}
		defer w.Close()
		*stream = w
		readers.Go(func() {
			defer r.Close()
			stopWatching := context.AfterFunc(ctx, func() { r.Close() })
			defer stopWatching()
			read(r)
		})
	}
	return group.run(cmd)
}
