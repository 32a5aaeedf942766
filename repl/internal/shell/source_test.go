package shell

import (
	"os"
	"testing"
)

func TestSourceWritesForgeThatLoads(t *testing.T) {
	path := t.TempDir() + "/model.frg"
	if err := os.WriteFile(path, []byte("#lang forge\nsig A {}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, typed := scripted(t)
	typed(":load "+path, "pred p { no A }", "pred p { some A }", "let x = A", "fact { lone A }")
	added := typed(":source")
	if want := "pred p { some A }\n// let x = A\n// fact { lone A }"; added != want {
		t.Errorf("got %q, want %q", added, want)
	}
	if err := os.WriteFile(path, []byte("#lang forge\nsig A {}\n"+added), 0o666); err != nil {
		t.Fatal(err)
	}
	typed(":load "+path, "run { p }")
}
