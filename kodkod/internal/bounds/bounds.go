package bounds

import (
	"fmt"
	"maps"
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
	// Conditional are orders that may be fixed likewise, but only while the facts that state them are asserted.
	Conditional []core.Order
	// Filled is set for a signature that is exact only because a fact orders it.
	Filled map[*core.Sig]bool

	Texts       []string // of the string atoms
	FirstString int
	FirstInt    int
	Beyond      int

	least    int64
	literals int // how many of Texts are written in the model; they come first, sorted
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
	if problem := scope.checkLimits(model, command); problem != nil {
		return nil, problem
	}
	b := &Bounds{
		Scope:    scope,
		Temporal: model.Mutable(),
		Lower:    map[*core.Sig][]int{},
		Upper:    map[*core.Sig][]int{},
		Filled:   map[*core.Sig]bool{},
	}
	for _, sig := range model.Sigs {
		if sig.IsTop() {
			b.makeAtoms(sig)
			b.shareSpareAtoms(sig)
		}
	}
	b.addBuiltins(model, command)
	b.boundSubsets(model)
	b.fillOrdered(model.Orders)
	for _, order := range model.Orders {
		b.fix(order)
	}
	if !b.Temporal {
		b.MinSteps, b.MaxSteps = 1, 1
	}
	return b, nil
}

// checkLimits refuses a scope that is too large to lay out.
func (s *Scope) checkLimits(model *core.Model, command *core.Command) *source.Diagnostic {
	refuse := func(format string, args ...any) *source.Diagnostic {
		return command.Span.Error(source.Limit, fmt.Sprintf(format, args...))
	}
	for _, sig := range model.Sigs {
		if n := s.Count[sig]; n > maxScope {
			return refuse("this scope allows %d %s, and the limit is %d; give it a smaller scope",
				n, sig.Name, maxScope)
		}
	}
	if s.MinSteps > maxSteps {
		return refuse("this scope asks for at least %d steps, and the limit is %d", s.MinSteps, maxSteps)
	}
	integers := 1 << s.Bitwidth
	total := integers
	for sig, n := range s.Count {
		if sig.IsTop() || s.Exact[sig] || sig.Exact {
			total += n
		}
	}
	if total <= maxAtoms {
		return nil
	}
	largest := "the signatures"
	if 2*integers > total {
		largest = fmt.Sprintf("`Int`, whose %d bits make %d integers,", s.Bitwidth, integers)
	}
	return refuse("this scope asks for %d atoms, and the limit is %d; give %s a smaller scope",
		total, maxAtoms, largest)
}

// clone gives a copy whose maps and list of classes can be changed.
func (b *Bounds) clone() *Bounds {
	scope := *b.Scope
	scope.Count = maps.Clone(b.Count)
	scope.Exact = maps.Clone(b.Exact)
	copied := *b
	copied.Scope = &scope
	copied.Lower = maps.Clone(b.Lower)
	copied.Upper = maps.Clone(b.Upper)
	copied.Classes = slices.Clone(b.Classes)
	return &copied
}

func consecutive(from, count int) []int {
	atoms := make([]int, count)
	for i := range atoms {
		atoms[i] = from + i
	}
	return atoms
}

// makeAtoms makes atoms for sig if it is exact or at the top, beyond those that its descendants must hold.
// Giving an exact extension atoms of its own loses only renamings, since its parent's are interchangeable.
func (b *Bounds) makeAtoms(sig *core.Sig) {
	var atoms []int
	for _, child := range sig.Children {
		b.makeAtoms(child)
		atoms = append(atoms, b.Lower[child]...)
	}
	b.Lower[sig] = atoms
	b.Count[sig] = max(b.Count[sig], len(atoms))
	b.Exact[sig] = b.Exact[sig] || sig.Exact
	if b.Exact[sig] || sig.IsTop() {
		fresh := consecutive(b.FirstString, b.Count[sig]-len(atoms))
		b.FirstString += len(fresh)
		b.Classes = append(b.Classes, fresh)
		atoms = slices.Concat(atoms, fresh)
	}
	b.Upper[sig] = atoms
	if b.Exact[sig] {
		b.Lower[sig] = atoms
	}
}

// shareSpareAtoms lets each extension of sig that has room take any atom that none of them must hold.
func (b *Bounds) shareSpareAtoms(sig *core.Sig) {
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
		if child.Var && child.Mult == core.OneOf { // as in the Analyzer, it may pass through all of them
			b.Count[child] = max(b.Count[child], len(b.Upper[child]))
		}
		b.shareSpareAtoms(child)
	}
}

// WithSharedAtoms is b with no atoms set aside for exact extensions: each may hold any atom of its top-level
// signature, and only Count limits it. A top-level signature whose atoms a fixed order names is left as it is.
func (b *Bounds) WithSharedAtoms(model *core.Model) *Bounds {
	shared := b.clone()
	for _, top := range model.Sigs {
		if !top.IsTop() {
			continue
		}
		all := b.Upper[top]
		overlaps := func(atoms []int) bool {
			return slices.ContainsFunc(atoms, func(atom int) bool { return slices.Contains(all, atom) })
		}
		namesAtoms := func(order core.Order) bool {
			return order.Elements.Within(top) || overlaps(b.Upper[order.Elements]) || order.First.Owner.Within(top)
		}
		if slices.ContainsFunc(b.Orders, namesAtoms) {
			continue
		}
		shared.Classes = append(slices.DeleteFunc(shared.Classes, overlaps), all)
		for _, sig := range model.Sigs {
			if overlaps(b.Lower[sig]) {
				shared.Lower[sig] = nil
			}
			if !sig.IsSubset() && sig.Within(top) {
				shared.Count[sig] = min(b.Count[sig], len(b.Upper[sig]))
				shared.Upper[sig] = all
			}
		}
	}
	shared.boundSubsets(model)
	return shared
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
	b.Beyond = b.FirstInt
	b.NoInts = b.Bitwidth == 0
	if b.NoInts {
		b.Bitwidth = rel.BitwidthWithoutInts(b.FirstInt)
	} else {
		b.Beyond += 1 << b.Bitwidth
	}
	b.least, _ = rel.IntRange(b.Bitwidth)
	for sig, atoms := range map[*core.Sig][]int{
		core.String: consecutive(b.FirstString, len(b.Texts)),
		core.Int:    consecutive(b.FirstInt, b.Beyond-b.FirstInt),
		core.SeqInt: consecutive(b.IntAtom(0), b.MaxSeq),
	} {
		b.Lower[sig], b.Upper[sig] = atoms, atoms
	}
	b.Upper[core.Univ] = consecutive(0, b.Beyond)
}

// boundSubsets lets each subset signature hold whatever its supersets can.
func (b *Bounds) boundSubsets(model *core.Model) {
	for _, sig := range model.Sigs {
		if !sig.IsSubset() {
			continue
		}
		var atoms []int
		for _, superset := range sig.Supersets {
			atoms = append(atoms, b.Upper[superset]...)
		}
		slices.Sort(atoms)
		b.Upper[sig] = slices.Compact(atoms)
	}
}
