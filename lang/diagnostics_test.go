package lang

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"assay/lang/internal/library"
	"assay/lang/source"
)

// A mark such as `-- error[arity] pattern` expects that diagnostic on its line.
var markPattern = regexp.MustCompile(`-- (error|warning|note)\[([a-z-]+)\] (.*)`)

func TestMarkedDiagnostics(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.als")
	if err != nil || len(paths) == 0 {
		t.Fatal("no models in testdata", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		_, found := Load(t.Context(), path, Detected)
		for i, line := range strings.Split(string(text), "\n") {
			mark := markPattern.FindStringSubmatch(line)
			if mark == nil {
				continue
			}
			at := slices.IndexFunc(found, func(d *source.Diagnostic) bool {
				line, _ := d.Span.Position()
				isOfKind := string(d.Severity) == mark[1] && string(d.Code) == mark[2]
				return line == i+1 && isOfKind && regexp.MustCompile("(?s)"+mark[3]).MatchString(d.Message)
			})
			if at < 0 {
				t.Errorf("%s:%d: missing %s", path, i+1, mark[0])
			} else {
				found = slices.Delete(found, at, at+1)
			}
		}
		for _, surplus := range found {
			t.Errorf("surplus %s[%s] %v", surplus.Severity, surplus.Code, surplus)
		}
	}
}

// The bodies in the library are checked only when called, so here each module is loaded as a user's own.
func TestLibraryTypeChecks(t *testing.T) {
	if len(library.Paths()) != 11 {
		t.Errorf("the library has %v", library.Paths())
	}
	for _, path := range library.Paths() {
		text, _ := library.Text(path)
		if model, found := compileText(t, path+".als", text); model == nil {
			t.Error(found[0])
		}
	}
}

// FuzzCompile holds the front end to never panicking, and to always giving a model or a placed error.
func FuzzCompile(f *testing.F) {
	own, _ := filepath.Glob("testdata/*.als")
	examples, _ := filepath.Glob("../testdata/*.als")
	for _, path := range append(own, examples...) {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		model, found := compileText(t, "fuzz.als", text)
		if (model == nil) != found.Failed() {
			t.Fatalf("a model: %v, with %v", model != nil, found)
		}
		for _, d := range found {
			if line, _ := d.Span.Position(); line == 0 {
				t.Errorf("%v has no place", d)
			}
		}
	})
}
