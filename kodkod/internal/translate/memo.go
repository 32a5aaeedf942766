package translate

import "assay/kodkod/internal/grow"

// A memo maps keys to translations, by open addressing. Most lookups miss and are followed by a store,
// and a Go map spends more on hashing such a key, and on growing, than the translation takes.
type memo[T any] struct {
	slots   []int32 // the position in entries plus 1, or 0
	entries []memoEntry[T]
}

type memoEntry[T any] struct {
	key   key
	value T
}

func (k key) hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	pair := func(high, low int32) uint64 { return uint64(high)<<32 | uint64(uint32(low)) }
	h := (pair(k.term, k.state) + uint64(k.pass)<<20) * odd
	h = (h ^ h>>32 ^ pair(k.stamps[0], k.stamps[1])) * odd
	return (h ^ h>>32) * odd >> 32
}

// slotOf is where k is, or would be.
func (m *memo[T]) slotOf(k key) *int32 {
	for i := k.hash(); ; i++ {
		if slot := &m.slots[i&uint64(len(m.slots)-1)]; *slot == 0 || m.entries[*slot-1].key == k {
			return slot
		}
	}
}

func (m *memo[T]) get(k key) (value T, ok bool) {
	if len(m.slots) == 0 {
		return value, false
	}
	slot := *m.slotOf(k)
	if slot == 0 {
		return value, false
	}
	return m.entries[slot-1].value, true
}

func (m *memo[T]) set(k key, value T) {
	if 2*len(m.entries) >= len(m.slots) {
		m.slots = make([]int32, max(4*len(m.slots), 128))
		for i, entry := range m.entries {
			*m.slotOf(entry.key) = int32(i + 1)
		}
	}
	slot := m.slotOf(k)
	if *slot != 0 {
		m.entries[*slot-1].value = value
		return
	}
	m.entries = append(grow.Room(m.entries, 1), memoEntry[T]{k, value})
	*slot = int32(len(m.entries))
}
