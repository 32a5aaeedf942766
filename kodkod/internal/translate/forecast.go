package translate

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"assay/kodkod/internal/term"
	"assay/lang/source"
)

// Limits that keep a hopeless problem from taking all memory.
const (
	maxCircuitSize = 1 << 27
	maxMatrixSize  = 1 << 24
	maxStoredSize  = 1 << 23 // the tuples that one field may hold
	maxLoops       = 256     // variables that are expanded one within another
)

// Reaching maxCircuitSize takes gigabytes, so the cost of nested quantifiers is forecast from that of their first
// bindings. Now and then, the growth since the last look is put down to the loops that the term in hand depends on,
// and divided by the share of their bindings that is done. Loops that it does not depend on will find it cached.

const (
	leastEvidence = 1 << 19 // cost, before any forecast counts
	maxSample     = 1 << 15 // more growth between two looks came of one large step, perhaps for another term
)

// hopeless reports whether work that has cost so much for a share of itself will surely pass the limit.
// The first bindings need not be typical, so the less was spent, the further past it the forecast must lie.
func hopeless(spent int, share float64) bool {
	doubt := maxCircuitSize / float64(spent)
	return spent >= leastEvidence && float64(spent)/share > doubt*maxCircuitSize
}

// A loop goes through the atoms of one variable.
type loop struct {
	variable   *term.Variable
	identity   key // tells it from its siblings
	serial     int // the bindings made before it began
	done, size int
}

// An account is of one nest of loops.
type account struct {
	spent int
	share float64
}

type forecast struct {
	loops    []loop     // outermost first
	inHand   *term.Term // the innermost that is cached or binds variables
	bindings int        // each costs time, even if it makes no gate
	lastCost int
	accounts map[uint64]account
	seed     maphash.Seed
}

// take puts t in hand, and gives what was.
func (f *forecast) take(t *term.Term) (outer *term.Term) {
	outer, f.inHand = f.inHand, t
	return outer
}

func (tr *Translator) checkForecast() {
	cost := tr.Size() + tr.bindings
	sample := min(cost-tr.lastCost, maxSample)
	tr.lastCost = cost
	var outermost *loop
	var nest maphash.Hash
	nest.SetSeed(tr.seed)
	share, bindings := 0.0, 1.0
	for i := range tr.loops {
		l := &tr.loops[i]
		hidden := slices.ContainsFunc(tr.loops[i+1:], func(inner loop) bool { return inner.variable == l.variable })
		if hidden || !slices.Contains(tr.inHand.Free, l.variable) && !slices.Contains(tr.inHand.Vars, l.variable) {
			continue
		}
		outermost, bindings = cmp.Or(outermost, l), bindings*float64(l.size)
		share += float64(l.done) / bindings
		maphash.WriteComparable(&nest, l.identity)
	}
	if outermost == nil {
		return
	}
	maphash.WriteComparable(&nest, outermost.serial)
	a := tr.accounts[nest.Sum64()]
	a = account{a.spent + sample, max(a.share, share+1/bindings)}
	if tr.accounts[nest.Sum64()] = a; hopeless(a.spent, a.share) {
		fail(cmp.Or(outermost.variable.Span, tr.command.Span).Error(source.Limit, fmt.Sprintf(
			"the variables from `%s` on have about %.2g bindings, which is too large to translate; try a smaller scope, or fewer variables at once", outermost.variable.Name, bindings)))
	}
}

// leastFinalSize forecasts the size of the circuit for a trace, from its size at each state so far.
// Some states pay for what is static, so it goes by the cheapest of the latest few.
func leastFinalSize(sizes []int, length int) int {
	const few = 8
	last := len(sizes) - 1
	if last < few {
		return sizes[last]
	}
	cheapest := sizes[last]
	for state := last; state > last-few; state-- {
		cheapest = min(cheapest, sizes[state]-sizes[state-1])
	}
	return sizes[last] + cheapest*(length-len(sizes))
}
