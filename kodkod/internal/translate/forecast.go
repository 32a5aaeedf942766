package translate

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"assay/kodkod/internal/term"
	"assay/lang/source"
)

// Limits that keep too large a problem from taking all memory.
const (
	maxCircuitSize = 1 << 27
	maxMatrixSize  = 1 << 24
	maxStoredSize  = 1 << 23 // the tuples that one field may hold
	maxLoops       = 256     // variables that are expanded one within another
)

// Reaching maxCircuitSize takes gigabytes, so the cost of nested quantifiers is forecast from that of their first
// bindings. At intervals, the gates added since the last sample are charged to the nest of loops whose variables the
// current term uses. That nest's cost so far, divided by the share of its bindings that is done, is the forecast.
// The other loops are not charged, since they will find the term cached.

const (
	minForecastCost = 1 << 19 // below this, no forecast counts
	maxSample       = 1 << 15 // more growth between two samples came of one large step, perhaps for another term
)

// willPassLimit reports whether work that has cost so much for a share of itself will surely pass the limit.
// The first bindings need not be typical, so the less was spent, the further past it the forecast must lie.
func willPassLimit(spent int, share float64) bool {
	margin := maxCircuitSize / float64(spent)
	return spent >= minForecastCost && float64(spent)/share > margin*maxCircuitSize
}

// A loop goes through the atoms of one variable.
type loop struct {
	variable   *term.Variable
	identity   key // tells it from its siblings
	serial     int // the bindings made before it began
	done, size int
}

// A nestCost is what one nest of loops has spent, on a share of its bindings.
type nestCost struct {
	spent int
	share float64
}

type forecast struct {
	loops       []loop     // outermost first
	currentTerm *term.Term // the innermost that is cached or binds variables
	bindings    int        // each costs time, even if it makes no gate
	lastCost    int
	nests       map[uint64]nestCost // by a hash of their loops
	seed        maphash.Seed
}

// enterTerm makes t the current term, and gives the one to restore afterwards.
func (f *forecast) enterTerm(t *term.Term) (outer *term.Term) {
	outer = f.currentTerm
	f.currentTerm = t
	return outer
}

// usesLoop reports whether the current term depends on the loop at a depth.
func (f *forecast) usesLoop(depth int) bool {
	v := f.loops[depth].variable
	shadowed := slices.ContainsFunc(f.loops[depth+1:], func(inner loop) bool { return inner.variable == v })
	return !shadowed && (slices.Contains(f.currentTerm.Free, v) || slices.Contains(f.currentTerm.Vars, v))
}

func (tr *Translator) checkForecast() {
	cost := tr.Size() + tr.bindings
	sample := min(cost-tr.lastCost, maxSample)
	tr.lastCost = cost
	var outermost *loop
	var hash maphash.Hash
	hash.SetSeed(tr.seed)
	share := 0.0
	bindings := 1.0
	for depth := range tr.loops {
		if !tr.usesLoop(depth) {
			continue
		}
		l := &tr.loops[depth]
		outermost = cmp.Or(outermost, l)
		bindings *= float64(l.size)
		share += float64(l.done) / bindings
		maphash.WriteComparable(&hash, l.identity)
	}
	if outermost == nil {
		return
	}
	maphash.WriteComparable(&hash, outermost.serial)
	nest := tr.nests[hash.Sum64()]
	nest.spent += sample
	nest.share = max(nest.share, share+1/bindings)
	tr.nests[hash.Sum64()] = nest
	if willPassLimit(nest.spent, nest.share) {
		message := fmt.Sprintf("the variables from `%s` on have about %.2g bindings, which is too large to translate; "+
			"try a smaller scope, or fewer variables at once", outermost.variable.Name, bindings)
		fail(cmp.Or(outermost.variable.Span, tr.command.Span).Error(source.Limit, message))
	}
}

// leastFinalSize forecasts the size of the circuit for a trace, from its size at each state so far.
// Some states also include the gates for what is static, so it goes by the smallest of the latest few.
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
