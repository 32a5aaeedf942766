package bounds

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

const (
	maxAtoms = 1 << 18 // integers included
	maxScope = 1 << 14 // of one signature
	maxSteps = 1 << 12 // that a trace must have at least
)

// Bounds lays out the universe: the atoms of the signatures, then the strings,
// then the integers, and last one atom that stands for any integer beyond them.
type Bounds struct {
	*Scope
	Temporal bool
	NoInts   bool // as in rel.Instance

	// Lower and Upper give, in order, the atoms that a signature must and may hold.
	Lower, Upper map[*core.Sig][]int
	// Classes are the sets of atoms that the bounds cannot tell apart.
	Classes [][]int
	// Orders are those of the model that are fixed, each to the order of its atoms.
	Orders []core.Order

	Texts       []string // of the string atoms
	FirstString int
	FirstInt    int
	Beyond      int

	least    int64
	literals int // the first of Texts, which are sorted
}

// Size is the number of atoms.
func (b *Bounds) Size() int { return b.Beyond + 1 }

// IntAtom is the atom for n, which must lie within the bit width.
func (b *Bounds) IntAtom(n int64) int { return b.FirstInt + int(n-b.least) }

// StringAtom is the atom for a string literal of the facts or the command.
func (b *Bounds) StringAtom(text string) int {
	i, _ := slices.BinarySearch(b.Texts[:b.literals], text)
	return b.FirstString + i
}

// Int is the integer that atom stands for, if it is one.
func (b *Bounds) Int(atom int) (int64, bool) {
	return int64(atom-b.FirstInt) + b.least, b.FirstInt <= atom && atom < b.Beyond
}

// New gives the bounds of a command.
func New(model *core.Model, command *core.Command) (*Bounds, *source.Diagnostic) {
	scope, problem := derive(model, command)
	if problem != nil {
		return nil, problem
	}
	b := &Bounds{Scope: scope, Temporal: model.Mutable(), Lower: map[*core.Sig][]int{}, Upper: map[*core.Sig][]int{}}
	total := 1 << b.Bitwidth
	for sig, n := range b.Count {
		if sig.IsTop() || b.Exact[sig] || sig.Exact {
			total += n
		}
	}
	for _, sig := range model.Sigs {
		if n := b.Count[sig]; n > maxScope {
			return nil, command.Span.Error(source.Limit, fmt.Sprintf("this scope allows %d %s, and the limit is %d; give it a smaller scope", n, sig.Name, maxScope))
		}
	}
	if b.MinSteps > maxSteps {
		return nil, command.Span.Error(source.Limit, fmt.Sprintf("this scope asks for at least %d steps, and the limit is %d", b.MinSteps, maxSteps))
	}
	if total > maxAtoms {
		largest := "the signatures"
		if 2<<b.Bitwidth > total {
			largest = fmt.Sprintf("`Int`, whose %d bits make %d integers,", b.Bitwidth, 1<<b.Bitwidth)
		}
		return nil, command.Span.Error(source.Limit, fmt.Sprintf("this scope asks for %d atoms, and the limit is %d; give %s a smaller scope", total, maxAtoms, largest))
	}
	for _, sig := range model.Sigs {
		if sig.IsTop() {
			b.allot(sig)
			b.share(sig)
		}
	}
	b.addBuiltins(model, command)
	for _, sig := range model.Sigs {
		if sig.IsSubset() {
			b.Upper[sig] = b.union(sig.Supersets)
		}
	}
	for _, order := range model.Orders {
		b.fix(order)
	}
	if !b.Temporal {
		b.MinSteps, b.MaxSteps = 1, 1
	}
	return b, nil
}

func span(from, count int) []int {
	atoms := make([]int, count)
	for i := range atoms {
		atoms[i] = from + i
	}
	return atoms
}

// allot makes atoms for sig if it is exact or at the top, beyond those that its descendants must hold.
func (b *Bounds) allot(sig *core.Sig) {
	var atoms []int
	for _, child := range sig.Children {
		b.allot(child)
		atoms = append(atoms, b.Lower[child]...)
	}
	b.Lower[sig] = atoms
	b.Count[sig] = max(b.Count[sig], len(atoms))
	if b.Exact[sig] = b.Exact[sig] || sig.Exact; b.Exact[sig] || sig.IsTop() {
		fresh := span(b.FirstString, b.Count[sig]-len(atoms))
		b.FirstString += len(fresh)
		b.Classes, atoms = append(b.Classes, fresh), slices.Concat(atoms, fresh)
	}
	if b.Upper[sig] = atoms; b.Exact[sig] {
		b.Lower[sig] = atoms
	}
}

// share lets each extension of sig that has room take any atom that none of them must hold.
func (b *Bounds) share(sig *core.Sig) {
	taken := map[int]bool{}
	for _, child := range sig.Children {
		for _, atom := range b.Lower[child] {
			taken[atom] = true
		}
	}
	spare := slices.DeleteFunc(slices.Clone(b.Upper[sig]), func(atom int) bool { return taken[atom] })
	for _, child := range sig.Children {
		if b.Count[child] > len(b.Lower[child]) {
			b.Upper[child] = slices.Sorted(slices.Values(slices.Concat(b.Upper[child], spare)))
		}
		b.share(child)
	}
}

func (b *Bounds) addBuiltins(model *core.Model, command *core.Command) {
	roots := []*core.Expr{command.Goal}
	for _, fact := range model.Facts {
		roots = append(roots, fact.Formula)
	}
	core.Walk(func(e *core.Expr) {
		b.Temporal = b.Temporal || e.Op.IsTemporal()
		if e.Op == core.OpString {
			b.Texts = append(b.Texts, e.Text)
		}
	}, roots...)
	slices.Sort(b.Texts)
	b.Texts = slices.Compact(b.Texts)
	b.literals = len(b.Texts)
	for i := 0; len(b.Texts) < b.Strings; i++ {
		text := fmt.Sprintf(`"String%d"`, i)
		if _, written := slices.BinarySearch(b.Texts[:b.literals], text); !written {
			b.Texts = append(b.Texts, text)
		}
	}
	b.FirstInt = b.FirstString + len(b.Texts)
	if b.Beyond, b.NoInts = b.FirstInt, b.Bitwidth == 0; b.NoInts {
		b.Bitwidth = rel.BitwidthWithoutInts(b.FirstInt)
	} else {
		b.Beyond += 1 << b.Bitwidth
	}
	b.least, _ = rel.IntRange(b.Bitwidth)
	for sig, atoms := range map[*core.Sig][]int{
		core.String: span(b.FirstString, len(b.Texts)),
		core.Int:    span(b.FirstInt, b.Beyond-b.FirstInt),
		core.SeqInt: span(b.IntAtom(0), b.MaxSeq),
	} {
		b.Lower[sig], b.Upper[sig] = atoms, atoms
	}
	b.Upper[core.Univ] = span(0, b.Beyond)
}

func (b *Bounds) union(sigs []*core.Sig) []int {
	var atoms []int
	for _, sig := range sigs {
		atoms = append(atoms, b.Upper[sig]...)
	}
	slices.Sort(atoms)
	return slices.Compact(atoms)
}

// fix makes an order constant. An enum's is by definition that of its members.
// For interchangeable atoms, one order is as good as another.
func (b *Bounds) fix(order core.Order) {
	atoms := b.Upper[order.Elements]
	class := slices.IndexFunc(b.Classes, func(class []int) bool { return slices.Equal(class, atoms) })
	if len(b.Lower[order.First.Owner]) != 1 || slices.ContainsFunc(b.Orders, func(o core.Order) bool { return o.First == order.First || o.Next == order.Next }) {
		return
	}
	if order.Elements.Enum {
		b.Orders = append(b.Orders, order)
	} else if limit, limited := b.Count[order.Elements]; class >= 0 && (b.Exact[order.Elements] || order.Fills && (!limited || len(atoms) <= limit)) {
		b.Lower[order.Elements], b.Exact[order.Elements] = atoms, true
		b.Orders = append(b.Orders, order)
		b.Classes = slices.Delete(b.Classes, class, class+1)
	}
}
