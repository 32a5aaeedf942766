package kodkod

import (
	"cmp"
	"slices"
	"strconv"

	"assay/eval/rel"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/translate"
	"assay/lang/core"
)

// A Solution is an instance, with what its Search needs to tell it from others.
type Solution struct {
	Instance *rel.Instance

	size      int // of a growing scope, counted from 0
	length    int
	numbering numbering
	origins   []int            // the universe's atom for each of the instance
	tuples    [][]matrix.Tuple // by relation: those that it had cells for
	values    [][][]bool       // by relation, state and tuple
	identity  []circuit.Lit    // all hold, and in no other solution of this length
}

// valuesAt says which of tuples a relation holds in a state, and reports whether it holds no others.
// Another search can have cells for other tuples, since the facts and the goal rule some out.
func (solution *Solution) valuesAt(relation, state int, tuples []matrix.Tuple) (values []bool, isWhole bool) {
	values = make([]bool, len(tuples))
	isWhole = true
	for i, holds := range solution.values[relation][state] {
		if !holds {
			continue
		}
		j, found := slices.BinarySearch(tuples, solution.tuples[relation][i])
		if found {
			values[j] = true
		}
		isWhole = isWhole && found
	}
	return values, isWhole
}

// A reader makes a Solution of the solver's answer.
type reader struct {
	*Solution
	model   *core.Model
	command *core.Command
	tr      *translate.Translator
	answer  circuit.Model
	atoms   []rel.Atom // by the universe's atom
}

const absent rel.Atom = -1

func (s *sizedSearch) read(length int) *Solution {
	b := s.bounds
	instance := s.blankInstance()
	instance.Command = s.command.Span.Text()
	r := reader{
		Solution: &Solution{Instance: instance, size: s.size, length: length, numbering: s.numbering()},
		model:    s.model,
		command:  s.command,
		tr:       s.tr,
		answer:   s.tr.Encoder.Model(s.solver),
	}
	for _, relation := range s.tr.Relations {
		states := make([][]bool, length)
		for state := range states {
			if state == 0 || relation.Var {
				states[state] = r.readCells(relation, state)
			} else {
				states[state] = states[0]
			}
		}
		r.tuples = append(r.tuples, relation.Tuples)
		r.values = append(r.values, states)
	}
	for _, argument := range s.arguments {
		r.readCells(argument, 0)
	}
	for state := 0; state < length && b.Temporal; state++ {
		if loop := s.tr.LoopsTo(state); r.answer.Holds(loop) {
			r.Instance.Loop = state
			r.identity = append(r.identity, loop)
		}
	}
	r.nameAtoms()
	for state := range length {
		r.Instance.States = append(r.Instance.States, r.readState(state))
	}
	r.readWitnesses()
	return r.Solution
}

func (s *sizedSearch) blankInstance() *rel.Instance {
	b := s.bounds
	return &rel.Instance{
		Temporal: b.Temporal,
		Bitwidth: b.Bitwidth,
		NoInts:   b.NoInts,
		MaxSeq:   b.MaxSeq,
		Overflow: s.options.Overflow.OrDefault(s.command.Wraps),
	}
}

func (r *reader) readCells(relation *translate.Stored, state int) []bool {
	values := make([]bool, len(relation.Tuples))
	for i, l := range r.tr.Cells(relation, state) {
		values[i] = r.answer.Holds(l)
		if !l.IsConstant() && !relation.Derived {
			r.identity = append(r.identity, l.Xor(!values[i]))
		}
	}
	return values
}

// nameAtoms numbers the atoms of each signature from 0, along its order if it has one.
func (r *reader) nameAtoms() {
	b := r.tr.Bounds
	owner := make([]*core.Sig, b.FirstString) // the most specific type signature of each atom
	rank := make([]int, b.FirstString)        // sorts the atoms by signature, and then along any order
	for i, relation := range r.tr.Relations { // a parent comes before its extensions, which overwrite it
		for _, values := range r.values[i] {
			for j, holds := range values {
				if holds && relation.Sig != nil && !relation.Sig.IsSubset() {
					owner[relation.Tuples[j]] = relation.Sig
					rank[relation.Tuples[j]] = i * len(owner)
				}
			}
		}
	}
	for _, order := range r.model.Orders {
		first := slices.Index(r.model.Sigs, order.Elements) * len(owner)
		for position, atom := range r.chain(order) {
			rank[atom] = first + position
		}
	}
	for atom, sig := range owner {
		if sig != nil {
			r.origins = append(r.origins, atom)
		}
	}
	slices.SortStableFunc(r.origins, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	r.atoms = slices.Repeat([]rel.Atom{absent}, b.Size())
	counts := map[*core.Sig]int{}
	for i, atom := range r.origins {
		sig := owner[atom]
		r.atoms[atom] = rel.Atom(i)
		name := sig.Name + "$" + strconv.Itoa(counts[sig])
		r.Instance.Atoms = append(r.Instance.Atoms, rel.NamedAtom{Name: name, Sig: sig})
		counts[sig]++
	}
	for i, text := range b.Texts {
		r.atoms[b.FirstString+i] = rel.Atom(len(r.Instance.Atoms))
		r.Instance.Atoms = append(r.Instance.Atoms, rel.NamedAtom{Name: text, Sig: core.String})
	}
	r.nameIntegers()
}

func (r *reader) nameIntegers() {
	b := r.tr.Bounds
	for atom := b.FirstInt; atom < b.Beyond; atom++ {
		n, _ := b.Int(atom)
		r.atoms[atom] = rel.IntAtom(n)
	}
}

// chain lists the atoms of an order from first to last.
func (r *reader) chain(order core.Order) []int {
	const start = -1
	next := map[int]int{}
	for i, relation := range r.tr.Relations {
		if relation.Field != order.First && relation.Field != order.Next {
			continue
		}
		for j, tuple := range relation.Tuples {
			from := start
			to := r.tr.Packing.Atom(tuple, relation.Arity-1, relation.Arity)
			if relation.Field == order.Next {
				from = r.tr.Packing.Atom(tuple, 1, relation.Arity)
			}
			if r.values[i][0][j] {
				next[from] = to
			}
		}
	}
	var atoms []int
	for atom, ok := next[start]; ok && len(atoms) < len(next); atom, ok = next[atom] {
		atoms = append(atoms, atom)
	}
	return atoms
}

// appendTuple leaves out a tuple that has an absent atom, as only a witness that is not in effect can.
func (r *reader) appendTuple(atoms []rel.Atom, tuple matrix.Tuple, arity int) []rel.Atom {
	for column := range arity {
		atom := r.atoms[r.tr.Packing.Atom(tuple, column, arity)]
		if atom == absent {
			return atoms[:len(atoms)-column]
		}
		atoms = append(atoms, atom)
	}
	return atoms
}

func (r *reader) readState(index int) rel.State {
	state := rel.State{Sigs: map[*core.Sig]rel.TupleSet{}, Fields: map[*core.Field]rel.TupleSet{}}
	b := r.tr.Bounds
	state.Sigs[core.String] = rel.NewTupleSet(1, slices.Clone(r.atoms[b.FirstString:b.FirstInt])...)
	for i, relation := range r.tr.Relations {
		var atoms []rel.Atom
		for j, holds := range r.values[i][index] {
			if holds {
				atoms = r.appendTuple(atoms, relation.Tuples[j], relation.Arity)
			}
		}
		if relation.Sig != nil {
			state.Sigs[relation.Sig] = rel.NewTupleSet(1, atoms...)
		} else {
			state.Fields[relation.Field] = rel.NewTupleSet(relation.Arity, atoms...)
		}
	}
	return state
}
