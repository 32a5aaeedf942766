package kodkod

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// A recorder takes clauses in a solver's place.
type recorder struct {
	sat.Solver // nil: nothing is solved
	variables  int
	clauses    int
	literals   []int32 // as in DIMACS, each clause ended by 0
}

func (r *recorder) NewVar() sat.Lit {
	r.variables++
	return sat.Lit((r.variables - 1) << 1)
}

func (r *recorder) Add(clause ...sat.Lit) {
	for _, l := range clause {
		n := int32(l.Var() + 1)
		if l.Negated() {
			n = -n
		}
		r.literals = append(r.literals, n)
	}
	r.literals = append(r.literals, 0)
	r.clauses++
}

// WriteCNF writes a DIMACS problem that is satisfiable just if the command has an instance.
// For traces it is that of the greatest length, to which any shorter one can be unrolled.
func WriteCNF(ctx context.Context, w io.Writer, model *core.Model, command *core.Command, options Options) error {
	r := &recorder{}
	s, err := start(ctx, model, command, options, r)
	if err != nil {
		return err
	}
	length := s.tr.Bounds.MaxSteps
	if length == core.Unset {
		return command.Span.Error(source.Scope, "a command with no limit on its steps has no CNF")
	}
	chosen, err := s.closed(ctx, length)
	if err == nil {
		err = s.tr.Do(ctx, func() { s.tr.Encoder.Assert(chosen) })
	}
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "c %s %s\np cnf %d %d\n", command.Kind, command.Label, r.variables, r.clauses)
	for _, n := range r.literals {
		if n == 0 {
			out.WriteString("0\n")
		} else {
			fmt.Fprint(out, n, " ")
		}
	}
	return out.Flush()
}
