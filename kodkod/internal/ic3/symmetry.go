package ic3

import (
	"context"
	"encoding/binary"
	"slices"

	"assay/kodkod/internal/transition"
)

// A lemma about some atoms often holds for any others of their class. One query confirms a renamed lemma, where
// finding it afresh takes dozens. Since each is confirmed, nothing rests on the system being symmetric.

const (
	// maxRenamings bounds those tried for one lemma.
	maxRenamings = 256
	// maxDebt is by how many the failures of a swap may outweigh its successes before it is seldom tried.
	maxDebt = 8
)

// symmetry holds the swaps of neighbouring atoms, which generate all renamings.
type symmetry struct {
	system  *transition.System
	latches map[string]int // by name
	swaps   []*swap
}

type swap struct {
	a, b   int
	images map[int]int // of latches, as far as asked for; -1 for one that has none
	debt   int         // its failures, less twice its successes
	offers int         // how often it could have been tried
}

func newSymmetry(system *transition.System) *symmetry {
	s := &symmetry{system: system, latches: map[string]int{}}
	for i, latch := range system.Latches {
		s.latches[nameKey(latch.Name, swap{})] = i
	}
	for _, class := range system.Classes {
		for i := 1; i < len(class); i++ {
			s.swaps = append(s.swaps, &swap{a: class[i-1], b: class[i], images: map[int]int{}})
		}
	}
	return s
}

// nameKey encodes name with the atoms of w exchanged.
func nameKey(name transition.Name, w swap) string {
	key := binary.AppendVarint(nil, int64(name.Family))
	for _, atom := range name.Atoms {
		if atom == w.a || atom == w.b {
			atom = w.a + w.b - atom
		}
		key = binary.AppendVarint(key, int64(atom))
	}
	return string(key)
}

func (s *symmetry) image(w *swap, latch int) int {
	name := s.system.Latches[latch].Name
	if !slices.Contains(name.Atoms, w.a) && !slices.Contains(name.Atoms, w.b) {
		return latch
	}
	image, known := w.images[latch]
	if !known {
		image, known = s.latches[nameKey(name, *w)]
		if !known {
			image = -1
		}
		w.images[latch] = image
	}
	return image
}

// renamed gives the image of c, if it has one that differs from c.
func (s *symmetry) renamed(w *swap, c cube) (cube, bool) {
	renamed := make(cube, len(c))
	for i, l := range c {
		image := s.image(w, l.latch())
		if image < 0 {
			return nil, false
		}
		renamed[i] = literalOf(image, !l.negated())
	}
	slices.Sort(renamed)
	renamed = slices.Compact(renamed)
	return renamed, !slices.Equal(renamed, c)
}

// isWorthTrying is true of a swap that mostly works, and now and then of one that mostly fails.
func (w *swap) isWorthTrying() bool {
	w.offers++
	return w.debt < maxDebt || w.offers%16 == 0
}

// addRenamings adds the images of the lemma c that hold at its level.
func (e *engine) addRenamings(ctx context.Context, c cube, level int) error {
	var tried []cube
	for held := []cube{c}; len(held) > 0 && len(tried) < maxRenamings; held = held[1:] {
		for _, w := range e.symmetry.swaps {
			renamed, ok := e.symmetry.renamed(w, held[0])
			isRenamed := func(other cube) bool { return slices.Equal(other, renamed) }
			if !ok || slices.ContainsFunc(tried, isRenamed) || e.excludedUpTo(renamed, level) > 0 {
				continue
			}
			if !w.isWorthTrying() {
				continue
			}
			tried = append(tried, renamed)
			_, holds, err := e.isInductive(ctx, renamed, level)
			if err != nil {
				return err
			}
			if !holds {
				w.debt = min(w.debt+1, maxDebt)
				continue
			}
			w.debt = max(w.debt-2, -maxDebt)
			e.addLemma(renamed, level)
			held = append(held, renamed)
		}
	}
	return nil
}
