package term

import (
	"slices"

	"assay/lang/core"
)

// Degrees gives, for each of some top-level signatures, the highest power of their sizes in the cost of a term that
// involves it. `all a, b, c: S | ...` has degree 3, and so has the closure of a relation on S.
func Degrees(roots []*Term, sigs []*core.Sig) map[*core.Sig]int {
	d := degreeCount{sigs: sigs, columns: map[*Term][][]*core.Sig{}, isWitness: map[*Variable]bool{}}
	var terms []*Term
	Walk(func(t *Term) {
		terms = append(terms, t)
		for _, v := range t.Vars {
			d.isWitness[v] = t.Op == core.OpForSome
		}
	}, roots...)
	degrees := map[*core.Sig]int{}
	for _, t := range terms {
		d.columns[t] = d.columnsOf(t)
		factors := d.factors(t)
		for _, factor := range factors {
			for _, sig := range factor {
				degrees[sig] = max(degrees[sig], len(factors))
			}
		}
	}
	return degrees
}

// A degreeCount describes a column or a variable by those of sigs whose atoms it ranges over.
type degreeCount struct {
	sigs      []*core.Sig
	columns   map[*Term][][]*core.Sig
	isWitness map[*Variable]bool
}

// factors lists the variables and columns that the translation of t goes through, and that range over any of sigs.
func (d *degreeCount) factors(t *Term) [][]*core.Sig {
	var factors [][]*core.Sig
	add := func(columns ...[]*core.Sig) {
		for _, column := range columns {
			if len(column) > 0 {
				factors = append(factors, column)
			}
		}
	}
	for _, v := range t.Free {
		if !d.isWitness[v] {
			add(d.ofType(v.Type)...)
		}
	}
	add(d.columns[t]...)
	if t.Op == core.OpJoin || t.Op == core.OpClosure { // the atom in the middle
		left := d.columns[t.Args[0]]
		add(left[len(left)-1])
	}
	return factors
}

func (d *degreeCount) columnsOf(t *Term) [][]*core.Sig {
	operand := func(i int) [][]*core.Sig { return d.columns[t.Args[i]] }
	switch t.Op {
	case core.OpSig:
		return d.ofType(t.Sig.Type)
	case core.OpField:
		return d.ofType(t.Field.Type)
	case core.OpVar:
		if d.isWitness[t.Var] { // any other has one atom at a time
			return d.ofType(t.Var.Type)
		}
	case core.OpComprehension:
		var columns [][]*core.Sig
		for _, v := range t.Vars {
			columns = append(columns, d.ofType(v.Type)...)
		}
		return columns
	case core.OpJoin:
		return slices.Concat(operand(0)[:t.Args[0].Arity-1], operand(1)[1:])
	case core.OpProduct:
		return slices.Concat(operand(0), operand(1))
	case core.OpTranspose:
		return [][]*core.Sig{operand(0)[1], operand(0)[0]}
	}
	columns := make([][]*core.Sig, t.Arity)
	for _, arg := range t.Args {
		for i := 0; i < t.Arity && arg.Arity == t.Arity; i++ {
			for _, sig := range d.columns[arg][i] {
				if !slices.Contains(columns[i], sig) {
					columns[i] = append(columns[i], sig)
				}
			}
		}
	}
	return columns
}

func (d *degreeCount) ofType(t core.Type) [][]*core.Sig {
	columns := make([][]*core.Sig, t.Arity())
	for _, product := range t {
		for i, sig := range product {
			if sig == core.Univ {
				columns[i] = append(columns[i], d.sigs...)
			} else if slices.Contains(d.sigs, sig) {
				columns[i] = append(columns[i], sig)
			}
		}
	}
	return columns
}
