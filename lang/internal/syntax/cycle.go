package syntax

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang/source"
)

const maxImportDepth = 1000

// Cycle writes as "p -> q -> p" the part of chain that leads from again back to it.
func Cycle[T comparable](chain []T, again T, name func(T) string) string {
	var text strings.Builder
	for _, link := range chain[slices.Index(chain, again):] {
		text.WriteString(name(link) + " -> ")
	}
	return text.String() + name(again)
}

// ImportTooDeep gives an error for an open at the end of a chain of depth files, if that is past the limit.
func ImportTooDeep(at source.Span, depth int) *source.Diagnostic {
	if depth <= maxImportDepth {
		return nil
	}
	message := fmt.Sprintf("files open one another more than %d deep here; merge some of them", maxImportDepth)
	return at.Error(source.Limit, message)
}
