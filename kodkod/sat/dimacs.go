package sat

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// A Recorder takes clauses in a solver's place, to write them out.
type Recorder struct{ formula }

// Solve always fails.
func (*Recorder) Solve(context.Context, ...Lit) (bool, error) {
	return false, errors.New("a recorder does not solve")
}

// dimacs numbers variables from 1, negates by the sign, and ends a clause with 0.
func (l Lit) dimacs() int {
	if l.Negated() { // as noLit is, whose variable is -1
		return -l.Var() - 1
	}
	return l.Var() + 1
}

// WriteDIMACS writes the clauses. Its error is that of ctx or of w.
func (f *formula) WriteDIMACS(ctx context.Context, w io.Writer) error {
	out, count := bufio.NewWriterSize(w, 1<<16), 0
	for range f.clauses.all() {
		count++
	}
	fmt.Fprintf(out, "p cnf %d %d\n", f.variables, count)
	for i, l := range f.clauses {
		if i%clausesPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		separator := byte(' ')
		if l == noLit {
			separator = '\n'
		}
		out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(l.dimacs()), 10), separator))
	}
	return out.Flush()
}

// A verdict has the number of the exit status that goes with it.
type verdict int

const (
	noVerdict            verdict = 0
	satisfiableVerdict   verdict = 10
	unsatisfiableVerdict verdict = 20
)

// An answer is what a program printed. Variables that it left out are false.
type answer struct {
	verdict verdict
	model   bitModel // nil if there was no "v" line
}

// readAnswer reads the "s" line and the "v" lines. Programs chatter, so it skips all others.
func readAnswer(output io.Reader, variables int) (answer, error) {
	var found answer
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, 1<<20+16*variables) // a whole model may be on one line
	for number := 1; lines.Scan(); number++ {
		var err error
		switch words := strings.Fields(lines.Text()); {
		case len(words) == 0:
		case words[0] == "s":
			err = found.readVerdict(strings.Join(words[1:], " "))
		case words[0] == "v":
			err = found.readValues(words[1:], variables)
		}
		if err != nil {
			return answer{}, fmt.Errorf("line %d of its output: %w", number, err)
		}
	}
	if err := lines.Err(); err != nil {
		return answer{}, fmt.Errorf("its output cannot be read: %w", err)
	}
	return found, nil
}

func (a *answer) readVerdict(text string) error {
	read := satisfiableVerdict
	switch text {
	case "SATISFIABLE":
	case "UNSATISFIABLE":
		read = unsatisfiableVerdict
	default:
		return fmt.Errorf("%.40q is no verdict", text)
	}
	if a.verdict != noVerdict && a.verdict != read {
		return errors.New("a second verdict contradicts the first")
	}
	a.verdict = read
	return nil
}

func (a *answer) readValues(words []string, variables int) error {
	if a.model == nil {
		a.model = make(bitModel, variables)
	}
	for _, word := range words {
		n, err := strconv.Atoi(word)
		if err != nil || n < -variables || n > variables {
			return fmt.Errorf("%.40q is no literal of the problem", word)
		}
		if n != 0 {
			a.model[max(n, -n)-1] = n > 0
		}
	}
	return nil
}

// checkAgainst reports an answer that is incomplete, or at odds with the exit status. Status 0 goes with either verdict.
func (a answer) checkAgainst(status int) error {
	switch {
	case a.verdict == noVerdict:
		return errors.New(`it printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
	case status != 0 && status != int(a.verdict):
		return fmt.Errorf("exit status %d contradicts its verdict", status)
	case a.verdict == satisfiableVerdict && a.model == nil:
		return errors.New("it printed no model")
	case a.verdict == unsatisfiableVerdict && a.model != nil:
		return errors.New("it printed a model, and that there is none")
	}
	return nil
}
