// Package grow enlarges the slices that can reach gigabytes.
package grow

import "runtime"

// Room gives s the capacity for n more elements. Unused capacity is never touched and so costs nothing, while each
// copy faults new pages in. So it grows by a larger factor than append does, and by the largest while s is small.
func Room[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return moved(s, len(s)+n)
}

// To pads s with zeros to length n. It must never have been longer than it is.
func To[T any](s []T, n int) []T { return Room(s, n-len(s))[:n] }

// piece is how many elements are copied at once. A copy cannot be preempted, and
// a collection that waits for a long one holds up everything, Ctrl-C included.
const piece = 1 << 16

func moved[T any](s []T, least int) []T {
	factor := 2
	if cap(s) < 1<<18 {
		factor = 4
	}
	larger := make([]T, 0, max(least, factor*cap(s)))
	for ; len(s) > piece; s = s[piece:] {
		larger = append(larger, s[:piece]...)
		runtime.Gosched()
	}
	return append(larger, s...)
}
