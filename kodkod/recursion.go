package kodkod

import (
	"cmp"
	"context"
	"fmt"

	"assay/kodkod/internal/term"
	"assay/lang/source"
)

// CutsOff reports whether some recursive call was not unrolled to its end.
func (s *Search) CutsOff() bool { return s.firstCutoff() != nil }

// CutoffWarning is for a search that has found no instance. It says where a recursive call was cut off, or gives nil
// if no value of the calls that were cut off could make an instance. Settling that takes a second search. If ctx ends
// first, the warning stands.
func (s *Search) CutoffWarning(ctx context.Context) *source.Diagnostic {
	cutoff := s.firstCutoff()
	if cutoff == nil {
		return nil
	}
	options := s.options
	options.guessCutoffs = true
	options.Cleared = nil
	options.Frames = nil
	guessing, err := Start(ctx, s.model, s.command, options)
	if err == nil {
		var found *Solution
		found, err = guessing.Next(ctx)
		if found == nil && err == nil {
			s.provedForAnyCutoff = guessing.provedAtEverySize()
			return nil
		}
	}
	return cutoffWarning(cutoff)
}

func (s *Search) firstCutoff() *term.Cutoff {
	return cmp.Or(s.cutoff.Load(), s.reported.Load().tr.Cutoff)
}

func cutoffWarning(cutoff *term.Cutoff) *source.Diagnostic {
	message := fmt.Sprintf("`%s` was unrolled to depth %d, and whatever needs a deeper or an endless recursion was "+
		"left out; a greater recursion depth may find more", cutoff.Call.Func.Name, cutoff.Depth)
	return cutoff.Call.Span.Warning(source.Recursion, message)
}
