package term

import (
	"slices"

	"assay/lang/core"
)

// Limits on reading facts as clauses. What lies beyond them is not read.
const (
	maxClauseWidth = 8
	maxClauseSteps = 1 << 16
)

// A literal is a formula or its negation.
type literal struct {
	*Term
	holds bool
}

// A clause says that one of its literals is true, for each binding of the variables of its quantifiers.
type clause struct {
	quantifiers []*Term
	literals    []literal
}

func (c clause) binds(v *Variable) bool {
	return slices.ContainsFunc(c.quantifiers, func(q *Term) bool { return q.Vars[0] == v })
}

// A clauseReader finds short clauses that facts imply.
type clauseReader struct {
	visit func(clause)
	steps int
}

// eachClause calls visit for clauses that facts imply. The slices of a clause last only for the call.
func eachClause(facts []*Term, visit func(clause)) {
	r := clauseReader{visit: visit}
	for _, fact := range facts {
		r.read(clause{}, literal{fact, true})
	}
}

// read visits the clauses of the disjunction of c and more. It multiplies out only a lone conjunction.
func (r *clauseReader) read(c clause, more ...literal) {
	var conjunctions []literal
	for len(more) > 0 {
		r.steps++
		if r.steps > maxClauseSteps || len(c.literals)+len(conjunctions)+len(more) > maxClauseWidth {
			return
		}
		l := more[0]
		more = more[1:]
		switch {
		case l.Op == core.OpNot:
			more = append(more, literal{l.Args[0], !l.holds})
		case l.Op == core.OpOr && l.holds, l.Op == core.OpAnd && !l.holds:
			for _, arg := range l.Args {
				more = append(more, literal{arg, l.holds})
			}
		case l.Op == core.OpForAll && l.holds:
			if c.binds(l.Vars[0]) {
				return
			}
			c.quantifiers = append(c.quantifiers, l.Term)
			more = append(more, literal{l.Args[1], true})
		case l.Op == core.OpAnd, l.Op == core.OpOr, l.Op == core.OpIff && l.holds:
			conjunctions = append(conjunctions, l)
		default:
			c.literals = append(c.literals, l)
		}
	}
	if len(conjunctions) != 1 {
		c.literals = append(c.literals, conjunctions...)
		r.visit(c)
		return
	}
	l := conjunctions[0]
	if l.Op == core.OpIff {
		r.read(c, literal{l.Args[0], false}, literal{l.Args[1], true})
		r.read(c, literal{l.Args[0], true}, literal{l.Args[1], false})
		return
	}
	for _, arg := range l.Args {
		r.read(c, literal{arg, l.holds})
	}
}
