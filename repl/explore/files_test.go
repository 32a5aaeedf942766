package explore_test

import (
	"os"
	"path/filepath"
	"testing"

	"assay/lang"
	"assay/repl/explore"
)

func TestSuppliedFilesStandInForTheDisk(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.als")
	if err := os.WriteFile(path, []byte("sig A {} run { some A and no A }"), 0o644); err != nil {
		t.Fatal(err)
	}
	files := lang.Files{Overlay: map[string]string{path: "sig A {} run { some A }"}}
	session, err := explore.Open(t.Context(), path, explore.Options{Files: files})
	if err != nil {
		t.Fatal(err)
	}
	if result := session.Run(t.Context(), session.Commands()[0]).Result(); result != explore.Sat {
		t.Errorf("the result is %s", result)
	}
	if changed := session.ChangedOnDisk(); changed != "" {
		t.Errorf("%s counts as changed", changed)
	}
}
