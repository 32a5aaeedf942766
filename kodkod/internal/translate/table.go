package translate

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// Many models keep a table as a signature: `sig Lease { task: Task, time: Time, holder: Worker }`, with a fact that
// no two leases share a task and a time. In a pool of interchangeable atoms, the lease of a given task and time could
// be any of them, and the solver has to reason about each in turn. So the signature gets one atom for each value of
// its key. The key's fields are then constant, the solver chooses only which atoms exist, and the scope limits their
// number. Every instance still has a renaming of this form. Renaming a task or a time renames the leases with it.

// Limits on the atoms of a table that has more of them than its scope allows at once.
const (
	maxTableSize   = 256
	maxTableGrowth = 8       // for each that the scope allows
	maxTableCost   = 1 << 16 // their number, to the power of the signature's degree
)

// A table is a signature with an atom for each value of its key, the last field varying fastest.
type table struct {
	sig *core.Sig
	key term.Key
}

// LayOutTables gives each signature that gains by it an atom for each value of a key. It must come before Declare,
// and the caller must assert facts.
func (tr *Translator) LayOutTables(facts []*term.Term) {
	if !tr.terms.Uses(term.KeyedAtoms) || tr.Bounds.Temporal {
		return
	}
	pools := tr.recordPools()
	if len(pools) == 0 {
		return
	}
	keys := term.Keys(facts, pools)
	degrees := sync.OnceValue(func() map[*core.Sig]int { return term.Degrees(facts, pools) })
	slices.SortStableFunc(keys, func(a, b term.Key) int { return cmp.Compare(tr.keyValues(a), tr.keyValues(b)) })
	for _, key := range keys {
		sig := key[0].Owner
		size := tr.keyValues(key)
		scope := tr.Bounds.Count[sig]
		if tr.IsTable(sig) || size == 0 || size > largestTable(scope) {
			continue
		}
		if size > scope && math.Pow(float64(size), float64(degrees()[sig])) > maxTableCost {
			continue
		}
		resized := tr.Bounds.WithPoolOfSize(sig, size)
		if matrix.NewPacking(resized.Size()).MaxArity() < min(tr.Packing.MaxArity(), tr.terms.Widest) {
			continue
		}
		tr.setBounds(resized)
		tr.tables = append(tr.tables, &table{sig, tr.orderedFirst(key)})
	}
}

// largestTable is the most atoms worth having for a pool of a size. A small pool has few orders to go through.
func largestTable(pool int) int {
	growth := min(1<<min(pool-1, maxTableGrowth), maxTableGrowth)
	return min(pool*growth, maxTableSize)
}

// HasTables reports whether LayOutTables has changed the Bounds.
func (tr *Translator) HasTables() bool { return len(tr.tables) > 0 }

// IsTable reports whether sig has an atom for each value of a key.
func (tr *Translator) IsTable(sig *core.Sig) bool { return tr.tableOf(sig) != nil }

// recordPools lists the pools that have fields, and that no field refers to. More atoms cost these the least,
// and no key can range over them.
func (tr *Translator) recordPools() []*core.Sig {
	isReferredTo := map[*core.Sig]bool{}
	for _, f := range tr.model.Fields {
		for _, product := range f.Type {
			for _, sig := range product[1:] {
				isReferredTo[sig] = true
			}
		}
	}
	var pools []*core.Sig
	for _, sig := range tr.model.Sigs {
		if len(sig.Fields) > 0 && !isReferredTo[sig] && !isReferredTo[core.Univ] && tr.Bounds.IsPool(sig) {
			pools = append(pools, sig)
		}
	}
	return pools
}

// valuesOf lists the atoms that the binary field f can give.
func (tr *Translator) valuesOf(f *core.Field) []int {
	if len(f.Type) == 1 {
		return tr.Bounds.Upper[f.Type[0][1]]
	}
	var atoms []int
	for _, product := range f.Type {
		atoms = append(atoms, tr.Bounds.Upper[product[1]]...)
	}
	slices.Sort(atoms)
	return slices.Compact(atoms)
}

// keyValues counts the values of a key, up to one more than maxTableSize.
func (tr *Translator) keyValues(key term.Key) int {
	count := 1
	for _, f := range key {
		count = min(count*len(tr.valuesOf(f)), maxTableSize+1)
	}
	return count
}

// orderedFirst moves the fields that give an ordered atom to the front, so that the records of one time lie together.
func (tr *Translator) orderedFirst(key term.Key) term.Key {
	var ordered, others term.Key
	for _, f := range key {
		givesElements := func(order core.Order) bool { return order.Elements == f.Type[0][1] }
		if slices.ContainsFunc(tr.model.Orders, givesElements) {
			ordered = append(ordered, f)
		} else {
			others = append(others, f)
		}
	}
	return append(ordered, others...)
}

// tableOf is nil if sig is no table.
func (tr *Translator) tableOf(sig *core.Sig) *table {
	for _, t := range tr.tables {
		if t.sig == sig {
			return t
		}
	}
	return nil
}

// keyTuples pairs each atom of a table with its value of f. It is nil unless f is part of the table's key.
func (tr *Translator) keyTuples(f *core.Field) []matrix.Tuple {
	t := tr.tableOf(f.Owner)
	if t == nil || !slices.Contains(t.key, f) {
		return nil
	}
	stride := tr.keyValues(t.key[slices.Index(t.key, f)+1:])
	values := tr.valuesOf(f)
	var tuples []matrix.Tuple
	for i, atom := range tr.Bounds.Upper[t.sig] {
		tuples = append(tuples, tr.Packing.Concat(matrix.Tuple(atom), matrix.Tuple(values[i/stride%len(values)]), 1))
	}
	return tuples
}

// keyOfVariable gives, for a join v.f where f is part of a key, f as it would be if every atom of the table existed.
// That serves, since a variable's value counts only where its atoms exist. It gives nil for any other join.
func (tr *Translator) keyOfVariable(join *term.Term) matrix.Matrix {
	if !tr.HasTables() || join.Args[0].Op != core.OpVar || join.Args[1].Op != core.OpField {
		return nil
	}
	return tr.fields[join.Args[1].Field].wholeKey
}

// renameTables makes renaming take each atom of a table to the one whose key is the image of its own.
func (tr *Translator) renameTables(renaming Renaming) {
	for _, t := range tr.tables {
		atoms := tr.Bounds.Upper[t.sig]
		for _, atom := range atoms {
			renaming[atom] = atoms[0]
		}
		stride := len(atoms)
		for _, f := range t.key {
			values := tr.valuesOf(f)
			stride /= len(values)
			for i, atom := range atoms {
				image, _ := slices.BinarySearch(values, renaming[values[i/stride%len(values)]])
				renaming[atom] += image * stride
			}
		}
	}
}
