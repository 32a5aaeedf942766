// Package display is the state that front ends share about how instances are shown: the current theme. It joins that
// with an instance of a session, and with the values and events to show beside it, into a scene.View.
package display

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"assay/history/atomicfile"
	"assay/lang"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/task"
	"assay/repl/internal/theme"
)

// A Display holds the theme of a session. Like the session, it is not safe for concurrent use.
type Display struct {
	session *explore.Session
	theme   theme.Theme
	path    string // of the file that the theme was read from or saved to
	edited  bool   // since then
}

// New makes a Display with no theme.
func New(session *explore.Session) *Display { return &Display{session: session} }

// Theme is the current theme.
func (d *Display) Theme() theme.Theme { return d.theme }

// Path names the theme's file. It is empty if there is none.
func (d *Display) Path() string { return d.path }

// Edited reports whether the theme has changes that are not in its file.
func (d *Display) Edited() bool { return d.edited }

// Clear goes back to having no theme.
func (d *Display) Clear() { *d = Display{session: d.session} }

// Load reads a theme. If that fails, the current one stays.
func (d *Display) Load(ctx context.Context, path string) (source.Diagnostics, error) {
	file, err := task.Run(ctx, nil, func() (*source.File, error) { return lang.ReadFile(path) })
	if err != nil {
		return nil, err
	}
	loaded, diagnostics := theme.Parse(file)
	if diagnostics.Failed() {
		return diagnostics, diagnostics[0]
	}
	*d = Display{session: d.session, theme: loaded, path: path}
	return diagnostics, nil
}

// LoadBesideModel replaces the theme by the one that goes with the session's file, or by none.
func (d *Display) LoadBesideModel(ctx context.Context) source.Diagnostics {
	d.Clear()
	path, found := theme.Beside(d.session.File().Path)
	if !found {
		return nil
	}
	return d.loadUnasked(ctx, path)
}

// Reload reads the theme's file again, unless that would lose edits.
func (d *Display) Reload(ctx context.Context) source.Diagnostics {
	if d.path == "" || d.edited {
		return nil
	}
	return d.loadUnasked(ctx, d.path)
}

// loadUnasked gives only warnings, since a bad theme is no reason for a model to fail.
func (d *Display) loadUnasked(ctx context.Context, path string) source.Diagnostics {
	diagnostics, err := d.Load(ctx, path)
	if err == nil {
		return diagnostics
	}
	problem, hasPlace := errors.AsType[*source.Diagnostic](err)
	if !hasPlace {
		problem = source.Span{}.Error(source.Unreadable, err.Error())
	}
	return source.Diagnostics{problem.Span.Warning(problem.Code, problem.Message+"; it is not used")}
}

// Save writes the theme to a file that the Analyzer can open.
func (d *Display) Save(path string) error {
	if !strings.EqualFold(filepath.Ext(path), theme.Extension) { // so that a slip cannot overwrite the model
		return fmt.Errorf("the name of a theme's file must end in %s", theme.Extension)
	}
	if err := atomicfile.Write(path, d.theme.Encode()); err != nil {
		return err
	}
	d.path = path
	d.edited = false
	return nil
}

// ProjectionToOffer names a signature that the current instance would read better projected over, or is empty.
func (d *Display) ProjectionToOffer() string {
	if d.session.Current() == nil {
		return ""
	}
	time := d.View(d.session.Current()).TimeLike()
	if time == nil || slices.Contains(d.theme.Projection(), time.Name) {
		return ""
	}
	return time.Name
}
