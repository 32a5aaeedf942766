package lsp

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"assay/lang/source"
)

// A run is a command of a model that a lens has started.
type run struct {
	path     string
	position int            // among the commands of the model
	sources  []*source.File // what the model was then
	token    progressToken
	cancel   context.CancelFunc

	verdict *verdict // nil until it ends
}

// A runTable has the latest run of each command. It is safe for concurrent use.
type runTable struct {
	mutex    sync.Mutex
	runs     []*run
	tokens   int // how many have been made
	isClosed bool
}

func (t *runTable) newToken() progressToken {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.tokens++
	return fmt.Appendf(nil, `"assay-run-%d"`, t.tokens)
}

// begin stops and replaces any earlier run of the same command.
func (t *runTable) begin(r *run) {
	t.remove(func(other *run) bool { return other.path == r.path && other.position == r.position })
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.runs = append(t.runs, r)
	if t.isClosed {
		r.cancel()
	}
}

func (t *runTable) end(r *run, v *verdict) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	r.verdict = v
}

// status tells whether a command is running, or else gives its verdict, if it has one and the model is unchanged.
func (t *runTable) status(path string, position int, sources []*source.File) (v *verdict, isRunning bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, r := range t.runs {
		if r.path == path && r.position == position && (r.verdict == nil || sameSources(r.sources, sources)) {
			return r.verdict, r.verdict == nil
		}
	}
	return nil, false
}

func sameSources(a, b []*source.File) bool {
	return slices.EqualFunc(a, b, func(a, b *source.File) bool { return *a == *b })
}

func (t *runTable) stop(matches func(*run) bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, r := range t.runs {
		if matches(r) {
			r.cancel()
		}
	}
}

func (t *runTable) remove(matches func(*run) bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.runs = slices.DeleteFunc(t.runs, func(r *run) bool {
		if matches(r) {
			r.cancel()
		}
		return matches(r)
	})
}

// forget stops the runs of a file, and drops their verdicts.
func (t *runTable) forget(path string) { t.remove(func(r *run) bool { return r.path == path }) }

// close stops all runs, and any that begins later.
func (t *runTable) close() {
	t.mutex.Lock()
	t.isClosed = true
	t.mutex.Unlock()
	t.stop(func(*run) bool { return true })
}
