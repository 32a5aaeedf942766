package term

import (
	"slices"

	"assay/lang/core"
	"assay/lang/source"
)

// A recursive call is inlined down to a depth. A call below that is cut off: its value is undefined, as that of a
// forbidden overflow is, so no instance can depend on it. To learn whether a "no instance" does, the command is built
// again with GuessCutoffs, which leaves the value of each such call to the solver.
//
// Plain inlining of `f[n.left]` and `f[n.right]` doubles the term at each level. So an argument that is at most one
// atom is replaced by a variable, which an OpForAtom binds to that atom. All calls at one level then share one body,
// which is translated once for each atom.

// Operators that only terms have. They reuse those of core that terms do without.
const (
	// OpCutoff is a call that was not unrolled. If it is to be guessed, Args are those of the call.
	OpCutoff = core.OpCall
	// OpForAtom is Args[1], with its one variable bound to the value of Args[0], which is one atom or none.
	OpForAtom = core.OpLet
)

const (
	maxDefaultDepth = 128
	// maxDefaultBodies lowers the default depth of a recursion that branches and cannot be shared.
	maxDefaultBodies = 2048
	// maxUnrolledHeight keeps an unrolled term within the stack.
	maxUnrolledHeight = 100_000
)

// Recursion says how to unroll recursive calls.
type Recursion struct {
	Depth        int // how many recursive calls may nest below the first; 0 asks for the default
	GuessCutoffs bool

	// The default depth comes from these.
	MostAtoms func(*core.Sig) int
	MaxSteps  int
}

// A Cutoff is where and how deep a recursion was cut off.
type Cutoff struct {
	Call  *core.Expr
	Depth int
}

// A level is a place within the unrolling of a cycle. The zero value is outside any.
type level struct {
	*unrolling
	remaining int // recursive calls that may still nest below this one
}

// An unrolling is the state of one cycle of calls.
type unrolling struct {
	cycle    *core.Cycle
	depth    int
	varying  map[*core.Var]bool // the parameters that some recursive call does not just pass on
	branches bool               // a body can make several recursive calls

	bodies map[bodyKey]*Term
	added  []bodyKey // since the outermost call began
}

type bodyKey struct {
	callKey
	remaining int
}

// recursiveCall builds a call that stands at outer and has the arguments args.
func (b *Builder) recursiveCall(call *core.Expr, args []*Term, outer level) *Term {
	if outer.unrolling != nil && outer.cycle == call.Func.Cycle {
		return b.unrolled(call, args, level{outer.unrolling, outer.remaining - 1})
	}
	u := b.unrollingOf(call.Func.Cycle)
	for {
		height := min(u.depth, maxUnrolledHeight) * u.cycle.Height
		b.unrolledHeight += height
		if b.unrolledHeight > maxUnrolledHeight {
			message := "`" + call.Func.Name + "` nests too deep once it is unrolled; use a smaller recursion depth"
			b.Fail(call.Span.Error(source.Limit, message))
		}
		u.added = nil
		t := b.unrolled(call, args, level{u, u.depth})
		b.unrolledHeight -= height
		if !b.isTooWide(u) {
			return t
		}
		for _, key := range u.added {
			delete(u.bodies, key)
		}
		u.depth = u.depth * 3 / 4
	}
}

func (b *Builder) isTooWide(u *unrolling) bool {
	return b.Recursion.Depth == 0 && len(u.added) > maxDefaultBodies && u.depth > 0
}

// unrolled is the value of call, which is undefined if an argument is.
func (b *Builder) unrolled(call *core.Expr, args []*Term, at level) *Term {
	if at.remaining < 0 || b.isTooWide(at.unrolling) {
		return b.cutoff(call, args, at.depth)
	}
	value := b.sharedBody(call.Func, args, at)
	var defined []*Term
	for _, arg := range args {
		if arg.TwoSided {
			defined = append(defined, b.formula(core.OpEqual, arg, arg)) // true, or else undefined
		}
	}
	if len(defined) == 0 {
		return value
	}
	undefined := b.intern(Term{Op: OpCutoff, Sort: call.Sort, Arity: call.Arity})
	operands := []*Term{b.formula(core.OpAnd, defined...), value, undefined}
	return b.intern(Term{Op: core.OpIf, Sort: call.Sort, Arity: call.Arity, Args: operands})
}

func (b *Builder) cutoff(call *core.Expr, args []*Term, depth int) *Term {
	b.cutoffs++
	t := Term{Op: OpCutoff, Sort: call.Sort, Arity: call.Arity, Number: b.cutoffs, Cutoff: &Cutoff{call, depth}}
	if b.Recursion.GuessCutoffs {
		t.Args = args
	}
	return b.intern(t)
}

// analyseCutoff completes the analysis of an OpCutoff.
func (b *Builder) analyseCutoff(t *Term) {
	t.Flat = false
	t.Cached = true
	if t.Cutoff == nil || !b.Recursion.GuessCutoffs {
		t.TwoSided = true
		t.Functional = true // its under side, which is all that a count or a sum reads, is empty
		return
	}
	// The call can have another value wherever its body could.
	t.Mutable = true
	t.Past += t.Cutoff.Call.Func.Cycle.PastDepth
}

// sharedBody is the body of f on args, with variables in place of the arguments that make that worthwhile.
func (b *Builder) sharedBody(f *core.Func, args []*Term, at level) *Term {
	params := parameters(f)
	replaced := b.replaceable(params, args, at.unrolling)
	values := slices.Clone(args)
	for _, i := range replaced {
		key := variableKey{Var: params[i], parameter: true, level: at.remaining}
		if b.variables[key] == nil {
			b.variables[key] = &Variable{Var: params[i], ID: b.Variables, Mult: core.LoneOf}
			b.Variables++
		}
		values[i] = b.use(b.variables[key])
	}
	key := bodyKey{callKey{f, identities(values)}, at.remaining}
	if at.bodies[key] == nil {
		inside := place{prefix: f.Name + "_", level: at}
		for i, param := range params {
			inside = inside.with(param, values[i])
		}
		at.added = append(at.added, key)
		at.bodies[key] = b.build(f.Body, inside)
	}
	t := at.bodies[key]
	for _, i := range replaced {
		bound := []*Variable{values[i].Var}
		t = b.intern(Term{Op: OpForAtom, Sort: t.Sort, Arity: t.Arity, Vars: bound, Args: []*Term{args[i], t}})
	}
	return t
}

// replaceable gives the positions of the arguments that vary from call to call, if each of them can be replaced by a
// variable, and else none. That needs at most one atom, which is the same in every state that the body looks at.
func (b *Builder) replaceable(params []*core.Var, args []*Term, u *unrolling) []int {
	if !b.Uses(SharedBodies) {
		return nil
	}
	var positions []int
	for i, arg := range args {
		if !u.varying[params[i]] {
			continue
		}
		lacksAtom := arg.Op == core.OpAtomOf && b.Recursion.MostAtoms(core.Int) == 0
		if arg.Arity != 1 || !arg.Functional || lacksAtom || arg.Mutable && u.cycle.Temporal {
			return nil
		}
		positions = append(positions, i)
	}
	if len(positions) > 1 && !u.branches { // one chain of calls is smaller than a body for each combination of atoms
		return nil
	}
	return positions
}

func parameters(f *core.Func) []*core.Var {
	var params []*core.Var
	for _, d := range f.Params {
		params = append(params, d.Vars...)
	}
	return params
}

func (b *Builder) unrollingOf(cycle *core.Cycle) *unrolling {
	if u := b.unrollings[cycle]; u != nil {
		return u
	}
	u := &unrolling{cycle: cycle, depth: b.Recursion.Depth, varying: map[*core.Var]bool{}, bodies: map[bodyKey]*Term{}}
	u.findVarying()
	if u.depth == 0 {
		u.depth = b.defaultDepth(u)
	}
	b.unrollings[cycle] = u
	return u
}

// findVarying sets varying and branches.
func (u *unrolling) findVarying() {
	isRecursive := func(e *core.Expr) bool { return e.Op == core.OpCall && e.Func.Cycle == u.cycle }
	var calls []*core.Expr
	var bodies []*core.Expr
	for _, f := range u.cycle.Funcs {
		bodies = append(bodies, f.Body)
	}
	core.Walk(func(e *core.Expr) {
		if isRecursive(e) {
			calls = append(calls, e)
		} else if len(e.Decls) > 0 && !u.branches {
			core.Walk(func(inner *core.Expr) { u.branches = u.branches || isRecursive(inner) }, e)
		}
	}, bodies...)
	u.branches = u.branches || len(calls) > len(bodies)

	isParameter := map[*core.Var]bool{}
	for _, f := range u.cycle.Funcs {
		for _, param := range parameters(f) {
			isParameter[param] = true
		}
	}
	for before := -1; before < len(u.varying); {
		before = len(u.varying)
		for _, call := range calls {
			for i, param := range parameters(call.Func) {
				arg := call.Args[i]
				if arg.Op != core.OpVar || !isParameter[arg.Var] || u.varying[arg.Var] {
					u.varying[param] = true
				}
			}
		}
	}
}

// defaultDepth is enough if each pass round the cycle uses up an atom or tuple of some argument, or a state.
func (b *Builder) defaultDepth(u *unrolling) int {
	passes := 0
	for _, f := range u.cycle.Funcs {
		values := 0
		for _, param := range parameters(f) {
			if u.varying[param] {
				values += b.mostTuples(param.Type)
			}
		}
		passes = max(passes, values)
	}
	if u.cycle.Temporal {
		passes += b.Recursion.MaxSteps
	}
	return min((passes+1)*len(u.cycle.Funcs), maxDefaultDepth, maxUnrolledHeight/2/u.cycle.Height)
}

// mostTuples counts no further than the default depth can go. A sequence has one tuple for each index.
func (b *Builder) mostTuples(t core.Type) int {
	total := 0
	for _, product := range t {
		if product[0] == core.SeqInt {
			product = product[:1]
		}
		tuples := 1
		for _, sig := range product {
			tuples = min(tuples*b.Recursion.MostAtoms(sig), maxDefaultDepth)
		}
		total += tuples
	}
	return total
}
