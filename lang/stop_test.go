package lang

import (
	"context"
	"testing"

	"assay/lang/source"
)

func TestReadingStopsAndTheModelLivesOn(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if model, found := Load(ended, "testdata/warnings.als", Detected); model != nil || found[0].Code != source.Limit {
		t.Errorf("a load goes on: %v", found)
	}
	model, _ := Compile(context.Background(), &source.File{Text: "sig A {}"}, Detected)
	for _, text := range []string{"plus[#A, 1]", "fact { some A }", "run { no A }"} {
		src := &source.File{Text: text}
		if _, found := model.Read(ended, src, Names{}); !found.Failed() || found[0].Code != source.Limit {
			t.Errorf("%s goes on: %v", text, found)
		}
		if _, found := model.Read(context.Background(), src, Names{}); found.Failed() {
			t.Errorf("%s fails afterwards: %v", text, found)
		}
	}
}
