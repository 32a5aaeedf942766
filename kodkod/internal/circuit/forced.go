package circuit

// An Assignment says, by literal, which are known to hold.
type Assignment []bool

// Of is the constant that l is known to be, or else l.
func (a Assignment) Of(l Lit) Lit {
	switch {
	case a[l]:
		return True
	case a[l.Not()]:
		return False
	}
	return l
}

// Forced gives the input literals that are conjuncts of claims, at any depth, or nil if there are none.
// It overwrites claims.
func (c *Circuit) Forced(claims []Lit) Assignment {
	var forced Assignment
	split := make([]bool, len(c.nodes))
	for len(claims) > 0 {
		l := claims[len(claims)-1]
		claims = claims[:len(claims)-1]
		if c.nodes[l.node()].kind == input {
			if forced == nil {
				forced = make(Assignment, 2*len(c.nodes))
			}
			forced[l] = true
			forced[l.Not()] = false // a contradiction shows when the claims are asserted
		} else if c.isAnd(l) && !split[l.node()] {
			split[l.node()] = true
			claims = append(claims, c.operandsOf(l)...)
		}
	}
	return forced
}
