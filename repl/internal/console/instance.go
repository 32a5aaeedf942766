package console

import (
	"cmp"
	"context"
	"fmt"

	"assay/lang/plural"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/display"
	"assay/repl/internal/render"
)

// View is an instance as the formats for programs take it.
func View(instance *explore.Instance) render.View {
	return render.View{Model: instance.Model, Instance: instance.Instance}
}

// Title is the heading of an instance with a number, which counts from 1.
func Title(instance *explore.Instance, number int) string {
	text := fmt.Sprint("instance ", number)
	if instance.Temporal {
		text = fmt.Sprintf("trace %d, of %s", number, plural.Count(len(instance.States), "state"))
	}
	if instance.ByOverflow {
		text += ", due to overflow"
	}
	return text
}

// WriteInstance writes the tables of an instance or, for a trace or a projection, the changes in each step.
func (c *Console) WriteInstance(
	ctx context.Context, page render.Page, d *display.Display, instance *explore.Instance, request display.Request,
) {
	sequence, err := d.Sequence(ctx, instance, request)
	if c.Succeeded(nil, err) {
		page.Sequence(sequence)
	}
}

// LoadThemeBesideModel applies the theme that goes with the model, if there is one. The note ends in how to do without.
func (c *Console) LoadThemeBesideModel(ctx context.Context, d *display.Display, turnOff string) {
	c.Report(d.LoadBesideModel(ctx)...)
	if d.Path() != "" {
		c.Note("using the theme " + d.Path() + "; `" + turnOff + "` does without")
	}
}

// WarnOfBrokenFact looks at the current instance of session, which was read from path.
func (c *Console) WarnOfBrokenFact(ctx context.Context, session *explore.Session, path string) {
	fact, err := session.BrokenFact(ctx, session.Current())
	if err != nil {
		c.NoteUnchecked(err)
	}
	if fact != nil {
		message := "the instance in " + path + " does not meet " + cmp.Or(fact.Origin, "this declaration")
		c.Report(fact.Span.Warning(source.Unreadable, message))
	}
}

// NoteUnchecked says that err kept an instance from being checked against the facts.
func (c *Console) NoteUnchecked(err error) {
	c.Note("an instance was not checked against all the facts, and may break one: " + Describe(err))
}
