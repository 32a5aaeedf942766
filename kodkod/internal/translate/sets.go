package translate

import (
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/refine"
	"assay/kodkod/internal/term"
	"assay/lang/core"
	"assay/lang/source"
)

// An existential quantifier over sets can have a witness only on its under side, and only if it does not depend on a
// variable that is left to refinement. Otherwise it is expanded into a disjunction, if it has few bindings, or its
// body is translated once, on fresh inputs, and becomes a formula of package refine.

// How many copies of a body are made by expansions, one within another.
const (
	cheapCopies = 64      // where refinement would do too
	maxCopies   = 1 << 14 // where it would not
)

// setQuantifiers is what a Translator keeps for such quantifiers.
type setQuantifiers struct {
	// Refined is the first variable that was left to refinement, or nil.
	Refined *term.Variable

	noRefinement string               // why there can be none; empty if there can
	frames       []*frame             // outermost first
	uses         []refine.Use         // that are part of no other, and were not taken yet
	claimed      map[circuit.Lit]bool // the literals of those that must not hold wrongly
	copies       int                  // of the current term, by the expansions around it
	stamps       int32                // handed out to frames and to constant sets
	constants    map[string]int32
	temporalUses map[*term.Term]*term.Variable
}

// A Claim is a value that a solution may give a quantified formula only if that is its true value.
type Claim struct {
	Use   refine.Use
	Value bool
}

// A frame is a quantifier whose body is being translated for refinement.
type frame struct {
	stamp   int32         // of its variables
	guesses []circuit.Lit // for the recursive calls that depend on them, and are cut off
}

// reset drops what an interrupted translation has left. The uses stay, since cached terms may hold their literals.
func (q *setQuantifiers) reset() {
	q.frames = nil
	q.copies = 1
	if q.claimed == nil {
		q.claimed = map[circuit.Lit]bool{}
		q.constants = map[string]int32{}
		q.temporalUses = map[*term.Term]*term.Variable{}
	}
}

// newStamp counts up from the least stamp, so that it meets none of the witnesses'.
func (q *setQuantifiers) newStamp() int32 {
	q.stamps++
	return noAtom + q.stamps
}

// Unrefined makes tr expand every quantifier over sets that has no witness, and refuse those that are too large for
// that. product names what is being made, for the error.
func (tr *Translator) Unrefined(product string) {
	tr.noRefinement = product + " has to spell out each of them"
}

// enclosing is the innermost frame that t depends on, or nil.
func (tr *Translator) enclosing(t *term.Term) *frame {
	for _, f := range slices.Backward(tr.frames) {
		if slices.ContainsFunc(t.Free, func(v *term.Variable) bool { return tr.env[v.ID].stamp == f.stamp }) {
			return f
		}
	}
	return nil
}

// forSome translates a quantifier that has a Witness.
func (tr *Translator) forSome(t *term.Term, s side, p position) circuit.Lit {
	if s == under && !t.Witness.Exact && tr.enclosing(t) == nil && !tr.witnessWouldChange(t) {
		return tr.witnessed(t, p)
	}
	defer tr.saveBindings(t.Vars)()
	v := t.Vars[max(slices.IndexFunc(t.Vars, rangesOverSets), 0)]
	obstacle := tr.noRefinement
	if used := tr.temporalUse(t); used != nil && obstacle == "" {
		v = used
		obstacle = "each of them has to be spelt out, since it is used under a temporal operator"
	}
	limit := maxCopies
	if obstacle == "" {
		limit = cheapCopies
	}
	if obstacle != "" || tr.terms.Uses(term.Expansion) {
		if bindings, ok := tr.listBindings(t, s, p, limit/tr.copies); ok {
			return tr.expanded(t, s, p, bindings)
		}
	}
	if obstacle != "" {
		message := fmt.Sprintf("`%s` ranges over too many sets: %s, and the limit is %d, counting those of the "+
			"quantifiers around it; try a smaller scope, or a narrower bound", v.Name, obstacle, maxCopies)
		fail(v.Span.Error(source.HigherOrder, message))
	}
	if tr.Refined == nil {
		tr.Refined = v
	}
	return tr.refined(t, s, p)
}

func rangesOverSets(v *term.Variable) bool { return v.Mult != core.OneOf }

// saveBindings gives a function that binds vars again as they are now.
func (tr *Translator) saveBindings(vars []*term.Variable) func() {
	outer := make([]binding, len(vars))
	for i, v := range vars {
		outer[i] = tr.env[v.ID]
	}
	return func() {
		for i, v := range vars {
			tr.env[v.ID] = outer[i]
		}
	}
}

// temporalUse gives a variable of t that is used under a temporal operator other than `after` and the prime, or nil.
// The value of such an operator is defined only later, and anew for each length, so it cannot be copied now.
func (tr *Translator) temporalUse(t *term.Term) *term.Variable {
	used, known := tr.temporalUses[t]
	if known || !t.Mutable {
		return used
	}
	term.Walk(func(part *term.Term) {
		if part.Op != core.OpUntil && part.Op != core.OpSince && part.Op != core.OpBefore {
			return
		}
		for _, v := range part.Free {
			if used == nil && slices.Contains(t.Vars, v) {
				used = v
			}
		}
	}, t)
	tr.temporalUses[t] = used
	return used
}

// refined cuts the body of t out of the circuit, and gives the input that stands for t.
func (tr *Translator) refined(t *term.Term, s side, p position) circuit.Lit {
	f := &frame{stamp: tr.newStamp()}
	tr.frames = append(tr.frames, f)
	firstUse := len(tr.uses)
	var inputs, conditions []circuit.Lit
	for i, v := range t.Vars {
		// A counterexample is values for the inputs. Since the variable is what those leave of its bounds,
		// it means something in other instances too, and rules many of them out.
		lower, upper := tr.boundsOf(t, i, s, p)
		chosen := tr.algebra.Filter(upper, func(matrix.Tuple) circuit.Lit {
			inputs = append(inputs, tr.Input())
			return inputs[len(inputs)-1]
		})
		value := tr.algebra.Union(chosen, tr.algebra.Intersect(lower, upper))
		conditions = append(conditions, tr.meetsDeclaration(v, value))
		tr.env[v.ID] = binding{value, f.stamp}
	}
	body := tr.All(append(conditions, tr.formula(t.Args[len(t.Vars)], s, p)))
	tr.frames = tr.frames[:len(tr.frames)-1]

	if len(f.guesses) > 0 { // each binding has its own, and they favour an instance
		favoured := tr.exists(f.guesses, body.Xor(s == over), firstUse)
		tr.claim(favoured, true)
		body = favoured.Xor(s == over)
	}
	exists := body
	if len(inputs) > 0 {
		exists = tr.exists(inputs, body, firstUse)
		tr.claim(exists.Xor(s == over), t.Witness.Exact)
	}
	return exists
}

// exists quantifies inputs in body. The uses from firstUse on may depend on them.
func (tr *Translator) exists(inputs []circuit.Lit, body circuit.Lit, firstUse int) circuit.Lit {
	use, independent := refine.Exists(tr.Circuit, inputs, body, tr.uses[firstUse:], tr.work)
	tr.uses = append(append(tr.uses[:firstUse], independent...), use)
	return use.Lit
}

// claim notes that l, the literal of a use, must not hold wrongly and, if both is set, neither must its negation.
func (tr *Translator) claim(l circuit.Lit, both bool) {
	tr.claimed[l] = true
	if both {
		tr.claimed[l.Not()] = true
	}
}

// TakeClaims gives those made since the last call. A solution can be trusted only once they are refined.
func (tr *Translator) TakeClaims() (claims []Claim) {
	for _, use := range tr.uses {
		for _, value := range []bool{true, false} {
			if tr.claimed[use.Lit.Xor(!value)] {
				claims = append(claims, Claim{use, value})
			}
		}
		if tr.Bounds.Temporal { // an argument may be a promise, which is defined only in the directions that are used
			for _, argument := range use.Arguments() {
				tr.Encoder.Literal(argument)
				tr.Encoder.Literal(argument.Not())
			}
		}
	}
	tr.uses = nil
	clear(tr.claimed)
	return claims
}

// guess makes an input for the value of t, a recursive call that is cut off.
func (tr *Translator) guess(t *term.Term) circuit.Lit {
	input := tr.Input()
	if f := tr.enclosing(t); f != nil {
		f.guesses = append(f.guesses, input)
	}
	return input
}

// meetsDeclaration says that value has the multiplicity of v, and is disjoint from what v must be.
func (tr *Translator) meetsDeclaration(v *term.Variable, value matrix.Matrix) circuit.Lit {
	var conditions []circuit.Lit
	if v.Mult == core.OneOf || v.Mult == core.SomeOf {
		conditions = append(conditions, tr.algebra.Some(value))
	}
	if v.Mult == core.OneOf || v.Mult == core.LoneOf {
		conditions = append(conditions, tr.AtMostOne(value.Lits()))
	}
	for _, other := range v.Apart {
		conditions = append(conditions, tr.algebra.Some(tr.algebra.Intersect(value, tr.env[other.ID].value)).Not())
	}
	return tr.All(conditions)
}

// boundsOf gives the tuples that a variable of t must and may have, by its declaration and the guards of the body.
func (tr *Translator) boundsOf(t *term.Term, variable int, s side, p position) (lower, upper matrix.Matrix) {
	upper = tr.relation(t.Args[variable], s, p)
	if !tr.terms.Uses(term.Guards) {
		return nil, upper
	}
	guards := term.GuardsOf(t, variable)
	for _, superset := range guards.Supersets {
		upper = tr.algebra.Filter(upper, tr.membership(superset, s, p))
	}
	for _, apart := range guards.Disjoint {
		upper = tr.algebra.Difference(upper, tr.relation(apart, s.flipped(), p))
	}
	for _, subset := range guards.Subsets {
		lower = tr.algebra.Union(lower, tr.relation(subset, s.flipped(), p))
	}
	return lower, upper
}
