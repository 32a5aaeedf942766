package display

import (
	"context"
	"slices"
	"strconv"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/explore"
	"assay/repl/internal/scene"
	"assay/repl/internal/task"
)

// maxDrawnTuples keeps a function such as a closure or a product from burying the instance.
const maxDrawnTuples = 500

// View is an instance with the theme, and nothing that would have to be computed.
func (d *Display) View(instance *explore.Instance) scene.View {
	return scene.View{Model: instance.Model, Instance: instance.Instance, Theme: d.theme}
}

// A Request says which snapshots of an instance to show.
type Request struct {
	// Over names signatures or atoms to project over, in place of the theme's projection.
	Over []string
	// OneState asks for State alone, and not for the whole trace.
	OneState bool
	State    int
	// Functions and Watches ask for the values of those.
	Functions, Watches bool
}

// Sequence gives an instance of the session's model, with the events of its steps. A value or event that cannot be
// computed, or not within the time limit, is left out.
func (d *Display) Sequence(ctx context.Context, instance *explore.Instance, request Request) (scene.Sequence, error) {
	v := d.View(instance)
	projection := v.ThemeProjection()
	if len(request.Over) > 0 {
		var err error
		projection, err = v.Project(request.Over...)
		if err != nil {
			return scene.Sequence{}, err
		}
	}
	if instance.Temporal || !projection.IsWhole() {
		v.Events = d.events(ctx, instance)
	}
	if request.Functions {
		d.addFunctions(ctx, &v)
	}
	if request.Watches {
		d.addWatches(ctx, &v, instance)
	}
	return task.Run(ctx, nil, func() (scene.Sequence, error) {
		if request.OneState {
			return v.StateSequence(projection, request.State), nil
		}
		return v.Sequence(projection), nil
	})
}

// Scene gives the picture of an instance, with its functions and watches.
func (d *Display) Scene(ctx context.Context, instance *explore.Instance, request Request) (scene.Scene, error) {
	request.Functions = true
	request.Watches = true
	sequence, err := d.Sequence(ctx, instance, request)
	if err != nil {
		return scene.Scene{}, err
	}
	return task.Run(ctx, nil, func() (scene.Scene, error) { return sequence.Scene(), nil })
}

func (d *Display) events(ctx context.Context, instance *explore.Instance) scene.Events {
	events := scene.Events{FromState: map[int][]string{}, Between: map[[2]rel.Atom][]string{}}
	steps, _ := d.session.Steps(ctx, instance) // the instance is worth showing without them
	for _, step := range steps {
		var texts []string
		for _, event := range step.Events {
			texts = append(texts, event.Text)
		}
		if step.Order == nil {
			events.FromState[step.From] = texts
		} else {
			events.Between[[2]rel.Atom{step.Before, step.After}] = texts
		}
	}
	return events
}

// drawnFunctions lists the user's functions that have no parameters and are not private.
func drawnFunctions(model *core.Model) []*core.Func {
	return slices.DeleteFunc(slices.Clone(model.Funcs), func(f *core.Func) bool {
		return len(f.Result) == 0 || len(f.Params) > 0 || f.Private || f.Recursion != nil
	})
}

func derivedOf(f *core.Func) scene.Derived {
	if f.Module == "" {
		return scene.Derived{Name: f.Name, Type: f.Result}
	}
	return scene.Derived{Name: f.Module + "/" + f.Name, Type: f.Result}
}

func (d *Display) addFunctions(ctx context.Context, v *scene.View) {
	subjects := d.subjects()
	hidden := map[string]bool{}
	for _, r := range subjects.Relations() {
		if r.Kind == scene.Function {
			hidden[r.Name] = subjects.Hides(r)
		}
	}
	instance := v.Instance
	for _, f := range drawnFunctions(v.Model) {
		derived := derivedOf(f)
		if hidden[derived.Name] {
			continue
		}
		if values := d.inEachState(ctx, f.Body, instance); values != nil {
			addDerived(v, derived, values)
		}
	}
}

func (d *Display) addWatches(ctx context.Context, v *scene.View, instance *explore.Instance) {
	for _, text := range d.session.Watches() {
		first, err := d.session.EvaluateIn(ctx, instance, text)
		if err != nil {
			continue
		}
		values := d.inEachState(ctx, first.Expr, instance.Instance)
		if values == nil {
			continue
		}
		watch := scene.Derived{Name: text, Watched: true}
		if !isAll(values, isScalar) {
			watch.Type = core.Type{slices.Repeat(core.Product{core.Univ}, first.Expr.Arity)}
			addDerived(v, watch, values)
			continue
		}
		for _, value := range values {
			watch.Texts = append(watch.Texts, scalarText(value))
		}
		v.Derived = append(v.Derived, watch)
	}
}

func isAll(values []eval.Value, holds func(eval.Value) bool) bool {
	return !slices.ContainsFunc(values, func(value eval.Value) bool { return !holds(value) })
}

// isScalar reports whether a value is a truth value or one integer, or is undefined.
func isScalar(value eval.Value) bool {
	_, isInt := explore.Value{Value: value}.Int()
	return isInt || value.Undefined || value.Sort == core.Formula
}

func scalarText(value eval.Value) string {
	text := explore.Value{Value: value}.String()
	if value.TrueNumber != nil {
		text += " (overflow: the true number is " + strconv.FormatInt(*value.TrueNumber, 10) + ")"
	}
	return text
}

// inEachState is nil if e has no value in some state.
func (d *Display) inEachState(ctx context.Context, e *core.Expr, instance *rel.Instance) []eval.Value {
	ctx, cancel := task.WithLimit(ctx, time.Now(), d.session.Options().Timeout)
	defer cancel()
	overflow := d.session.Overflow()
	values, err := task.Run(ctx, nil, func() (values []eval.Value, err error) {
		for state := range instance.States {
			value, err := eval.Evaluate(ctx, e, instance, state, overflow)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
		return values, nil
	})
	if err != nil {
		return nil
	}
	return values
}

// addDerived adds a relation to v. If its values are undefined or huge, it adds a remark that says so instead.
func addDerived(v *scene.View, derived scene.Derived, values []eval.Value) {
	isDrawable := func(value eval.Value) bool { return !value.Undefined && value.Tuples.Len() <= maxDrawnTuples }
	if isAll(values, isDrawable) {
		for _, value := range values {
			derived.Values = append(derived.Values, adopt(v, value))
		}
	} else {
		derived.Type = nil
		for _, value := range values {
			text := "undefined"
			if !value.Undefined {
				text = "(" + strconv.Itoa(value.Tuples.Len()) + " tuples, not drawn)"
			}
			derived.Texts = append(derived.Texts, text)
		}
	}
	v.Derived = append(v.Derived, derived)
}

// adopt gives the tuples of a value in the atoms of v, to which it adds any strings that only the value has.
func adopt(v *scene.View, value eval.Value) rel.TupleSet {
	var atoms []rel.Atom
	for tuple := range value.Tuples.All() {
		for _, atom := range tuple {
			if _, isInt := atom.Int(); !isInt && value.Instance.Atoms[atom].Sig == core.String {
				atom = stringAtom(v, value.Instance.Atoms[atom])
			}
			atoms = append(atoms, atom)
		}
	}
	return rel.NewTupleSet(value.Tuples.Arity(), atoms...)
}

func stringAtom(v *scene.View, text rel.NamedAtom) rel.Atom {
	if !slices.Contains(v.Atoms, text) {
		extended := *v.Instance
		extended.Atoms = append(slices.Clone(v.Atoms), text)
		v.Instance = &extended
	}
	return rel.Atom(slices.Index(v.Atoms, text))
}
