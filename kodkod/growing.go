package kodkod

import (
	"slices"
	"strconv"
	"strings"

	"assay/lang/core"
)

// The sizes of a growing scope, such as `1..4 A`, are numbered from 0. Any other scope has the one size 0.

// lastSize numbers the last size of a command's scope, or is core.Unset if it grows without end.
// As in the Analyzer, all the ranges advance together, until one of them ends.
func lastSize(command *core.Command) int {
	if !slices.ContainsFunc(command.Scope.Sigs, grows) {
		return 0
	}
	last := core.Unset
	for _, entry := range command.Scope.Sigs {
		if grows(entry) && entry.Further != core.Unset && (last == core.Unset || entry.Further < last) {
			last = entry.Further
		}
	}
	return last
}

func grows(entry core.SigScope) bool { return entry.Increment > 0 }

func hasSize(command *core.Command, size int) bool {
	last := lastSize(command)
	return last == core.Unset || size <= last
}

func countAt(entry core.SigScope, size int) int { return entry.Count + size*entry.Increment }

// withSize is command with its scope held at one size.
func withSize(command *core.Command, size int) *core.Command {
	sized := *command
	sized.Scope.Sigs = nil
	for _, entry := range command.Scope.Sigs {
		fixed := core.SigScope{Sig: entry.Sig, Span: entry.Span, Count: countAt(entry, size), Exact: entry.Exact}
		sized.Scope.Sigs = append(sized.Scope.Sigs, fixed)
	}
	return &sized
}

// growingEntry is the item of the command's scope by which sig grows, if there is one.
func growingEntry(command *core.Command, sig *core.Sig) (core.SigScope, bool) {
	for _, entry := range command.Scope.Sigs {
		if entry.Sig == sig && grows(entry) {
			return entry, true
		}
	}
	return core.SigScope{}, false
}

// sizesUpTo lists the counts of a growing scope, as far as the size last, which is core.Unset if they never end.
func sizesUpTo(entry core.SigScope, last int) string {
	const mostListed = 5
	count := func(size int) string { return strconv.Itoa(countAt(entry, size)) }
	switch {
	case last == core.Unset:
		return count(0) + ", " + count(1) + ", ..."
	case last >= mostListed:
		return count(0) + ", " + count(1) + ", ..., " + count(last)
	}
	var counts []string
	for size := range last + 1 {
		counts = append(counts, count(size))
	}
	return strings.Join(counts, ", ")
}
