package enumerate

import (
	"cmp"
	"context"
	"errors"

	"assay/eval/rel"
	"assay/history/canon"
	"assay/kodkod"
)

// Minimize gives a part of base from which no tuple can be dropped, or nil if base is such.
// It may have been seen before.
func (e *Explorer) Minimize(ctx context.Context, base *Found) (*Found, error) {
	if err := e.findAgain(ctx, base); err != nil {
		return nil, err
	}
	search, err := e.searchWithSymmetries(ctx)
	if err != nil {
		return nil, err
	}
	solution, err := search.Minimize(ctx, base.solution)
	if solution == nil {
		return nil, err
	}
	found, err := e.verify(ctx, solution)
	if err != nil {
		return nil, err
	}
	found.search = search
	return found, nil
}

// searchWithSymmetries gives a second live solver. The explorer's own cannot serve: it has blocked the instances
// seen, and most renamings of the others.
func (e *Explorer) searchWithSymmetries(ctx context.Context) (_ *kodkod.Search, err error) {
	if e.symmetric == nil {
		options := e.options
		options.KeepSymmetries = true
		e.symmetric, err = kodkod.Start(ctx, e.model, e.Command, options)
	}
	return e.symmetric, err
}

// Twin gives the one of others that is a renaming of found, or nil.
func (e *Explorer) Twin(ctx context.Context, found *Found, others []*Found) (*Found, error) {
	form, err := canon.FormOf(ctx, e.model, found.Instance)
	if err != nil {
		return nil, err
	}
	for _, other := range others {
		otherForm, err := canon.FormOf(ctx, e.model, other.Instance)
		if err != nil {
			return nil, err
		}
		if otherForm.Key == form.Key {
			return other, nil
		}
	}
	return nil, nil
}

// As gives f as it is after a change to the model. instance is its value in terms of the new model.
func (f *Found) As(instance *rel.Instance) *Found {
	return &Found{Instance: instance, ByOverflow: f.ByOverflow, former: cmp.Or(f.solution, f.former)}
}

// findAgain finds base among the solutions of the present model, if it was found before that changed.
func (e *Explorer) findAgain(ctx context.Context, base *Found) error {
	if base.solution != nil {
		return nil
	}
	search, err := e.searchWithSymmetries(ctx)
	if err != nil {
		return err
	}
	solution, err := search.Retrace(ctx, base.former)
	if err != nil {
		return err
	}
	if solution == nil {
		return errModelChanged
	}
	was, err := canon.FormOfStart(ctx, e.model, base.Instance, len(base.States))
	if err != nil {
		return err
	}
	now, err := canon.FormOfStart(ctx, e.model, solution.Instance, len(base.States))
	if err != nil {
		return err
	}
	if was.Key != now.Key {
		return errModelChanged
	}
	copy(solution.Instance.Atoms, base.Atoms) // they are in the same order, and may have had other names
	base.solution = solution
	base.search = search
	return nil
}

var errModelChanged = errors.New("the signatures or fields have changed since this instance was found; " +
	"use plain :next, or run the command again, and go on from there")
