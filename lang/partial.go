package lang

import (
	"context"
	"maps"
	"slices"

	"assay/lang/internal/check"
	"assay/lang/internal/outline"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// maxRepairs bounds the paragraphs that are repaired in one model, each at the cost of a few parses.
const maxRepairs = 50

// Index gives the index of the model in a file, even if that has errors, which [Files.Load] reports.
// A line or paragraph that cannot be parsed is passed over, as is an open that fails, and the rest is checked.
// The error is a [*source.Diagnostic]: the file cannot be read, it has too many syntax errors, or ctx has ended.
func (f Files) Index(ctx context.Context, path string, dialect Dialect) (*Index, error) {
	x, found := f.index(ctx.Done(), path, dialect)
	if x == nil {
		return nil, firstError(found)
	}
	return x, nil
}

func (f Files) index(stop syntax.Stop, path string, dialect Dialect) (x *Index, found source.Diagnostics) {
	defer conclude(&found)
	r := &repairer{stop: stop, files: text.Files(f), path: path, dialect: dialect, originals: map[string]string{}}
	r.files.Overlay = map[string]string{}
	for path, buffer := range f.Overlay {
		r.files.Overlay[r.files.Key(path)] = buffer
	}
	d, problem := r.repairedDraft()
	if problem != nil {
		return nil, source.Diagnostics{problem}
	}
	checker, uses, failed := check.Resolve(stop, d.modules)
	if failed && dialect.chosenFor(d.main.Source) == Detected {
		if older, ok := r.inBestVersions(d); ok {
			d = older
			checker, uses, _ = check.Resolve(stop, d.modules)
		}
	}
	r.restore(&d)
	return newIndex(stop, text.Files(f), d, checker, uses), nil
}

func firstError(found source.Diagnostics) *source.Diagnostic {
	for _, d := range found {
		if d.Severity == source.Error {
			return d
		}
	}
	return nil
}

// A repairer blanks parts of the files of a model, in an overlay of its own, until the model can be checked.
// That is error recovery for every dialect, and needs none in their parsers.
type repairer struct {
	stop    syntax.Stop
	files   text.Files // its Overlay is by key
	path    string
	dialect Dialect

	originals map[string]string // the text of each file that has been repaired, by key
	repaired  []source.Span
}

// parse gives the draft, or the first error that keeps the model from the checker.
func (r *repairer) parse() (draft, *source.Diagnostic) {
	src, err := r.files.ReadModel(r.path)
	if err != nil {
		return draft{}, source.Span{}.Error(source.Unreadable, err.Error())
	}
	main, front, found := r.dialect.chosenFor(src).parse(r.stop, r.files, src)
	d := draft{main: main, front: front}
	if !found.Failed() {
		d.modules, found = front.loadModules(r.stop, main)
	}
	return d, firstError(found)
}

func (r *repairer) repairedDraft() (draft, *source.Diagnostic) {
	d, problem := r.parse()
	for problem != nil {
		src := problem.Span.File
		if src == nil || src.Library || len(r.repaired) == maxRepairs {
			return draft{}, problem
		}
		texts, blamed := outline.Of(r.stop, src, keywordsOf(d.front)).Repairs(problem.Span.Start)
		if len(texts) == 0 {
			return draft{}, problem
		}
		key := r.files.Key(src.Name)
		if _, known := r.originals[key]; !known {
			r.originals[key] = src.Text
		}
		r.repaired = append(r.repaired, blamed)
		for _, repaired := range texts {
			r.files.Overlay[key] = repaired
			d, problem = r.parse()
			if problem == nil || !r.isWithin(problem.Span, blamed) {
				break
			}
		}
	}
	return d, nil
}

// isWithin compares places in two readings of a file.
func (r *repairer) isWithin(place, span source.Span) bool {
	sameFile := place.File != nil && r.files.Key(place.File.Name) == r.files.Key(span.File.Name)
	return sameFile && span.Start <= place.Start && place.Start <= span.End
}

// inBestVersions parses d again if its type errors show that a file is in an older version of Alloy.
func (r *repairer) inBestVersions(d draft) (older draft, ok bool) {
	src := d.main.Source
	best := versionSearch{r.stop, r.files, src}.best()
	if !slices.ContainsFunc(slices.Collect(maps.Values(best.readings)), isOld) {
		return draft{}, false
	}
	main, front, found := parseWith(r.stop, r.files, src, best.readings)
	older = draft{main: main, front: front}
	if !found.Failed() {
		older.modules, found = front.loadModules(r.stop, main)
	}
	return older, !found.Failed()
}

func isOld(reading syntax.Reading) bool { return reading.Version != syntax.Alloy6 }

// restore gives the files of d their own text back, which has the same offsets, and tells d what was repaired.
func (r *repairer) restore(d *draft) {
	sources := []*source.File{d.main.Source}
	for _, m := range d.modules {
		sources = append(sources, m.File.Source)
	}
	for _, sig := range d.main.Sigs { // Forge gathers all files in one tree
		sources = append(sources, sig.Name.Span.File)
	}
	for _, f := range d.main.Funcs {
		sources = append(sources, f.Name.Span.File)
	}
	restored := map[*source.File]bool{}
	for _, src := range sources {
		if src == nil || src.Library || restored[src] {
			continue
		}
		restored[src] = true
		key := r.files.Key(src.Name)
		if original, ok := r.originals[key]; ok {
			src.Text = original
		}
		for _, span := range r.repaired {
			if r.files.Key(span.File.Name) == key {
				span.File = src
				d.skipped = append(d.skipped, span)
			}
		}
	}
}
