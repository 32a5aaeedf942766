// Package translate turns the terms of a command into a circuit.
//
// A term is translated to one of two sides. Its under side holds only where the
// term surely does, and its over side wherever it might; negation swaps them.
// The sides differ for two reasons. A forbidden overflow, or a recursive call
// that is cut off, leaves a value undefined. And an existential quantifier
// that is given fresh variables for a witness may fail where it need not, since
// the solver may choose them badly. The facts are asserted on their under side.
package translate

import (
	"context"
	"fmt"
	"hash/maphash"

	"assay/eval/rel"
	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
	"assay/lang/source"
)

type side uint8

const (
	under side = iota
	over
)

func (s side) flipped() side { return s ^ 1 }

// A Translator holds the circuit of one command, and the clauses made of it so far.
type Translator struct {
	*circuit.Circuit
	Encoder *circuit.Encoder
	Bounds  *bounds.Bounds
	Packing matrix.Packing

	Relations []*Stored // signatures, then fields
	Choices   []*Choice
	// MayOverflow is set if some forbidden overflow is not ruled out by the bounds alone.
	MayOverflow bool
	// Cutoff is the first recursive call that was translated without being unrolled, or nil.
	Cutoff *term.Cutoff

	ctx     context.Context
	model   *core.Model
	command *core.Command
	algebra *matrix.Algebra
	terms   *term.Builder
	steps   int // since the last poll

	sigs    map[*core.Sig]*Stored
	fields  map[*core.Field]*Stored
	named   map[string]matrix.Matrix // the atoms and witnesses of a fixed instance
	tables  []*table
	env     []binding // by variable
	pinning *pinning  // nil unless witnesses are being pinned
	cache
	timeline
	forecast
	setQuantifiers
	lits []circuit.Lit // a stack of operands
}

// Options say how to translate.
type Options struct {
	Overflow rel.Overflow
	// Retractable is set if any fact may be left out, so that none can simplify another.
	Retractable bool
	Without     term.Optimisations
	// Recursion and GuessCutoffs are the Depth and GuessCutoffs of a term.Recursion.
	Recursion    int
	GuessCutoffs bool
}

// New makes a Translator whose clauses go to sink.
func New(model *core.Model, command *core.Command, b *bounds.Bounds, sink circuit.Sink, options Options) *Translator {
	c := circuit.New()
	tr := &Translator{
		Circuit: c, Encoder: circuit.NewEncoder(c, sink),
		model: model, command: command, sigs: map[*core.Sig]*Stored{}, fields: map[*core.Field]*Stored{},
	}
	tr.setBounds(b)
	settings := term.Settings{
		Forbid:  options.Overflow == rel.Forbid,
		Without: options.Without,
		Work:    tr.work,
		Fail:    fail,
	}
	settings.TrustDeclarations = !options.Retractable && settings.Uses(term.Functions)
	settings.Least, settings.Greatest = rel.IntRange(b.Bitwidth)
	for _, sig := range model.Sigs {
		settings.MutableUniverse = settings.MutableUniverse || sig.Var && sig.IsTop()
	}
	settings.Recursion = tr.recursionSettings(options)
	tr.terms = term.NewBuilder(settings)
	tr.cache.clear()
	tr.nests = map[uint64]nestCost{}
	tr.seed = maphash.MakeSeed()
	return tr
}

func (tr *Translator) setBounds(b *bounds.Bounds) {
	tr.Bounds = b
	tr.Packing = matrix.NewPacking(b.Size())
	tr.algebra = matrix.NewAlgebra(tr.Circuit, tr.Packing, tr.work)
}

// A failure carries an error up to Do, as a panic.
type failure struct{ err error }

func fail(err error) { panic(failure{err}) }

// Do runs work, which may call the other methods, and writes the clauses that
// result. Its error is that of ctx or a *source.Diagnostic.
func (tr *Translator) Do(ctx context.Context, work func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			f, ok := r.(failure)
			if !ok {
				panic(r)
			}
			err = f.err
		}
	}()
	tr.ctx = ctx
	tr.lits = tr.lits[:0] // an earlier failure may have left these
	tr.loops = tr.loops[:0]
	tr.setQuantifiers.reset()
	work()
	return tr.Encoder.Flush(ctx)
}

const stepsPerPoll = 1 << 12

// work counts steps that are about to be taken. It fails if the context has ended or the problem is too large.
func (tr *Translator) work(steps int) {
	tr.steps += steps
	if tr.steps >= stepsPerPoll {
		tr.poll(steps)
	}
}

func (tr *Translator) poll(steps int) {
	tr.steps = 0
	if tr.ctx.Err() != nil {
		fail(tr.ctx.Err())
	}
	if steps > maxMatrixSize || tr.Size() > maxCircuitSize {
		tr.giveUp()
	}
	tr.checkForecast()
}

func (tr *Translator) giveUp() {
	fail(tr.command.Span.Error(source.Limit, "the problem is too large to translate; try a smaller scope"))
}

func (tr *Translator) checkArity(arity int, span source.Span) {
	if arity > tr.Packing.MaxArity() {
		message := fmt.Sprintf("with %d atoms, a relation can have at most %d columns, and this has %d",
			tr.Bounds.Beyond, tr.Packing.MaxArity(), arity)
		fail(span.Error(source.Limit, message))
	}
}

// Terms gives the term of each fact of the model, and last that of the goal.
func (tr *Translator) Terms() []*term.Term {
	var terms []*term.Term
	tr.terms.InFact = true
	for _, fact := range tr.model.Facts {
		terms = append(terms, tr.terms.Asserted(fact.Formula, witnessPrefix(tr.command)))
	}
	tr.terms.InFact = false
	terms = append(terms, tr.terms.Asserted(tr.command.Goal, witnessPrefix(tr.command)))
	tr.env = make([]binding, tr.terms.Variables)
	return terms
}

// CanOverflow reports whether the operator of t can give an integer that does not fit.
func (tr *Translator) CanOverflow(t *term.Term) bool { return tr.terms.CanOverflow(t) }

// Holds is a literal that is true only if the closed formula t holds in the first state.
func (tr *Translator) Holds(t *term.Term) circuit.Lit { return tr.formula(t, under, position{}) }

// HoldsToo is like Holds for a closed formula that is not among the Terms.
func (tr *Translator) HoldsToo(formula *core.Expr) circuit.Lit {
	t := tr.terms.Asserted(formula, witnessPrefix(tr.command))
	tr.env = append(tr.env, make([]binding, tr.terms.Variables-len(tr.env))...)
	return tr.Holds(t)
}
