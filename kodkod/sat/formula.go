package sat

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// A Recorder takes clauses in a solver's place, to write them out.
type Recorder struct{ formula }

// Solve always fails.
func (*Recorder) Solve(context.Context, ...Lit) (bool, error) {
	return false, errors.New("a recorder does not solve")
}

// A formula stores the clauses and the latest answer, for the back ends other than the built-in one.
type formula struct {
	variables int
	clauses   clauseList
	model     bitModel
	failed    []Lit
}

// A bitModel has the value of each variable. Those past its end are false.
type bitModel []bool

func (m bitModel) holds(l Lit) bool {
	value := l.Var() < len(m) && m[l.Var()]
	return value != l.Negated()
}

// clausesPerPoll is how many clauses a loop handles between checks of its context.
const clausesPerPoll = 1 << 12

func (f *formula) NewVar() Lit {
	f.variables++
	return positive(f.variables - 1)
}

func (f *formula) Add(clause ...Lit) { f.clauses.add(clause...) }

func (f *formula) Value(l Lit) bool { return f.model.holds(l) }

func (f *formula) Failed() []Lit { return f.failed }

// check reports the first clause that model breaks.
func (f *formula) check(ctx context.Context, model bitModel) error {
	number := 0
	for clause := range f.clauses.all() {
		number++
		if number%clausesPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !slices.ContainsFunc(clause, model.holds) {
			return fmt.Errorf("its model breaks clause %d", number)
		}
	}
	return nil
}

// WriteDIMACS writes the clauses. Its error is that of ctx or of w.
func (f *formula) WriteDIMACS(ctx context.Context, w io.Writer) error {
	count := 0
	for range f.clauses.all() {
		count++
	}
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "p cnf %d %d\n", f.variables, count)
	for i, l := range f.clauses {
		if i%clausesPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		separator := byte(' ')
		if l == noLit {
			separator = '\n'
		}
		number := strconv.AppendInt(out.AvailableBuffer(), int64(l.dimacs()), 10)
		out.Write(append(number, separator))
	}
	return out.Flush()
}

// dimacs numbers variables from 1 and negates by the sign. It turns noLit into the 0 that ends a clause.
func (l Lit) dimacs() int {
	if l.Negated() {
		return -l.Var() - 1
	}
	return l.Var() + 1
}
