package term

// Optimisations is a set of techniques that change the speed of a search, and never its instances.
type Optimisations uint

const (
	Tightening        Optimisations = 1 << iota // cells that simple facts decide become constants
	Witnessing                                  // existentials under a universal get witnesses, and are not expanded
	InwardQuantifiers                           // what does not depend on a variable leaves its quantifier
	Functions                                   // declarations of at most one value simplify counts and sums
	PartialClosure                              // acyclicity and x.^r do without the whole closure
	UnaryCounts                                 // small counts are sorted bits, not sums
	Proofs                                      // a command is proved for all lengths of trace at once
	SecondSolver                                // a hard problem gets the second core
	FixedOrders                                 // an order on interchangeable atoms is a constant
	OwnAtoms                                    // an exact extension has atoms set aside for it
	DerivedSigs                                 // an abstract signature is just the union of its extensions
	SharedBodies                                // recursive calls on single atoms share one body at each depth
	LiveConditions                              // a further condition is put to the live solver
	Expansion                                   // a quantifier over a few sets is spelt out, and not refined
	Guards                                      // conjuncts such as `s in e` narrow the bound of a quantifier over sets
	ListedRows                                  // a field whose rows the facts list has cells only for those tuples
	KeyedAtoms                                  // a signature that has a key has an atom for each value of it
	RowComparisons                              // x.f < y.g selects among comparisons of the rows of f and g
	UsedAtoms                                   // a large pool is sorted first by which atoms a field refers to
	Multiplexers                                // a join with at most one atom selects a row, with no variable for each
	PinnedWitnesses                             // the first witnesses among interchangeable atoms get their last atoms
	Totalizers                                  // a larger count is a tree of counts, not a chain

	// Defined has each of the bits above. A new one goes at the end.
	Defined Optimisations = 1<<iota - 1
)

// Uses reports whether o is switched on.
func (s *Settings) Uses(o Optimisations) bool { return s.Without&o == 0 }
