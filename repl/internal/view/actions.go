package view

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
)

// An action is a request of the page. None names a file or a program. page/types.js describes the fields.
type action struct {
	Verb     string `json:"verb"`
	Position int    `json:"position"`
	State    int    `json:"state"`
	Text     string `json:"text"`
}

// A reply has a message for the user, if the action needs one.
type reply struct {
	Message string `json:"message,omitempty"`
	Failed  bool   `json:"failed,omitempty"`
	Marked  string `json:"marked,omitempty"` // the part of the action's text that is at fault
	Actions int    `json:"actions,omitempty"`
}

// perform waits until the shell is idle. The page cancels an action by dropping its request, which ends ctx.
func (v *View) perform(ctx context.Context, s *service, a action) reply {
	progress := func(p explore.Progress) {
		s.feed.publish(activityTopic, activity{Progress: fmt.Sprintf("%.0f s", p.Elapsed.Seconds())})
	}
	var r reply
	err := v.borrow(ctx, progress, func(ctx context.Context) (err error) {
		defer s.markOutdated()
		defer s.feed.publish(activityTopic, activity{})
		v.actions++
		r.Actions = v.actions
		r.Message, err = v.apply(ctx, a)
		if errors.Is(err, context.Canceled) && context.Cause(ctx) == errPreempted {
			v.announce("stopped its work, so that the shell can go on")
			return errors.New("stopped, because the shell needed the session")
		}
		return err
	})
	r.Failed = err != nil
	if d, hasPlace := errors.AsType[*source.Diagnostic](err); hasPlace {
		r.Message = d.Message
		r.Marked = d.Span.Text()
	} else if r.Failed {
		r.Message = console.Describe(err)
	}
	return r
}

func (v *View) apply(ctx context.Context, a action) (message string, err error) {
	if v.session.Current() == nil {
		return "", explore.ErrNoInstance
	}
	switch a.Verb {
	case "next", "back", "fork", "state":
		if a.Position != v.session.Position() {
			return "", errors.New("the shell has moved to another instance meanwhile")
		}
		return v.move(ctx, a)
	case "hide", "unhide", "attribute", "project", "unproject":
		return "", v.editTheme(a.Verb, a.Text)
	case "evaluate":
		return "", v.evaluate(ctx, strings.TrimSpace(a.Text))
	}
	return "", fmt.Errorf("there is no action %q", a.Verb)
}

// move gives a message if there is nowhere to go. Next goes through the instances seen before it looks for a new one.
func (v *View) move(ctx context.Context, a action) (message string, err error) {
	var found explore.Move
	switch {
	case a.Verb == "state":
		err = v.session.GoToState(a.State)
	case a.Verb == "back":
		err = v.session.GoTo(a.Position - 1)
	case a.Verb == "next" && a.Position+1 < len(v.session.Seen()):
		err = v.session.GoTo(a.Position + 1)
	case a.Verb == "next":
		message = "There are no more within this scope."
		found, err = v.session.Next(ctx)
	default:
		message = "There is no other way to go on from this state within this scope."
		found, err = v.session.NextTrace(ctx, explore.Fork)
	}
	if err != nil || message != "" && found.Instance == nil {
		return message, err
	}
	v.announce("moved to " + v.place(a.Verb))
	return "", nil
}

// place says where a move has led.
func (v *View) place(verb string) string {
	current := v.session.Current()
	title := console.Title(current, v.session.Position()+1)
	switch verb {
	case "state":
		return current.StateName(v.session.State())
	case "fork":
		return title + ", at " + current.StateName(v.session.State())
	}
	return title
}

func (v *View) editTheme(verb, name string) (err error) {
	did := ":" + verb + " " + name
	switch verb {
	case "hide":
		err = v.display.Hide(name)
	case "unhide":
		err = v.display.Unhide(name)
	case "attribute":
		err = v.display.ShowAsAttribute(name)
	default:
		names := slices.Clone(v.display.Theme().Projection())
		names = slices.DeleteFunc(names, func(n string) bool { return n == name })
		if verb == "project" {
			names = append(names, name)
		}
		err = v.display.Project(names...)
		did = ":project " + strings.Join(names, " ")
		if len(names) == 0 {
			did += "off"
		}
	}
	if err == nil {
		v.announce("did " + did)
	}
	return err
}

// errOnlyEvaluates is for a declaration, a command of the model, or one of the shell.
var errOnlyEvaluates = errors.New("this box takes an expression, a formula or :why; type anything else in the shell")

// evaluate lights up text, which may start with :why, or nothing if it is empty.
func (v *View) evaluate(ctx context.Context, text string) error {
	formula, isWhy := strings.CutPrefix(text+" ", ":why ")
	formula = strings.TrimSpace(formula)
	switch {
	case text == "":
		v.query = nil
		return nil
	// Even to check a paragraph could read a file, since it may be an `open`.
	case strings.HasPrefix(formula, ":"), formula != "" && v.session.Model().IsParagraphs(ctx, formula):
		return errOnlyEvaluates
	case isWhy:
		reason, err := v.explain(ctx, formula)
		if err == nil {
			v.ShowReason(formula, reason)
		}
		return err
	}
	value, err := v.session.Evaluate(ctx, text)
	if err == nil {
		v.ShowValue(text, value)
	}
	return err
}
