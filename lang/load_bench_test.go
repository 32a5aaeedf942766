package lang

import (
	"os"
	"testing"
)

// BenchmarkLoad reads the model named by ASSAY_MODEL, or else a small one.
func BenchmarkLoad(b *testing.B) {
	path := os.Getenv("ASSAY_MODEL")
	if path == "" {
		path = "testdata/warnings.als"
	}
	b.ReportAllocs()
	for b.Loop() {
		if model, found := Load(b.Context(), path, Detected); model == nil {
			b.Fatal(found)
		}
	}
}
