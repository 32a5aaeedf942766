package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestNeovim runs testdata/neovim.lua in a real editor, which it sets up as the manual says.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("ASSAY_REQUIRE_NEOVIM") == "" {
		t.Skip(err)
	}
	manual, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	_, setUp, _ := strings.Cut(string(manual), "```lua\n")
	setUp, _, _ = strings.Cut(setUp, "```")
	script, err := os.ReadFile("testdata/neovim.lua")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for name, text := range map[string]string{"init.lua": setUp, "test.lua": string(script)} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	// TestMain has put assay on the PATH.
	neovim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", "test.lua")
	neovim.Dir = folder
	neovim.Env = os.Environ()
	for _, kind := range []string{"CACHE", "CONFIG", "DATA", "STATE"} {
		neovim.Env = append(neovim.Env, "XDG_"+kind+"_HOME="+filepath.Join(folder, ".home"))
	}
	output, err := neovim.CombinedOutput()
	if err != nil || !strings.Contains(string(output), "all passed") {
		t.Fatalf("%v\n%s", err, output)
	}
}
