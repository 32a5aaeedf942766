//go:build unix

package kodkod

import (
	"context"
	"flag"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"assay/kodkod/internal/ic3"
	"assay/kodkod/sat"
	"assay/lang/core"
)

var protocols = flag.String("protocols", "testdata/protocols/*.als", "the models of BenchmarkProofsAgainstABC")

// proofLimit stops either prover, and then counts as its time.
const proofLimit = 60 * time.Second

// BenchmarkProofsAgainstABC compares verdicts and processor time with ABC's pdr, on the AIGER of each `1.. steps`
// command that is a plain safety problem. Our time includes the translation and the check of the invariant.
// That of ABC leaves out its start-up.
func BenchmarkProofsAgainstABC(b *testing.B) {
	if _, err := exec.LookPath("berkeley-abc"); err != nil {
		b.Skip(err)
	}
	paths, err := filepath.Glob(*protocols)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		var logRatios, problems float64
		for _, path := range paths {
			model := load(b, path)
			for _, command := range model.Commands {
				if command.Scope.Unbounded && isPlainSafety(b, model, command) {
					logRatios += math.Log(raceABC(b, model, command))
					problems++
				}
			}
		}
		b.ReportMetric(problems, "problems")
		b.ReportMetric(math.Exp(logRatios/problems), "times-faster")
	}
}

func isPlainSafety(b *testing.B, model *core.Model, command *core.Command) bool {
	plain, err := systemOf(b, model, command, Options{}).EndsByStuttering(b.Context(), sat.New())
	if err != nil {
		b.Fatal(err)
	}
	return plain
}

// raceABC gives the time of ABC over ours.
func raceABC(b *testing.B, model *core.Model, command *core.Command) float64 {
	ctx, cancel := context.WithTimeout(b.Context(), proofLimit)
	defer cancel()
	start := processorTime(b)
	verdict, _ := ic3.NewProver(systemOf(b, model, command, Options{}), ic3.Options{}).Prove(ctx)
	ours := processorTime(b) - start

	file, err := AIGER(b.Context(), model, command, Options{})
	path := filepath.Join(b.TempDir(), "problem.aig")
	if err != nil || os.WriteFile(path, file, 0o666) != nil {
		b.Fatal("cannot write the problem", err)
	}
	_, startUp := runABC(b, "quit")
	output, theirs := runABC(b, "read "+path+"; pdr")
	theirs = max(theirs-startUp, time.Millisecond)
	if verdict == ic3.NoTrace && strings.Contains(output, "was asserted") ||
		verdict == ic3.SomeTrace && strings.Contains(output, "Property proved") {
		b.Errorf("%s: ABC disagrees: %s", command.Span, output)
	}
	b.Logf("%s: %.3f s, and ABC %.3f s", command.Span, ours.Seconds(), theirs.Seconds())
	return theirs.Seconds() / ours.Seconds()
}

func runABC(b *testing.B, script string) (output string, used time.Duration) {
	ctx, cancel := context.WithTimeout(b.Context(), proofLimit)
	defer cancel()
	abc := exec.CommandContext(ctx, "berkeley-abc", "-c", script)
	text, err := abc.CombinedOutput()
	if err != nil && ctx.Err() == nil {
		b.Fatalf("%v: %s", err, text)
	}
	return string(text), abc.ProcessState.UserTime() + abc.ProcessState.SystemTime()
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
