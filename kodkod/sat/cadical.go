//go:build cadical

package sat

/*
#cgo LDFLAGS: -lcadical -lstdc++ -lm
#include <stdlib.h>
#include <ccadical.h>

typedef struct { CCaDiCaL *solver; int stop; } session;

static int must_stop(void *s) { return __atomic_load_n(&((session *)s)->stop, __ATOMIC_RELAXED); }
static void set_stop(session *s, int stop) { __atomic_store_n(&s->stop, stop, __ATOMIC_RELAXED); }

static session *open_session(void) {
	session *s = calloc(1, sizeof *s);
	s->solver = ccadical_init();
	ccadical_set_option(s->solver, "quiet", 1);
	ccadical_set_option(s->solver, "phase", 0); // false first, which keeps instances small
	ccadical_set_option(s->solver, "lucky", 0);
	ccadical_set_terminate(s->solver, s, must_stop);
	return s;
}

static void close_session(session *s) {
	ccadical_release(s->solver);
	free(s);
}

// These two loop here because a call from Go costs more than its work.
static void add_all(session *s, const int *lits, int n) {
	for (int i = 0; i < n; i++) ccadical_add(s->solver, lits[i]);
}

static void read_model(session *s, _Bool *model, int n) {
	for (int v = 0; v < n; v++) model[v] = ccadical_val(s->solver, v + 1) > 0;
}
*/
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"unsafe"
)

// A cadical is the linked library. Its formula has only the clauses that are not passed on yet.
type cadical struct {
	formula
	session *C.session
}

func linkedCadical() func() Solver {
	return func() Solver {
		c := &cadical{session: C.open_session()}
		runtime.AddCleanup(c, func(s *C.session) { C.close_session(s) }, c.session)
		return c
	}
}

func (c *cadical) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	defer runtime.KeepAlive(c)
	c.model = nil
	c.failed = nil
	if err := c.passClauses(ctx); err != nil {
		return false, err
	}
	for _, l := range assumptions {
		C.ccadical_assume(c.session.solver, C.int(l.dimacs()))
	}
	satisfiable, err := c.search(ctx)
	switch {
	case err != nil:
	case satisfiable:
		c.model = make(bitModel, c.variables)
		C.read_model(c.session, (*C._Bool)(unsafe.SliceData(c.model)), C.int(c.variables))
	default:
		for _, l := range assumptions {
			if C.ccadical_failed(c.session.solver, C.int(l.dimacs())) != 0 {
				c.failed = append(c.failed, l)
			}
		}
	}
	return satisfiable, err
}

func (c *cadical) passClauses(ctx context.Context) error {
	batch := make([]C.int, min(len(c.clauses), clausesPerPoll))
	for len(c.clauses) > 0 && ctx.Err() == nil {
		n := min(len(c.clauses), len(batch))
		for i, l := range c.clauses[:n] {
			batch[i] = C.int(l.dimacs())
		}
		C.add_all(c.session, &batch[0], C.int(n))
		c.clauses = c.clauses[n:]
	}
	if len(c.clauses) == 0 {
		c.clauses = nil
	}
	return ctx.Err()
}

func (c *cadical) search(ctx context.Context) (bool, error) {
	defer runtime.KeepAlive(c)
	C.set_stop(c.session, 0)
	stopped := make(chan struct{})
	disarm := context.AfterFunc(ctx, func() {
		C.set_stop(c.session, 1)
		close(stopped)
	})
	result := C.ccadical_solve(c.session.solver)
	if !disarm() {
		<-stopped // or it might stop the next search
	}
	const unsolved, satisfiable = 0, 10
	if result == unsolved {
		return false, cmp.Or(ctx.Err(), fmt.Errorf("CaDiCaL %w", ErrUnknown))
	}
	return result == satisfiable, nil
}
