package eval

import (
	"context"
	"slices"

	"assay/eval/internal/operation"
	"assay/lang/core"
)

// A Frame says what an operation leaves free to change in any way. That is usually a forgotten frame condition.
type Frame struct {
	Operation *core.Func
	// Sigs and Fields are those that can change, and that neither the operation nor anything
	// that holds beside it mentions in the next state.
	Sigs   []*core.Sig
	Fields []*core.Field
}

// Frames gives one Frame for each operation that the facts of model, or one of commands, can take a step with.
// It needs no instance. Its error is that of ctx.
func Frames(ctx context.Context, model *core.Model, commands ...*core.Command) (frames []Frame, err error) {
	in := &interpreter{ctx: ctx}
	defer in.recoverAbort(&err)
	orders := []*operation.Order{nil}
	if !model.Mutable() {
		orders = operation.Orders(model)
	}
	if len(commands) == 0 {
		commands = []*core.Command{nil}
	}
	for _, order := range orders {
		for _, command := range commands {
			formulas := assertedFormulas(model, command)
			for _, gap := range operation.New(order, formulas, in.step).Gaps(model, formulas) {
				if !slices.ContainsFunc(frames, func(f Frame) bool { return f.Operation == gap.Operation }) {
					frames = append(frames, frameOf(gap))
				}
			}
		}
	}
	return frames, nil
}

func frameOf(gap operation.Gap) Frame {
	frame := Frame{Operation: gap.Operation}
	for _, r := range gap.Unconstrained {
		if r.Sig != nil {
			frame.Sigs = append(frame.Sigs, r.Sig)
		} else {
			frame.Fields = append(frame.Fields, r.Field)
		}
	}
	return frame
}
