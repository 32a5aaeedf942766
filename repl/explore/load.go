package explore

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/task"
)

// Load replaces the model, what was entered and the instances seen. After an error, all stays as it was.
func (s *Session) Load(ctx context.Context, path string) (source.Diagnostics, error) {
	model, diagnostics, err := s.options.loadModel(ctx, path)
	if err != nil {
		if s.file.path == "" || s.file.path == path { // a first file is remembered, to be tried again
			s.file.path = path
			s.file.recordFailure(diagnostics, err)
		}
		return diagnostics, err
	}
	if s.file.path != "" && s.file.path != path {
		s.watches = nil
	}
	s.file.path = path
	s.file.recordSuccess(model)
	s.replaceModel(model)
	return diagnostics, nil
}

func (s *Session) replaceModel(model *lang.Model) {
	s.workspace = workspace{model: model}
	s.undo = nil
	s.visits = visits{}
	s.latest = nil
	s.refuted = nil
}

func (o Options) loadModel(ctx context.Context, path string) (*lang.Model, source.Diagnostics, error) {
	return o.compile(ctx, func(ctx context.Context) (*lang.Model, source.Diagnostics) {
		return o.Files.Load(ctx, path, o.Dialect)
	})
}

// compile calls read within the time limit.
func (o Options) compile(
	ctx context.Context, read func(context.Context) (*lang.Model, source.Diagnostics),
) (*lang.Model, source.Diagnostics, error) {
	ctx, cancel := o.withLimit(ctx)
	defer cancel()
	type compiled struct {
		model       *lang.Model
		diagnostics source.Diagnostics
	}
	result, err := task.Run(ctx, nil, func() (compiled, error) {
		model, diagnostics := read(ctx)
		return compiled{model, diagnostics}, nil
	})
	if err != nil {
		return nil, nil, err
	}
	diagnostics, err := readingResult(ctx, result.diagnostics)
	return result.model, diagnostics, err
}

// readingResult gives the error of reading some text. If the end of ctx stopped that, the diagnostics mean nothing.
func readingResult(ctx context.Context, diagnostics source.Diagnostics) (source.Diagnostics, error) {
	if diagnostics.Failed() && ctx.Err() != nil {
		return nil, task.Err(ctx)
	}
	return diagnostics, firstError(diagnostics)
}

// Reload reads the file again, and then what was entered since. After an error, all stays as it was.
func (s *Session) Reload(ctx context.Context) (Change, error) {
	if s.file.path == "" {
		return Change{}, ErrNoFile
	}
	model, diagnostics, err := s.options.loadModel(ctx, s.file.path)
	change := Change{Diagnostics: diagnostics}
	var steps []workspace
	if err == nil {
		steps, err = s.replay(ctx, model, &change)
	}
	if err == nil {
		err = s.switchTo(ctx, steps[len(steps)-1], &change)
	}
	if err != nil {
		s.file.recordFailure(diagnostics, err)
		return Change{Diagnostics: diagnostics}, err
	}
	s.undo = nil
	for _, step := range steps[:len(steps)-1] {
		s.pushUndo(step)
	}
	s.file.recordSuccess(model)
	s.file.track(s.model.Sources()[1:]) // an entry may have opened one
	return change, nil
}

// replay applies the entries to model. It gives the workspace before them, and that after each one that still fits.
func (s *Session) replay(ctx context.Context, model *lang.Model, change *Change) ([]workspace, error) {
	current := workspace{model: model}
	steps := []workspace{current}
	for _, src := range s.entries {
		names := current.names
		names.Instance = s.Current().typesByName() // for the lets that name atoms
		entry, diagnostics := current.model.Read(ctx, src, names)
		if ctx.Err() != nil {
			return nil, task.Err(ctx)
		}
		if diagnostics.Failed() {
			change.LeftOut = append(change.LeftOut, LeftOut{src.Text, diagnostics})
			continue
		}
		change.Diagnostics = append(change.Diagnostics, diagnostics...)
		current = current.with(entry, src)
		steps = append(steps, current)
	}
	return steps, nil
}

// A FileStatus describes the file of the model.
type FileStatus struct {
	Path    string      // empty if there is none
	Stale   bool        // it did not load when last read, so the model is an older one
	Problem source.Span // the first error then, if it has a place
}

// File describes the file of the model.
func (s *Session) File() FileStatus {
	return FileStatus{Path: s.file.path, Stale: s.file.stale, Problem: s.file.problem}
}

// ChangedOnDisk names one of the model's files that was edited since it was read, or gives "". It tells of each edit
// once. A file that is gone counts as unchanged, and so does every file if [Options.Files] is set.
func (s *Session) ChangedOnDisk() string {
	if files := s.options.Files; files.FS != nil || files.Overlay != nil {
		return ""
	}
	for _, path := range slices.Sorted(maps.Keys(s.file.texts)) {
		if text, ok := textOnDisk(path); ok && text != s.file.texts[path] {
			s.file.texts[path] = text
			return path
		}
	}
	return ""
}

// A modelFile is where the model came from.
type modelFile struct {
	path    string
	stale   bool
	problem source.Span
	texts   map[string]string // of that file and those that it opens, as last read; a time stamp can miss a quick edit
}

func (f *modelFile) recordSuccess(model *lang.Model) {
	f.stale = false
	f.problem = source.Span{}
	f.texts = nil
	f.track(model.Sources())
}

// recordFailure notes what the failed attempt read, so that only a further edit counts as a change.
func (f *modelFile) recordFailure(diagnostics source.Diagnostics, err error) {
	f.stale = true
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		f.problem = d.Span
	}
	if task.Stopped(err) {
		return
	}
	paths := append(slices.Collect(maps.Keys(f.texts)), f.path)
	for _, d := range diagnostics {
		if src := d.Span.File; src != nil && !src.Library {
			paths = append(paths, src.Name)
		}
	}
	for _, path := range paths {
		text, _ := textOnDisk(path)
		f.track([]*source.File{{Name: path, Text: text}})
	}
}

func (f *modelFile) track(sources []*source.File) {
	if f.texts == nil {
		f.texts = map[string]string{}
	}
	for _, src := range sources {
		f.texts[src.Name] = src.Text
	}
}

// textOnDisk never reads a pipe, which would wait or take the user's input.
func textOnDisk(path string) (text string, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	src, err := lang.ReadFile(path)
	if err != nil {
		return "", false
	}
	return src.Text, true
}
