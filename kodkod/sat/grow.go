package sat

// An element is what the solver keeps long slices of.
type element interface {
	~bool | ~int8 | ~uint8 | ~int32 | ~float64 | assignment | watch | watchList
}

// withRoom makes room for n more elements. It at least doubles, which append
// does not, and it leaves the new room untouched, so that unused pages cost nothing.
func withRoom[T element](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	larger := make([]T, len(s), max(len(s)+n, 2*cap(s)))
	copy(larger, s)
	return larger
}

// extended pads s with zeros to length n. It must never have been longer than it is.
func extended[T element](s []T, n int) []T { return withRoom(s, n-len(s))[:n] }
