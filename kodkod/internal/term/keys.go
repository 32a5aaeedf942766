package term

import (
	"slices"

	"assay/lang/core"
)

// A Key is some binary fields of one signature, in the order of their declarations. Each gives every atom of the
// signature exactly one value, and no two atoms agree on them all.
type Key []*core.Field

// Keys finds keys of sigs that follow from facts, in a model where nothing changes. These are the usual ways to
// state one:
//
//	all a, b: S | a.f = b.f and a.g = b.g implies a = b
//	all x: X, y: Y | lone s: S | s.f = x and s.g = y
//	all x: X, y: Y | lone f.x & g.y
//
// Each is found by supposing two atoms that agree on some fields, and seeing that a clause of the facts then fails.
func Keys(facts []*Term, sigs []*core.Sig) []Key {
	isTotal := map[*core.Field]bool{}
	var refuted []*collision
	eachClause(facts, func(c clause) {
		if f := totalField(c); f != nil {
			isTotal[f] = true
			return
		}
		for _, sig := range sigs {
			supposed := &collision{sig: sig}
			if supposed.breaks(c) {
				refuted = append(refuted, supposed)
			}
		}
	})
	var keys []Key
	for _, c := range refuted {
		isPartial := slices.ContainsFunc(c.fields, func(f *core.Field) bool { return !isTotal[f] })
		if !isPartial && (c.excuse == nil || slices.ContainsFunc(refuted, c.hasOppositeExcuse)) {
			keys = append(keys, c.key())
		}
	}
	return keys
}

// totalField gives f if c is `all this: Owner | one this.f`, and otherwise nil.
func totalField(c clause) *core.Field {
	if len(c.quantifiers) != 1 || len(c.literals) != 1 || c.literals[0].Op != core.OpOne || !c.literals[0].holds {
		return nil
	}
	v, f := fieldOfVariable(c.literals[0].Args[0])
	if v != c.quantifiers[0].Vars[0] || !c.quantifiers[0].Args[0].isSig(f.Owner) {
		return nil
	}
	return f
}

// fieldOfVariable takes the set v.f apart. It gives nil for any other term.
func fieldOfVariable(t *Term) (*Variable, *core.Field) {
	if t.Op != core.OpJoin || t.Args[0].Op != core.OpVar || t.Args[1].Op != core.OpField || t.Args[1].Arity != 2 {
		return nil, nil
	}
	return t.Args[0].Var, t.Args[1].Field
}

func (t *Term) isSig(sig *core.Sig) bool { return t.Op == core.OpSig && t.Sig == sig }

// A collision is two different atoms of a signature that have the same one value of each of some fields.
type collision struct {
	sig    *core.Sig
	fields []*core.Field

	records []*Variable // each stands for one of the two atoms, and the first two for different ones
	values  []sharedValue
	excuse  *literal // the clause fails only where this does; it has no variables but those of values
}

// A sharedValue is a variable that stands for the value that both atoms have in a field.
type sharedValue struct {
	variable *Variable
	field    *core.Field
}

func (c *collision) key() Key {
	mayDiffer := func(f *core.Field) bool { return !slices.Contains(c.fields, f) }
	return slices.DeleteFunc(slices.Clone(c.sig.Fields), mayDiffer)
}

func (c *collision) fieldOf(v *Variable) *core.Field {
	for _, value := range c.values {
		if value.variable == v {
			return value.field
		}
	}
	return nil
}

// breaks reports whether some binding makes each literal of cl false, but for at most one excuse.
// It collects the fields on which the atoms must agree for that.
func (c *collision) breaks(cl clause) bool {
	for _, q := range cl.quantifiers {
		if q.Args[0].isSig(c.sig) {
			c.records = append(c.records, q.Vars[0])
		}
	}
	if len(c.records) > 2 {
		return false
	}
	for _, l := range cl.literals {
		before := *c
		if c.falsifies(l) {
			continue
		}
		*c = before
		if c.excuse != nil || l.TwoSided {
			return false
		}
		c.excuse = &l
	}
	return len(c.fields) > 0 && !slices.ContainsFunc(cl.quantifiers, c.cannotBind)
}

// cannotBind reports whether the variable of a quantifier may be unable to take what it stands for.
func (c *collision) cannotBind(q *Term) bool {
	v, bound := q.Vars[0], q.Args[0]
	if slices.Contains(c.records, v) {
		isValue := func(other *Variable) bool { return !slices.Contains(c.records, other) }
		return slices.ContainsFunc(v.Apart, isValue) || c.excuse != nil && slices.Contains(c.excuse.Free, v)
	}
	f := c.fieldOf(v)
	if f == nil || len(v.Apart) > 0 || bound.Op != core.OpSig {
		return true
	}
	return slices.ContainsFunc(f.Type, func(p core.Product) bool { return !p[1].Within(bound.Sig) })
}

func (c *collision) falsifies(l literal) bool {
	switch {
	case l.Op == core.OpEqual && l.holds:
		return c.isRecord(l.Args[0]) && c.isRecord(l.Args[1]) && l.Args[0] != l.Args[1]
	case l.Op == core.OpLone && l.holds, l.Op == core.OpOne && l.holds:
		return c.holdsBoth(l.Args[0])
	case l.holds:
		return false
	}
	return c.satisfies(l.Term)
}

func (c *collision) isRecord(t *Term) bool {
	return t.Op == core.OpVar && slices.Contains(c.records, t.Var)
}

// satisfies reports whether t is true, whichever of the atoms each record stands for.
func (c *collision) satisfies(t *Term) bool {
	switch t.Op {
	case core.OpAnd:
		return len(t.Args) <= maxClauseWidth && !slices.ContainsFunc(t.Args, func(arg *Term) bool {
			return arg.Op == core.OpAnd || !c.satisfies(arg)
		})
	case core.OpEqual, core.OpIn:
		return c.areSame(t.Args[0], t.Args[1]) || c.areSame(t.Args[1], t.Args[0])
	case core.OpSome:
		set := t.Args[0]
		return set.Op == core.OpIntersect && c.areSame(set.Args[0], set.Args[1]) || c.holdsBoth(set)
	}
	return false
}

// areSame reports whether a is a field of a record, and b has the same value.
func (c *collision) areSame(a, b *Term) bool {
	record, f := fieldOfVariable(a)
	if !slices.Contains(c.records, record) {
		return false
	}
	other, g := fieldOfVariable(b)
	if g == f && slices.Contains(c.records, other) {
		return c.agreeOn(f)
	}
	return c.isValueOf(b, f)
}

func (c *collision) agreeOn(f *core.Field) bool {
	if f.Owner != c.sig {
		return false
	}
	c.fields = append(c.fields, f)
	return true
}

// isValueOf reports whether t is a variable that can stand for the shared value of f.
func (c *collision) isValueOf(t *Term, f *core.Field) bool {
	if t.Op != core.OpVar || c.isRecord(t) {
		return false
	}
	if known := c.fieldOf(t.Var); known != nil {
		return known == f
	}
	if !c.agreeOn(f) {
		return false
	}
	c.values = append(c.values, sharedValue{t.Var, f})
	return true
}

// holdsBoth reports whether both atoms are in set.
func (c *collision) holdsBoth(set *Term) bool {
	switch set.Op {
	case core.OpSig:
		return set.Sig == c.sig
	case core.OpIntersect:
		return set.Args[1].Op != core.OpIntersect && c.holdsBoth(set.Args[0]) && c.holdsBoth(set.Args[1])
	case core.OpJoin:
		return set.Args[0].Op == core.OpField && set.Args[0].Arity == 2 && c.isValueOf(set.Args[1], set.Args[0].Field)
	case core.OpComprehension:
		if len(set.Vars) != 1 || !set.Args[0].isSig(c.sig) || len(c.records) > 0 {
			return false
		}
		c.records = set.Vars
		holds := c.satisfies(set.Args[1])
		c.records = nil
		return holds
	}
	return false
}

// hasOppositeExcuse reports whether other rules out the same collision just where c does not.
func (c *collision) hasOppositeExcuse(other *collision) bool {
	if other.excuse == nil || other.excuse.holds == c.excuse.holds || !slices.Equal(c.key(), other.key()) {
		return false
	}
	steps := 0
	var same func(t, u *Term) bool
	same = func(t, u *Term) bool {
		steps++
		switch {
		case len(t.Free) == 0 || steps > maxClauseSteps:
			return t == u && len(t.Free) == 0
		case t.Op != u.Op || len(t.Vars) > 0:
			return false
		case t.Op == core.OpVar:
			return c.fieldOf(t.Var) == other.fieldOf(u.Var)
		}
		return slices.EqualFunc(t.Args, u.Args, same)
	}
	return same(c.excuse.Term, other.excuse.Term)
}
