package lang

import (
	"cmp"
	"os"
	"testing"
)

// benchmarkModel is the file that ASSAY_MODEL names, or else a small one.
func benchmarkModel() string { return cmp.Or(os.Getenv("ASSAY_MODEL"), "testdata/warnings.als") }

func BenchmarkLoad(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if model, found := Load(b.Context(), benchmarkModel(), Detected); model == nil {
			b.Fatal(found)
		}
	}
}

// BenchmarkEdit measures what an editor asks for after an unsaved change that leaves an error.
func BenchmarkEdit(b *testing.B) {
	path := benchmarkModel()
	src, err := ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	for _, edit := range []struct{ name, added string }{
		{"type", "\nfact { some Unheard }"},
		{"syntax", "\nfact { some univ. }"},
	} {
		files := Files{Overlay: map[string]string{path: src.Text + edit.added}}
		b.Run(edit.name+"/diagnostics", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, found := files.Load(b.Context(), path, Detected); !found.Failed() {
					b.Fatal("there is no error")
				}
			}
		})
		b.Run(edit.name+"/index", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := files.Index(b.Context(), path, Detected); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
