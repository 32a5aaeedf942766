package sat

// An element is what the solver keeps long slices of.
type element interface {
	~bool | ~int8 | ~uint8 | ~int32 | ~float64 | assignment | watch | watchList
}

// withRoom makes room for n more elements. It leaves the new room untouched, so unused pages cost
// nothing, while each copy faults new ones in. So it grows faster than append, and fastest while small.
func withRoom[T element](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	factor := 2
	if cap(s) < 1<<18 {
		factor = 4
	}
	larger := make([]T, len(s), max(len(s)+n, factor*cap(s)))
	copy(larger, s)
	return larger
}

// extended pads s with zeros to length n. It must never have been longer than it is.
func extended[T element](s []T, n int) []T { return withRoom(s, n-len(s))[:n] }
