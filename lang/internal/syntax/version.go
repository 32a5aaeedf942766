package syntax

import (
	"maps"
	"slices"

	"assay/lang/source"
)

// A Dialect is a way to parse files: a Version, or Readings.
type Dialect interface {
	parse(stop Stop, src *source.File) (*File, source.Diagnostics)
}

// A Version is a generation of Alloy. A greater one is older.
type Version uint8

const (
	Alloy6 Version = iota
	// Alloy4 allows primes in names, and has no temporal keywords. Alloy 5 is the same.
	Alloy4
	// Alloy3 adds to Alloy4 calls in round brackets, `option`, and ?, ! and + beside an arrow.
	Alloy3
)

// A Reading is the version in which one file is read.
type Reading struct {
	Version Version
	Because source.Span // where Alloy 6 failed, if Version is older
}

// Readings parse each file in the newest version that can, and record which, by
// the file's name. A file is never read as newer than its record.
type Readings map[string]Reading

// With is a copy of r in which a file has another reading.
func (r Readings) With(name string, reading Reading) Readings {
	changed := maps.Clone(r)
	changed[name] = reading
	return changed
}

// parse tries each version from the recorded one on. If none parses src, the errors are those of the one that got
// furthest.
func (r Readings) parse(stop Stop, src *source.File) (*File, source.Diagnostics) {
	best := r[src.Name]
	file, found := best.Version.parse(stop, src)
	var candidates []Version
	if len(found) > 0 {
		candidates = best.Version.OlderFor(stop, src)
	}
	for _, older := range candidates {
		if len(found) == 0 || found[0].Code == source.Limit {
			break
		}
		olderFile, olderFound := older.parse(stop, src)
		if len(olderFound) > 0 && !GetsFurther(olderFound, found) {
			continue
		}
		if best.Version == Alloy6 {
			best.Because = found[0].Span
		}
		best.Version = older
		file, found = olderFile, olderFound
	}
	r[src.Name] = best
	return file, found
}

// OlderFor lists the versions before v that may read src differently from the next newer one, newest first.
// The others need not be tried, which saves an editor two parses after each error.
func (v Version) OlderFor(stop Stop, src *source.File) (older []Version) {
	differs := [...]bool{Alloy4: true, Alloy3: true}
	Attempt(func() {
		text := alloyText(src)
		words := scan(stop, src, text, Alloy6)
		differs[Alloy4] = slices.ContainsFunc(words, func(w word) bool { return w.token == Prime || w.token >= After })
		differs[Alloy3] = mayBeAlloy3(words, text)
	})
	for version := v + 1; version <= Alloy3; version++ {
		if differs[version] {
			older = append(older, version)
		}
	}
	return older
}

// GetsFurther compares the errors of two readings of one file. It reports whether these start later and are no more.
func GetsFurther(these, others source.Diagnostics) bool {
	line, _ := these[0].Span.Position()
	otherLine, _ := others[0].Span.Position()
	startLater := line > otherLine || line == otherLine && these[0].Span.Start > others[0].Span.End
	return startLater && len(these) <= len(others)
}

// IsTemporalKeyword reports whether Alloy 6 was the first to reserve a word.
func IsTemporalKeyword(word string) bool {
	token, _ := tokenOf(word)
	return token >= After
}
