package ic3

import (
	"context"
	"slices"
)

// A lemma is worth more the fewer literals it has. Each is tried for dropping. A state that prevents this is often
// unreachable itself, and excluding it first lets the literal go (Hassan, Bradley and Somenzi).

const (
	// maxObstacles is how many such states are excluded in a row, for one literal.
	maxObstacles = 3
	// activityGrowth is how much more each lemma counts than the one before, in the order of dropping.
	activityGrowth = 1.01
)

// learn generalises c, which is inductive at level, and adds it to as late a frame as it holds in, which it gives.
// depth is 0 for the lemma of an obligation, and 1 for that of an obstacle.
func (e *engine) learn(ctx context.Context, c cube, level, depth int) (int, error) {
	c, err := e.generalise(ctx, c, level, depth)
	if err != nil {
		return 0, err
	}
	for level < e.lastFrame() {
		core, holds, err := e.isInductive(ctx, c, level+1)
		if err != nil {
			return 0, err
		}
		if !holds {
			break
		}
		c = core
		level++
	}
	e.addLemma(c, level)
	e.raiseActivity(c)
	if e.options.NoSymmetry {
		return level, nil
	}
	return level, e.addRenamings(ctx, c, level)
}

func (e *engine) raiseActivity(c cube) {
	for _, l := range c {
		e.activity[l.latch()] += e.bump
	}
	e.bump *= activityGrowth
	if e.bump > 1e100 {
		for i := range e.activity {
			e.activity[i] /= e.bump
		}
		e.bump = 1
	}
}

func (e *engine) generalise(ctx context.Context, c cube, level, depth int) (cube, error) {
	var needed []literal
	for _, dropped := range e.byActivity(c) {
		if !c.has(dropped) {
			continue
		}
		smaller := c.filter(func(l literal) bool { return l != dropped })
		core, holds, err := e.inductivePart(ctx, smaller, needed, level, depth)
		switch {
		case err != nil:
			return nil, err
		case holds:
			c = core
		default:
			needed = append(needed, dropped)
		}
	}
	return c, nil
}

// inductivePart looks for a part of c that is inductive at level. It gives up where it would lose one of needed.
func (e *engine) inductivePart(ctx context.Context, c cube, needed []literal, level, depth int) (cube, bool, error) {
	for obstacles := 0; ; {
		core, holds, err := e.isInductive(ctx, c, level)
		if holds || err != nil || depth > 0 || e.solver.foundFirstStep() {
			return core, holds, err
		}
		// No part of c that excludes the state of this step can be inductive, while the state is in the frame.
		shared := c.filter(e.solver.holds)
		if obstacles < maxObstacles {
			core, blocked, err := e.isInductive(ctx, e.predecessor(e.inNextState(c)...), level-1)
			if blocked {
				_, err = e.learn(ctx, core, level-1, depth+1)
			}
			if err != nil {
				return nil, false, err
			}
			if blocked {
				obstacles++
				continue
			}
		}
		if slices.ContainsFunc(needed, func(l literal) bool { return c.has(l) && !shared.has(l) }) {
			return nil, false, nil
		}
		c = shared
		obstacles = 0
	}
}
