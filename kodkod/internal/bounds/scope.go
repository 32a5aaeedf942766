// Package bounds turns the scope of a command into a universe of atoms, and
// says which of them each signature must and may hold.
package bounds

import (
	"fmt"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

const defaultSeq = 4

// A Scope is that of a command, with all that it leaves out filled in (section B.7.6 of the reference).
type Scope struct {
	Count  map[*core.Sig]int // for each type signature
	Exact  map[*core.Sig]bool
	Stated map[*core.Sig]bool // the command names it

	Bitwidth, MaxSeq   int
	Strings            int // at least this many
	MinSteps, MaxSteps int // MaxSteps is core.Unset if there is no limit
}

func derive(model *core.Model, command *core.Command) (*Scope, *source.Diagnostic) {
	written := command.Scope
	s := &Scope{Count: map[*core.Sig]int{}, Exact: map[*core.Sig]bool{}, Stated: map[*core.Sig]bool{}}
	for _, entry := range written.Sigs {
		if problem := s.addStated(entry); problem != "" {
			return nil, entry.Span.Error(source.Scope, problem)
		}
	}
	var sigs []*core.Sig
	for _, sig := range model.Sigs {
		if sig.IsSubset() {
			continue
		}
		sigs = append(sigs, sig)
		if !sig.Var && sig.Mult == core.OneOf {
			s.Count[sig] = 1
			s.Exact[sig] = true
		} else if !sig.Var && sig.Mult == core.LoneOf && !s.Stated[sig] {
			s.Count[sig] = 1
		}
	}
	overall := written.Default
	if overall == core.Unset && len(written.Sigs) == 0 {
		overall = core.DefaultAtoms
	}
	s.deriveFromAbstract(sigs)
	for _, sig := range sigs {
		if _, known := s.Count[sig]; sig.IsTop() && !known {
			if overall == core.Unset {
				message := "`" + sig.Name + "` has no scope; give it one, or give a default, as in `for 3 but ...`"
				return nil, command.Span.Error(source.Scope, message)
			}
			s.Count[sig] = overall
		}
	}
	s.deriveFromAbstract(sigs)
	for _, sig := range sigs { // parents come first
		if _, known := s.Count[sig]; !known {
			s.Count[sig] = s.Count[sig.Parent]
		}
	}
	if problem := s.setBuiltins(written); problem != "" {
		return nil, command.Span.Error(source.Scope, problem)
	}
	return s, nil
}

// addStated records one item of the command's scope.
func (s *Scope) addStated(entry core.SigScope) (problem string) {
	sig := entry.Sig
	n := entry.Count
	name := "`" + sig.Name + "`"
	switch {
	case s.Stated[sig] && s.Count[sig] != n:
		return fmt.Sprintf("%s already has a scope of %d", name, s.Count[sig])
	case sig == core.String && !entry.Exact:
		return "the scope of `String` must be exact"
	case sig.IsSubset():
		return name + " is a subset signature, which cannot have a scope; " +
			"bound it with a fact, such as #" + sig.Name + " =< 2"
	case sig.Enum:
		return name + " is an enum, whose size is fixed"
	case sig.Mult == core.OneOf && !sig.Var && n != 1:
		return name + " is a `one sig`, so its scope can only be 1"
	case sig.Mult == core.LoneOf && !sig.Var && n > 1:
		return name + " is a `lone sig`, so its scope can only be 0 or 1"
	case (sig.Mult == core.SomeOf || sig.Mult == core.OneOf) && n < 1:
		return name + " cannot be empty, so its scope must be at least 1"
	case sig == core.String:
		s.Strings = n
	}
	s.Count[sig] = n
	s.Stated[sig] = true
	s.Exact[sig] = s.Exact[sig] || entry.Exact
	return ""
}

// deriveFromAbstract fills in all that follows from an abstract signature being the sum of its extensions.
func (s *Scope) deriveFromAbstract(sigs []*core.Sig) {
	for changed := true; changed; {
		changed = false
		for _, sig := range sigs {
			if sig.Abstract && len(sig.Children) > 0 && s.completeSum(sig) {
				changed = true
			}
		}
	}
}

// completeSum fills in the count of sig or of one extension, if only that is unknown, and reports whether it did.
func (s *Scope) completeSum(sig *core.Sig) bool {
	var unknown []*core.Sig
	sum := 0
	for _, child := range sig.Children {
		if n, known := s.Count[child]; known {
			sum += n
		} else {
			unknown = append(unknown, child)
		}
	}
	whole, known := s.Count[sig]
	switch {
	case !known && len(unknown) == 0:
		s.Count[sig] = sum
	case known && len(unknown) == 1:
		s.Count[unknown[0]] = max(whole-sum, 0)
	default:
		return false
	}
	return true
}

func (s *Scope) setBuiltins(written core.Scope) (problem string) {
	s.Bitwidth = orIfUnset(written.Bitwidth, core.DefaultBitwidth)
	if s.Bitwidth > rel.MaxBitwidth {
		return fmt.Sprintf("the scope of `Int` is a number of bits, and cannot be over %d", rel.MaxBitwidth)
	}
	_, greatest := rel.IntRange(s.Bitwidth)
	s.MaxSeq = orIfUnset(written.Seq, min(orIfUnset(written.Default, defaultSeq), int(greatest)))
	if s.MaxSeq > int(greatest) {
		return fmt.Sprintf("with %d-bit integers, a sequence cannot be longer than %d", s.Bitwidth, greatest)
	}
	s.MinSteps = orIfUnset(written.MinSteps, 1)
	s.MaxSteps = orIfUnset(written.MaxSteps, core.DefaultSteps)
	if written.Unbounded {
		s.MaxSteps = core.Unset
	}
	return ""
}

func orIfUnset(n, fallback int) int {
	if n == core.Unset {
		return fallback
	}
	return n
}
