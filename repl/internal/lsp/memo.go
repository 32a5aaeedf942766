package lsp

import (
	"context"
	"sync"
)

// A memo keeps values that are costly to compute. It is safe for concurrent use, and its zero value is empty.
type memo[K comparable, V any] struct {
	values sync.Map // from K to V
	locks  sync.Map // from K to a chan struct{}, which is full while the value is being computed
}

func (m *memo[K, V]) peek(key K) (value V, known bool) {
	if stored, ok := m.values.Load(key); ok {
		return stored.(V), true
	}
	return value, false
}

func (m *memo[K, V]) put(key K, value V) { m.values.Store(key, value) }

// get computes a value unless it is known, or waits for the caller that is computing it. An error is not kept,
// so one cancelled request does not fail another.
func (m *memo[K, V]) get(ctx context.Context, key K, compute func() (V, error)) (V, error) {
	var none V
	stored, _ := m.locks.LoadOrStore(key, make(chan struct{}, 1))
	lock := stored.(chan struct{})
	select {
	case lock <- struct{}{}:
		defer func() { <-lock }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if value, known := m.peek(key); known {
		return value, nil
	}
	value, err := compute()
	if err != nil {
		return none, err
	}
	m.put(key, value)
	return value, nil
}
