package circuit

import "slices"

// pairwiseLimit is the most inputs for which forbidding each pair is no larger than a ladder.
const pairwiseLimit = 7

// AtMostOne holds if no two of lits do.
func (c *Circuit) AtMostOne(lits []Lit) Lit {
	var apart []Lit
	if len(lits) <= pairwiseLimit {
		for i, a := range lits {
			for _, b := range lits[:i] {
				apart = append(apart, c.And(a, b).Not())
			}
		}
		return c.All(apart)
	}
	earlier := False
	for _, l := range lits {
		apart = append(apart, c.And(earlier, l).Not())
		earlier = c.Or(earlier, l)
	}
	return c.All(apart)
}

// Up to either of these, a sequential counter does as well as a totalizer.
const (
	maxSequentialLits  = 4
	maxSequentialLimit = 3
)

// Thresholds gives, for each n from 0 to limit, whether at least n of lits hold.
func (c *Circuit) Thresholds(lits []Lit, limit int) []Lit {
	if len(lits) <= maxSequentialLits || limit <= maxSequentialLimit {
		return c.SequentialThresholds(lits, limit)
	}
	atLeast := c.totalizer(lits, limit)
	return append(atLeast, slices.Repeat([]Lit{False}, limit+1-len(atLeast))...)
}

// SequentialThresholds is Thresholds by Sinz's sequential counter.
func (c *Circuit) SequentialThresholds(lits []Lit, limit int) []Lit {
	atLeast := make([]Lit, limit+1)
	atLeast[0] = True
	for i, l := range lits {
		for n := min(i+1, limit); n > 0; n-- {
			atLeast[n] = c.Or(atLeast[n], c.And(atLeast[n-1], l))
		}
	}
	return atLeast
}

// totalizer adds up the counts of the two halves of lits (Bailleux and Boufkhad). It stops at their number.
func (c *Circuit) totalizer(lits []Lit, limit int) []Lit {
	if len(lits) == 1 {
		return []Lit{True, lits[0]}
	}
	left := c.totalizer(lits[:len(lits)/2], limit)
	right := c.totalizer(lits[len(lits)/2:], limit)
	atLeast := []Lit{True}
	var ways []Lit
	for n := 1; n <= min(limit, len(lits)); n++ {
		ways = ways[:0]
		for i := max(n-len(right)+1, 0); i <= min(n, len(left)-1); i++ {
			ways = append(ways, c.And(left[i], right[n-i]))
		}
		atLeast = append(atLeast, c.Any(ways))
	}
	return atLeast
}

// LexAtMost holds if the bits of a are no greater than those of b, the first being the most significant.
func (c *Circuit) LexAtMost(a, b []Lit) Lit {
	var ordered []Lit
	tied := True // given the clauses so far, no earlier pair differs
	for i := 0; i < len(a) && tied != False; i++ {
		ordered = append(ordered, c.Implies(tied, c.Implies(a[i], b[i])))
		tied = c.And(tied, c.Implies(b[i], a[i]))
	}
	return c.All(ordered)
}
