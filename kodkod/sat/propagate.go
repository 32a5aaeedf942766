package sat

// propagate assigns all that the clauses force, and gives a clause that is false, or noRef.
// Binary clauses go first: they are cheaper, and make shorter reasons.
// If it is cancelled it stops early, which fullyPropagated tells.
func (s *solver) propagate() ref {
	values := s.values
	nextBinary := s.propagated
	for s.propagated < len(s.trail) {
		for ; nextBinary < len(s.trail); nextBinary++ {
			if s.cancelledAt(nextBinary) {
				return noRef
			}
			list := &s.lists[s.trail[nextBinary].Not()]
			s.ticks += int64(1 + (list.end-list.start)>>3)
			for _, w := range s.pool[list.start:list.long] {
				if value := values[w.blocker]; value == unset {
					s.assign(w.blocker, w.clause)
				} else if value == isFalse {
					return w.clause
				}
			}
		}
		if s.cancelledAt(s.propagated) {
			return noRef
		}
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		if list := &s.lists[falsified]; list.long < list.end {
			if conflict := s.visitLongClauses(falsified, list); conflict != noRef {
				return conflict
			}
		}
	}
	return noRef
}

// visitLongClauses finds each long clause of list another literal to watch, or else assigns its last.
// It gives a clause that is false, or noRef. Half of the solver's time is spent here, so it calls little.
func (s *solver) visitLongClauses(falsified Lit, list *watchList) ref {
	values := s.values
	entries := s.pool[list.long:list.end]
	kept := 0
	for i := 0; i < len(entries); i++ {
		w := entries[i]
		entries[kept] = w
		kept++
		if values[w.blocker] == isTrue {
			continue
		}
		s.ticks++
		clause := s.arena[w.clause:]
		other := clause[headerSize+1] ^ clause[headerSize] ^ falsified // the other watched literal
		if values[other] == isTrue {
			entries[kept-1].blocker = other
			continue
		}
		// Going on from where the last search ended keeps long clauses from costing quadratic time (Gent).
		lits := clause[headerSize : headerSize+clause[sizeWord]]
		cursor := int(clause[cursorWord])
		k := cursor
		for k < len(lits) && values[lits[k]] == isFalse {
			k++
		}
		if k == len(lits) {
			k = firstCursor
			for k < cursor && values[lits[k]] == isFalse {
				k++
			}
			if k == cursor {
				if values[other] == isFalse {
					kept += copy(entries[kept:], entries[i+1:])
					list.end = list.long + uint32(kept)
					return w.clause
				}
				s.assign(other, w.clause)
				continue
			}
		}
		clause[cursorWord] = Lit(k)
		replacement := lits[k]
		if values[replacement] == isTrue {
			entries[kept-1].blocker = replacement
			continue
		}
		lits[0], lits[1], lits[k] = other, replacement, falsified
		kept--
		to := &s.lists[replacement]
		if to.end == to.limit {
			s.enlarge(to)
			entries = s.pool[list.long:list.end] // the pool may have moved
		}
		s.pool[to.end] = watch{other, w.clause}
		to.end++
	}
	list.end = list.long + uint32(kept)
	return noRef
}
