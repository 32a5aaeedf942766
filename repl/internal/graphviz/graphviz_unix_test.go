//go:build unix

package graphviz

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWhichProgramRuns(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	t.Setenv("HOME", folder)
	t.Setenv("XDG_CACHE_HOME", folder)
	install := func(name, script string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Run(t.Context(), nil, "svg"); !errors.Is(err, ErrMissing) {
		t.Errorf("with neither: %v", err)
	}
	install(bundledProgram, `echo "ours $1 $TMPDIR"`)
	if output, err := Run(t.Context(), nil, "svg"); !strings.HasPrefix(string(output), "ours -Tsvg "+folder) {
		t.Errorf("with ours alone: %q, %v", output, err)
	}
	install(systemProgram, "echo no room >&2; exit 1")
	if _, err := Run(t.Context(), nil, "svg"); err == nil || err.Error() != "dot failed (exit status 1): no room" {
		t.Errorf("with both: %v", err)
	}
}
