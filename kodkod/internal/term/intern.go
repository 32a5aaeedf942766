package term

import (
	"hash/maphash"
	"slices"
)

// intern gives the one shared term that is like t. A term with a Witness is never shared.
func (b *Builder) intern(t Term) *Term {
	t.hash = t.computeHash()
	slot := b.slotOf(&t)
	if *slot != nil && t.Witness == nil {
		return *slot
	}
	made := new(Term)
	*made = t
	b.count++
	made.ID = b.count
	b.Widest = max(b.Widest, t.Arity)
	b.analyse(made)
	if t.Witness == nil {
		*slot = made
	}
	if 2*int(b.count) > len(b.terms) {
		b.rehash()
	}
	return made
}

func (b *Builder) rehash() {
	old := b.terms
	b.terms = make([]*Term, 4*len(old))
	for _, known := range old {
		if known != nil {
			*b.slotOf(known) = known
		}
	}
}

// slotOf is where the term like t is in the table, or would be.
func (b *Builder) slotOf(t *Term) **Term {
	for i := t.hash; ; i++ {
		if slot := &b.terms[i&uint32(len(b.terms)-1)]; *slot == nil || (*slot).hash == t.hash && (*slot).isLike(t) {
			return slot
		}
	}
}

func (t *Term) isLike(u *Term) bool {
	return t.Op == u.Op && t.Arity == u.Arity && t.Sig == u.Sig && t.Field == u.Field && t.Var == u.Var &&
		t.Number == u.Number && t.Text == u.Text && slices.Equal(t.Args, u.Args) && slices.Equal(t.Vars, u.Vars)
}

var seed = maphash.MakeSeed()

func (t *Term) computeHash() uint32 {
	h := uint64(t.Op)
	mix := func(x uint64) { h = (h ^ h>>29 ^ x) * 0x9e3779b97f4a7c15 }
	mix(uint64(t.Number) << 8)
	switch {
	case t.Sig != nil:
		mix(maphash.Comparable(seed, t.Sig))
	case t.Field != nil:
		mix(maphash.Comparable(seed, t.Field))
	case t.Var != nil:
		mix(uint64(t.Var.ID))
	case t.Text != "":
		mix(maphash.String(seed, t.Text))
	}
	for _, arg := range t.Args {
		mix(uint64(arg.ID))
	}
	return uint32(h >> 32)
}
