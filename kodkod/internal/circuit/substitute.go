package circuit

import (
	"context"
	"math/bits"
	"slices"
)

// A Substitution copies gates into a circuit, which may be their own, with some inputs replaced.
// The others stay themselves in their own circuit, and become new inputs in another.
type Substitution struct {
	ctx      context.Context
	from, to *Circuit
	images   []Lit // by node
	copied   int
	err      error
}

const notCopied Lit = -1

// NewSubstitution makes a Substitution for the nodes that from has now.
func NewSubstitution(ctx context.Context, from, to *Circuit) *Substitution {
	images := slices.Repeat([]Lit{notCopied}, len(from.nodes))
	images[False.node()] = False
	return &Substitution{ctx: ctx, from: from, to: to, images: images}
}

// Set makes image the copy of l. It must come before the copying of any gate that depends on l.
func (s *Substitution) Set(l, image Lit) { s.images[l.node()] = image.Xor(l.negated()) }

// Err is the error of the context if that ended the copying. The copies then mean nothing.
func (s *Substitution) Err() error { return s.err }

// Of gives the copy of l.
func (s *Substitution) Of(l Lit) Lit {
	if s.images[l.node()] == notCopied {
		s.images[l.node()] = s.copy(l.Positive())
	}
	return s.images[l.node()].Xor(l.negated())
}

// OfEach gives the copy of each of lits.
func (s *Substitution) OfEach(lits []Lit) []Lit {
	copies := make([]Lit, len(lits))
	for i, l := range lits {
		copies[i] = s.Of(l)
	}
	return copies
}

func (s *Substitution) copy(l Lit) Lit {
	s.copied++
	if s.err == nil && s.copied%1024 == 0 {
		s.err = s.ctx.Err()
	}
	switch {
	case s.err != nil:
		return False
	case s.from.IsInput(l) && s.from == s.to:
		return l
	case s.from.IsInput(l):
		return s.to.Input()
	}
	operands := s.OfEach(s.from.operandsOf(l))
	switch {
	case !s.from.IsIf(l):
		slices.Sort(operands)
		return s.to.sharedAll(operands)
	case operands[1] == operands[2].Not():
		return s.to.CancellingIff(operands[0], operands[1])
	}
	return s.to.If(operands[0], operands[1], operands[2])
}

// maxFlat is the most operands that sharedAll gives one gate.
const maxFlat = 8

// sharedAll is All for sorted lits, as a tree that splits by their numbers. Conjunctions that differ in few
// operands, as the frame conditions of two events do, then share most of their gates.
func (c *Circuit) sharedAll(lits []Lit) Lit {
	if len(lits) <= maxFlat || lits[0].node() == lits[len(lits)-1].node() {
		return c.All(lits)
	}
	last := lits[len(lits)-1]
	shift := bits.Len32(uint32(lits[0]^last)) - 1
	split, _ := slices.BinarySearch(lits, last>>shift<<shift)
	return c.And(c.sharedAll(lits[:split]), c.sharedAll(lits[split:]))
}

// CancellingIff is like Iff, and also simplifies a ↔ (a ↔ b) to b.
func (c *Circuit) CancellingIff(a, b Lit) Lit {
	earlier, later := min(a, b), max(a, b)
	if operands := c.operandsOf(later); c.IsIf(later) && operands[1] == operands[2].Not() {
		for i, operand := range operands[:2] {
			if operand.node() == earlier.node() {
				return operands[1-i].Xor(operand != earlier).Xor(later.negated())
			}
		}
	}
	return c.Iff(a, b)
}
