package core

// A Key is a set of columns, a bit for each, on which no two tuples of a relation agree.
// That of `seq A` is the first column alone.
type Key uint64

// AllColumns is the key that every relation of an arity has.
func AllColumns(arity int) Key { return 1<<arity - 1 }

// Has reports whether a column, counted from 0, is in k.
func (k Key) Has(column int) bool { return column >= 64 || k>>column&1 == 1 }
