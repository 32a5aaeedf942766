package syntax

import (
	"fmt"

	"assay/lang/source"
)

// These bound the height of a tree, so that no later recursion can exhaust the stack.
const (
	maxNesting = 10_000
	maxChain   = 100_000
)

// Nesting measures an expression while it is parsed. A chain such as a + b + c
// does not nest, but makes the tree taller all the same.
type Nesting struct {
	depth  int // of the operand being parsed
	height int // of the tallest thing parsed at this depth
}

// Enter starts an operand at a place. Like Link, it ends the parse when a limit is passed.
func (n *Nesting) Enter(at source.Span) {
	*n = Nesting{depth: n.depth + 1}
	if n.depth > maxNesting {
		panic(tooLarge(at, fmt.Sprintf("brackets and operators are nested more than %d deep here", maxNesting)))
	}
}

// Link counts an operator that takes what came before it as its left side.
func (n *Nesting) Link(at source.Span) {
	n.height++
	if n.height > maxChain {
		panic(tooLarge(at, fmt.Sprintf("more than %d operators are chained here", maxChain)))
	}
}

func tooLarge(at source.Span, problem string) *source.Diagnostic {
	return at.Error(source.Limit, problem+"; split the expression into named parts")
}

// Leave ends an operand, given the state from before Enter.
func (n *Nesting) Leave(outer Nesting) {
	*n = Nesting{outer.depth, max(outer.height, n.height+1)}
}
