package lang

import (
	"maps"
	"slices"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// An alloyFrontEnd reads Alloy 3 to 6.
type alloyFrontEnd struct {
	files   text.Files
	modules syntax.Dialect
	entries syntax.Version // that of the main file
}

func (a alloyFrontEnd) parseEntry(stop syntax.Stop, src *source.File) syntax.Entry {
	return syntax.ParseEntry(stop, src, a.entries)
}

func (a alloyFrontEnd) loadModules(stop syntax.Stop, main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	return modules.Load(stop, a.files, main, a.modules)
}

func compileAs(
	stop syntax.Stop, files text.Files, src *source.File, version syntax.Version,
) (*Model, source.Diagnostics) {
	main, found := syntax.ParseFile(stop, src, version)
	if found.Failed() {
		return nil, found
	}
	return build(stop, main, alloyFrontEnd{files, version, version})
}

// parseWith parses src, and then its modules, in no newer versions than readings say.
func parseWith(
	stop syntax.Stop, files text.Files, src *source.File, readings syntax.Readings,
) (*syntax.File, frontEnd, source.Diagnostics) {
	main, found := syntax.ParseFile(stop, src, readings)
	return main, alloyFrontEnd{files, readings, readings[src.Name].Version}, found
}

// compileEachVersion reads each file in the newest version in which it is valid, with a note if that is an old one.
func compileEachVersion(stop syntax.Stop, files text.Files, src *source.File) (*Model, source.Diagnostics) {
	best := versionSearch{stop, files, src}.best()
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
		message := "this is not Alloy 6, so the file is read as " + describe(reading.Version)
		notes = append(notes, reading.Because.Note(source.Dialect, message))
	}
	return best.model, append(notes, best.found...)
}

// A versionSearch looks for the version of each file of one model. Parsing nearly always
// decides that, but `p(x)` and `x.f'` parse as Alloy 6, and only then fail to type-check.
type versionSearch struct {
	stop  syntax.Stop
	files text.Files
	src   *source.File
}

// An attempt is the outcome of one choice of a version for each file.
type attempt struct {
	readings syntax.Readings
	model    *Model
	found    source.Diagnostics
}

func (s versionSearch) best() attempt {
	best := s.try(syntax.Readings{})
	for best.model == nil {
		older, improves := s.withOlderFile(best)
		if !improves {
			break
		}
		best = older
	}
	return best
}

func (s versionSearch) try(readings syntax.Readings) attempt {
	main, front, found := parseWith(s.stop, s.files, s.src, readings)
	if found.Failed() {
		return attempt{readings: readings, found: found}
	}
	model, found := build(s.stop, main, front)
	return attempt{readings, model, found}
}

// withOlderFile looks for one file with errors in a that gets further in an older version.
func (s versionSearch) withOlderFile(a attempt) (older attempt, improves bool) {
	for _, name := range slices.Sorted(maps.Keys(a.readings)) {
		errors := a.errorsIn(name)
		if !slices.ContainsFunc(errors, dependsOnVersion) {
			continue
		}
		reading := a.readings[name]
		if reading.Version == syntax.Alloy6 {
			reading.Because = errors[0].Span
		}
		src := errors[0].Span.File
		for _, version := range reading.Version.OlderFor(s.stop, src) {
			if _, found := syntax.ParseFile(s.stop, src, version); found.Failed() {
				continue
			}
			reading.Version = version
			older = s.try(a.readings.With(name, reading))
			left := older.errorsIn(name)
			if len(left) == 0 || syntax.GetsFurther(left, errors) && !slices.ContainsFunc(left, missesTemporalKeyword) {
				return older, true
			}
		}
	}
	return attempt{}, false
}

func (a attempt) errorsIn(file string) source.Diagnostics {
	return slices.DeleteFunc(slices.Clone(a.found), func(d *source.Diagnostic) bool {
		return d.Severity != source.Error || d.Span.File == nil || d.Span.File.Name != file
	})
}

func dependsOnVersion(d *source.Diagnostic) bool {
	return slices.Contains([]source.Code{source.Syntax, source.UnknownName, source.Mistyped, source.Arity}, d.Code)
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
