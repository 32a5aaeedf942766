package bounds

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// OfInstance gives bounds for the atoms and the length of one instance, and the universe's atom for each of its own.
// They say nothing of what the model's signatures hold. ok is false if two top-level signatures share an atom.
func OfInstance(model *core.Model, instance *rel.Instance) (b *Bounds, atoms []int, ok bool) {
	steps := len(instance.States)
	b = &Bounds{
		Scope:    &Scope{Bitwidth: instance.Bitwidth, MaxSeq: instance.MaxSeq, MinSteps: steps, MaxSteps: steps},
		Temporal: true,
		NoInts:   instance.NoInts,
		Lower:    map[*core.Sig][]int{},
		Upper:    map[*core.Sig][]int{},
	}
	const unplaced = -1
	atoms = slices.Repeat([]int{unplaced}, len(instance.Atoms))
	for _, sig := range model.Sigs { // univ takes the top-level signatures in this order
		if !sig.IsTop() {
			continue
		}
		first := b.FirstString
		for _, state := range instance.States {
			for tuple := range state.Sigs[sig].All() {
				if _, isInt := tuple[0].Int(); isInt || atoms[tuple[0]] != unplaced && atoms[tuple[0]] < first {
					return nil, nil, false
				}
				if atoms[tuple[0]] == unplaced {
					atoms[tuple[0]] = b.FirstString
					b.FirstString++
				}
			}
		}
	}
	for i, atom := range instance.Atoms {
		if atom.Sig == core.String {
			b.Texts = append(b.Texts, atom.Name)
		} else if atoms[i] == unplaced {
			atoms[i] = b.FirstString
			b.FirstString++
		}
	}
	slices.Sort(b.Texts)
	b.literals = len(b.Texts)
	for i, atom := range instance.Atoms {
		if atom.Sig == core.String {
			atoms[i] = b.StringAtom(atom.Name)
		}
	}
	b.FirstInt = b.FirstString + len(b.Texts)
	b.Beyond = b.FirstInt
	if !b.NoInts {
		b.Beyond += 1 << b.Bitwidth
		b.least, _ = rel.IntRange(b.Bitwidth)
		b.Upper[core.Int] = consecutive(b.FirstInt, b.Beyond-b.FirstInt)
		b.Upper[core.SeqInt] = consecutive(b.IntAtom(0), b.MaxSeq)
	}
	b.Upper[core.String] = consecutive(b.FirstString, len(b.Texts))
	b.Upper[core.Univ] = consecutive(0, b.Beyond)
	for _, sig := range model.Sigs {
		b.Upper[sig] = consecutive(0, b.FirstString)
	}
	return b, atoms, true
}
