//go:build !race

package sat

import "unsafe"

// An unchecked is a slice whose bounds are not checked. Only propagation uses it, where the checks cost a fifth of
// the time. Every index there is a literal, or a position that the solver itself stored. See unchecked_race.go.
type unchecked[T any] struct{ first *T }

func uncheckedOf[T any](s []T) unchecked[T] { return unchecked[T]{unsafe.SliceData(s)} }

func (u unchecked[T]) at(i uint32) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(u.first), uintptr(i)*unsafe.Sizeof(*u.first)))
}
