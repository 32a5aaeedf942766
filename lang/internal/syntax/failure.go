package syntax

import "assay/lang/source"

// The parsers of all dialects give up by a panic with a *source.Diagnostic or an Unfinished.

// Unfinished is an error that more text could mend.
type Unfinished struct{ Problem *source.Diagnostic }

// Attempt gives the error with which work gives up, or nil.
func Attempt(work func()) (problem *source.Diagnostic, unfinished bool) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *source.Diagnostic:
			problem = thrown
		case Unfinished:
			problem = thrown.Problem
			unfinished = true
		default:
			panic(thrown)
		}
	}()
	work()
	return nil, false
}

// AttemptEntry gives the result of parse, or an Entry with the error that ends it.
func AttemptEntry(parse func() Entry) (entry Entry) {
	entry.Error, entry.Unfinished = Attempt(func() { entry = parse() })
	return entry
}

// A Stop is closed when reading should end. A nil one never is.
type Stop <-chan struct{}

// Stopped is the panic that ends reading early. No Attempt recovers it.
type Stopped struct{}

// Poll panics with Stopped once s is closed.
func (s Stop) Poll() {
	select {
	case <-s:
		panic(Stopped{})
	default:
	}
}
