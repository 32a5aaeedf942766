package lang

import (
	"maps"
	"slices"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

type alloyFrontEnd struct {
	files   syntax.Dialect
	entries syntax.Version // that of the main file
}

func (a alloyFrontEnd) parseEntry(stop syntax.Stop, src *source.File) syntax.Entry {
	return syntax.ParseEntry(stop, src, a.entries)
}

func (a alloyFrontEnd) loadModules(stop syntax.Stop, main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	return modules.Load(stop, text.Files{}, main, a.files)
}

func compileAs(stop syntax.Stop, src *source.File, version syntax.Version) (*Model, source.Diagnostics) {
	main, found := syntax.ParseFile(stop, src, version)
	if found.Failed() {
		return nil, found
	}
	return build(stop, main, alloyFrontEnd{version, version})
}

// An attempt is the outcome of one choice of a version for each file.
type attempt struct {
	readings syntax.Readings
	model    *Model
	found    source.Diagnostics
}

func try(stop syntax.Stop, src *source.File, readings syntax.Readings) attempt {
	a := attempt{readings: readings}
	var main *syntax.File
	if main, a.found = syntax.ParseFile(stop, src, readings); !a.found.Failed() {
		a.model, a.found = build(stop, main, alloyFrontEnd{readings, readings[src.Name].Version})
	}
	return a
}

func (a attempt) errorsIn(file string) source.Diagnostics {
	return slices.DeleteFunc(slices.Clone(a.found), func(d *source.Diagnostic) bool {
		return d.Severity != source.Error || d.Span.File == nil || d.Span.File.Name != file
	})
}

// compileEachVersion reads each file in the newest version in which it is valid. Parsing nearly
// always decides that, but `p(x)` and `x.f'` parse as Alloy 6, and only then fail to type-check.
func compileEachVersion(stop syntax.Stop, src *source.File) (*Model, source.Diagnostics) {
	best := try(stop, src, syntax.Readings{})
	for improved := true; improved && best.model == nil; {
		best, improved = best.withOlderFile(stop, src)
	}
	var notes source.Diagnostics
	for _, file := range slices.Sorted(maps.Keys(best.readings)) {
		reading := best.readings[file]
		if reading.Version == syntax.Alloy6 {
			continue
		}
		if slices.ContainsFunc(best.errorsIn(file), missesTemporalKeyword) {
			if _, found := syntax.ParseFile(stop, reading.Because.File, syntax.Alloy6); found.Failed() {
				return nil, found
			}
		}
		notes = append(notes, reading.Because.Note(source.Dialect, "this is not Alloy 6, so the file is read as "+describe(reading.Version)))
	}
	return best.model, append(notes, best.found...)
}

// withOlderFile looks for one file with errors that gets further in an older version.
func (a attempt) withOlderFile(stop syntax.Stop, src *source.File) (attempt, bool) {
	for _, file := range slices.Sorted(maps.Keys(a.readings)) {
		errors, reading := a.errorsIn(file), a.readings[file]
		if !slices.ContainsFunc(errors, dependsOnVersion) {
			continue
		}
		if reading.Version == syntax.Alloy6 {
			reading.Because = errors[0].Span
		}
		for reading.Version++; reading.Version <= syntax.Alloy3; reading.Version++ {
			if _, found := syntax.ParseFile(stop, errors[0].Span.File, reading.Version); found.Failed() {
				continue
			}
			older := try(stop, src, a.readings.With(file, reading))
			if left := older.errorsIn(file); len(left) == 0 || syntax.GetsFurther(left, errors) && !slices.ContainsFunc(left, missesTemporalKeyword) {
				return older, true
			}
		}
	}
	return a, false
}

func dependsOnVersion(d *source.Diagnostic) bool {
	return d.Code == source.Syntax || d.Code == source.UnknownName || d.Code == source.Mistyped || d.Code == source.Arity
}

// missesTemporalKeyword is the sign that a file was meant as Alloy 6 after all.
func missesTemporalKeyword(d *source.Diagnostic) bool {
	return d.Code == source.UnknownName && syntax.IsTemporalKeyword(d.Span.Text())
}

func describe(older syntax.Version) string {
	if older == syntax.Alloy3 {
		return "Alloy 3, with calls in round brackets, `option`, and ?, ! and + on arrows"
	}
	return "Alloy 4, where a name may hold primes and the temporal keywords are plain names"
}
