//go:build race

package sat

// An unchecked is an ordinary slice under the race detector, so that the tests catch a wrong index.
type unchecked[T any] []T

func uncheckedOf[T any](s []T) unchecked[T] { return s[:cap(s)] }

func (u unchecked[T]) at(i uint32) *T { return &u[i] }
