package core

// A FieldBound is what a field's declaration says, in the terms of a diagram: an arrow from the field's owner.
type FieldBound struct {
	Text    string   // as declared, with the multiplicity that is implied
	Between []string // the columns after the owner's and before the last, with their multiplicities
	Targets []*Sig   // of the last column

	Source, Target Mult // at the two ends of the arrow
}
