package grow

import "testing"

func TestGrowingKeepsEveryElement(t *testing.T) {
	const size = 5*piece + 3
	var s []int
	for i := range size {
		s = append(Room(s, 1), i)
	}
	s = To(s, 4*size)
	for i, n := range s {
		if i < size && n != i || i >= size && n != 0 {
			t.Fatalf("element %d is %d", i, n)
		}
	}
}
