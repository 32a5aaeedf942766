package syntax

import (
	"cmp"
	"slices"

	"assay/lang/source"
)

// An Inst is a named partial instance of Forge.
type Inst struct {
	Name   Name
	Bounds []*Bound
}

// A BoundKind is what a Bound says of its Name.
type BoundKind uint8

const (
	Includes    BoundKind = iota // the bounds of the inst Name
	Equals                       // Tuples, which is nil for none
	AtMost                       // Tuples
	AtLeast                      // Tuples
	Sized                        // Size
	SizedAtMost                  // Size
	Linear
	PartlyLinear
	Function
	PartialFunction
)

// A Bound is one line of a partial instance.
type Bound struct {
	Kind   BoundKind
	Name   Name
	Row    *Expr // the atom, if only its part of a field is bound
	Tuples *Expr
	Size   int
	Span   source.Span
}

// Options are those of Forge that bear on meaning. Each is zero until it is set.
type Options struct {
	NoOverflow         *bool
	MinSteps, MaxSteps int
}

// WithSettings is f with the insts and options of added, which override its own.
func (f *File) WithSettings(added *File) *File {
	whole := *f
	whole.Insts = slices.Concat(f.Insts, added.Insts)
	whole.Options = Options{
		NoOverflow: cmp.Or(added.Options.NoOverflow, f.Options.NoOverflow),
		MinSteps:   cmp.Or(added.Options.MinSteps, f.Options.MinSteps),
		MaxSteps:   cmp.Or(added.Options.MaxSteps, f.Options.MaxSteps),
	}
	return &whole
}
