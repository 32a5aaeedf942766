package sat

// propagate assigns all that the clauses force, and gives a clause that is false, or noRef.
// Binary clauses go first: they are cheaper, and make shorter reasons.
// If it is cancelled it stops early, which fullyPropagated tells. (The compiler would not inline cancelledAt.)
func (s *solver) propagate() ref {
	values := uncheckedOf(s.values)
	lists := uncheckedOf(s.lists)
	trail := uncheckedOf(s.trail)
	nextBinary := s.propagated
	for s.propagated < len(s.trail) {
		for ; nextBinary < len(s.trail); nextBinary++ {
			if s.pollsAt(nextBinary) && s.cancelled() {
				return noRef
			}
			list := lists.at(uint32(trail.at(uint32(nextBinary)).Not()))
			s.ticks += int64(1 + (list.end-list.start)>>3)
			pool := uncheckedOf(s.pool)
			for i, end := list.start, list.long; i < end; i++ {
				w := pool.at(i)
				if value := *values.at(uint32(w.blocker)); value == unset {
					s.assign(w.blocker, w.clause)
				} else if value == isFalse {
					return w.clause
				}
			}
		}
		if s.pollsAt(s.propagated) && s.cancelled() {
			return noRef
		}
		falsified := trail.at(uint32(s.propagated)).Not()
		s.propagated++
		if list := lists.at(uint32(falsified)); list.long < list.end {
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
	values := uncheckedOf(s.values)
	value := func(l Lit) truth { return *values.at(uint32(l)) }
	arena := uncheckedOf(s.arena)
	pool := uncheckedOf(s.pool)
	kept := list.long
	for next, end := kept, list.end; next < end; {
		w := *pool.at(next)
		next++
		*pool.at(kept) = w
		kept++
		if value(w.blocker) == isTrue {
			continue
		}
		s.ticks++
		header := uint32(w.clause)
		lits := header + headerSize
		other := *arena.at(lits) ^ *arena.at(lits + 1) ^ falsified // the other watched literal
		if value(other) == isTrue {
			pool.at(kept - 1).blocker = other
			continue
		}
		// Going on from where the last search ended keeps long clauses from costing quadratic time (Gent).
		cursor := lits + uint32(*arena.at(header + cursorWord))
		limit := lits + uint32(*arena.at(header + sizeWord))
		k := cursor
		for k < limit && value(*arena.at(k)) == isFalse {
			k++
		}
		if k == limit {
			k = lits + firstCursor
			for k < cursor && value(*arena.at(k)) == isFalse {
				k++
			}
			if k == cursor {
				if value(other) == isFalse {
					list.end = kept + uint32(copy(s.pool[kept:], s.pool[next:end]))
					return w.clause
				}
				s.assign(other, w.clause)
				continue
			}
		}
		*arena.at(header + cursorWord) = Lit(k - lits)
		replacement := *arena.at(k)
		if value(replacement) == isTrue {
			pool.at(kept - 1).blocker = replacement
			continue
		}
		*arena.at(lits), *arena.at(lits + 1), *arena.at(k) = other, replacement, falsified
		kept--
		to := uncheckedOf(s.lists).at(uint32(replacement))
		if to.end == to.limit {
			s.enlarge(to)
			pool = uncheckedOf(s.pool) // which may have moved
		}
		*pool.at(to.end) = watch{other, w.clause}
		to.end++
	}
	list.end = kept
	return noRef
}
