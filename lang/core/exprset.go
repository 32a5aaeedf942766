package core

import "unsafe"

// An exprSet holds expressions by open addressing. A command walks its facts several times, and a map took most of that.
type exprSet struct {
	slots []*Expr
	count int
}

// add reports whether e is new.
func (s *exprSet) add(e *Expr) bool {
	if 2*s.count >= len(s.slots) {
		s.enlarge()
	}
	slot := s.slotOf(e)
	if *slot != nil {
		return false
	}
	*slot = e
	s.count++
	return true
}

// slotOf is where e is, or would be. The address is a stable hash, since what a set holds is on the heap.
func (s *exprSet) slotOf(e *Expr) **Expr {
	for i := uint64(uintptr(unsafe.Pointer(e))) * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		if slot := &s.slots[i&uint64(len(s.slots)-1)]; *slot == nil || *slot == e {
			return slot
		}
	}
}

func (s *exprSet) enlarge() {
	old := s.slots
	s.slots = make([]*Expr, max(4*len(old), 64))
	for _, e := range old {
		if e != nil {
			*s.slotOf(e) = e
		}
	}
}
