package sat

// propagate assigns all that the clauses force, and gives a clause that is false, or noRef.
func (s *solver) propagate() ref {
	values, arena, ticks := s.values, s.arena, 0
	conflict := noRef
	for conflict == noRef && s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		watches := s.watches[falsified]
		ticks += 1 + len(watches)>>3
		kept, i := 0, 0
		for i < len(watches) {
			w := watches[i]
			i++
			watches[kept] = w
			kept++
			blocking := values[w.blocker]
			if blocking == isTrue {
				continue
			}
			if w.clause&binaryTag != 0 {
				if blocking == isFalse {
					conflict = w.clause &^ binaryTag
					break
				}
				s.assign(w.blocker, w.clause&^binaryTag)
				continue
			}
			ticks++
			clause := arena[w.clause:]
			lits := clause[headerSize : headerSize+clause[sizeWord]]
			other := lits[0] ^ lits[1] ^ falsified
			if values[other] == isTrue {
				watches[kept-1].blocker = other
				continue
			}
			// Going on from where the last search ended keeps long clauses from costing quadratic time (Gent).
			cursor := int(clause[cursorWord])
			k := cursor
			for k < len(lits) && values[lits[k]] == isFalse {
				k++
			}
			if k == len(lits) {
				for k = 2; k < cursor && values[lits[k]] == isFalse; {
					k++
				}
				if k == cursor {
					if values[other] == isFalse {
						conflict = w.clause
						break
					}
					s.assign(other, w.clause)
					continue
				}
			}
			replacement := lits[k]
			if clause[cursorWord] = Lit(k); values[replacement] == isTrue {
				watches[kept-1].blocker = replacement
				continue
			}
			lits[0], lits[1], lits[k] = other, replacement, falsified
			s.watches[replacement] = append(s.watches[replacement], watch{other, w.clause})
			kept--
		}
		if kept < i {
			s.watches[falsified] = watches[:kept+copy(watches[kept:], watches[i:])]
		}
	}
	s.ticks += int64(ticks)
	return conflict
}
