// Package ic3 decides whether a transition system has a trace, by IC3 (Bradley) as arranged in property-directed
// reachability (Eén, Mishchenko and Brayton).
//
// Frame k is a set of states that includes all those reached in 1 to k steps. It is given by lemmas, each of which
// excludes a cube of states. The search takes a state of the last frame from which the target can be met, and either
// traces it back to the first step, or learns lemmas that exclude it. Lemmas then move on to later frames where they
// can. Once two frames are equal, they are an inductive invariant that excludes the target.
//
// The initial states are a formula here, and no cube. So every frame also admits the first step, whatever the lemmas
// say, and one query asks both whether a cube follows the first step and whether it follows a state of the frame.
package ic3

import (
	"container/heap"
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
)

// An engine decides which steps of a system can be reached. Its lemmas are facts about the
// system, so they outlast an interruption, a change of target, and the adding of latches.
type engine struct {
	system  *transition.System
	options Options
	worked  func(amount int64)
	target  circuit.Lit

	frames   [][]*lemma // the lemmas whose last frame is this one; frame 0 is the first step, and has none
	solver   *frameSolver
	lifter   *lifter
	symmetry *symmetry
	activity []float64 // by latch: how often it was in recent lemmas
	bump     float64
}

// A lemma says that no state of a cube is in the frames up to level.
type lemma struct {
	cube
	signature uint64
	level     int // 0 once another lemma has subsumed it
}

func newEngine(system *transition.System, options Options, worked func(int64)) *engine {
	return &engine{system: system, options: options, worked: worked, frames: make([][]*lemma, 2), bump: 1}
}

func (e *engine) lastFrame() int { return len(e.frames) - 1 }

// exclude gives the cubes of an invariant under which no step meets target, unless such a step can be reached.
func (e *engine) exclude(ctx context.Context, target circuit.Lit) (invariant []cube, reached bool, err error) {
	e.target = target
	e.solver = nil
	e.lifter = newLifter(e.system)
	e.symmetry = newSymmetry(e.system)
	e.activity = append(e.activity, make([]float64, len(e.system.Latches)-len(e.activity))...)
	for {
		reached, err := e.clearLastFrame(ctx)
		if reached || err != nil {
			return nil, reached, err
		}
		e.frames = append(e.frames, nil)
		for level := 1; level < e.lastFrame(); level++ {
			if err := e.advanceFrame(ctx, level); err != nil {
				return nil, false, err
			}
			if len(e.frames[level]) == 0 {
				return e.cubesFrom(level), false, nil
			}
		}
		if e.options.Frames != nil {
			e.options.Frames(e.lastFrame())
		}
	}
}

func (e *engine) cubesFrom(level int) []cube {
	var cubes []cube
	for _, l := range slices.Concat(e.frames[level:]...) {
		cubes = append(cubes, l.cube)
	}
	return cubes
}

// clearLastFrame learns lemmas until no step from the last frame meets the target.
func (e *engine) clearLastFrame(ctx context.Context) (reached bool, err error) {
	for {
		possible, err := e.meetsTarget(ctx, e.lastFrame())
		if !possible || err != nil {
			return false, err
		}
		if e.solver.foundFirstStep() {
			return true, nil
		}
		reached, err := e.block(ctx, e.predecessor(e.target))
		if reached || err != nil {
			return reached, err
		}
	}
}

// block excludes from the last frame a cube whose states all lead to the target, unless one can be reached.
func (e *engine) block(ctx context.Context, bad cube) (reached bool, err error) {
	queue := &obligations{}
	queue.add(bad, e.lastFrame())
	for queue.Len() > 0 {
		o := heap.Pop(queue).(obligation)
		level := e.excludedUpTo(o.cube, o.level)
		if level < o.level {
			core, blocked, err := e.isInductive(ctx, o.cube, o.level)
			switch {
			case err != nil:
				return false, err
			case !blocked && e.solver.foundFirstStep():
				return true, nil
			case !blocked:
				queue.add(e.predecessor(e.inNextState(o.cube)...), o.level-1)
				queue.add(o.cube, o.level)
				continue
			}
			level, err = e.learn(ctx, core, o.level, 0)
			if err != nil {
				return false, err
			}
		}
		if level < e.lastFrame() { // trying it further on finds paths that are longer than the frames
			queue.add(o.cube, level+1)
		}
	}
	return false, nil
}

// excludedUpTo gives the last frame, if it is at least from, in which a single lemma excludes c, and else 0.
func (e *engine) excludedUpTo(c cube, from int) int {
	signature := c.signature()
	for level := e.lastFrame(); level >= from; level-- {
		for _, l := range e.frames[level] {
			if l.signature&^signature == 0 && l.subsumes(c) {
				return level
			}
		}
	}
	return 0
}

// addLemma excludes c from the frames up to level, and drops the lemmas that this makes redundant.
func (e *engine) addLemma(c cube, level int) {
	added := &lemma{cube: c, signature: c.signature(), level: level}
	for earlier := 1; earlier <= level; earlier++ {
		e.frames[earlier] = slices.DeleteFunc(e.frames[earlier], func(l *lemma) bool {
			if added.signature&^l.signature == 0 && c.subsumes(l.cube) {
				l.level = 0
			}
			return l.level == 0
		})
	}
	e.frames[level] = append(e.frames[level], added)
	e.solver.exclude(c, level)
}

// advanceFrame moves to the next frame each lemma of level that holds there.
func (e *engine) advanceFrame(ctx context.Context, level int) error {
	lemmas := slices.Clone(e.frames[level])
	slices.SortStableFunc(lemmas, func(a, b *lemma) int { return len(a.cube) - len(b.cube) })
	for _, l := range lemmas {
		if l.level != level {
			continue
		}
		core, holds, err := e.isUnreachable(ctx, l.cube, level+1)
		if err != nil {
			return err
		}
		if holds {
			e.addLemma(core, level+1)
		}
	}
	return nil
}

// An obligation is a cube that leads to the target, and so must be excluded from a frame.
type obligation struct {
	cube          cube
	level, serial int
}

// obligations is a heap that gives the lowest frame first, and within it the latest.
type obligations struct {
	items []obligation
	added int
}

func (q *obligations) add(c cube, level int) {
	q.added++
	heap.Push(q, obligation{c, level, q.added})
}

func (q *obligations) Len() int      { return len(q.items) }
func (q *obligations) Swap(i, j int) { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *obligations) Push(o any)    { q.items = append(q.items, o.(obligation)) }

func (q *obligations) Less(i, j int) bool {
	a, b := q.items[i], q.items[j]
	return a.level < b.level || a.level == b.level && a.serial > b.serial
}

func (q *obligations) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}
