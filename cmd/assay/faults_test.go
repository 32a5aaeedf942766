//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAClosedPipeEndsItQuietly(t *testing.T) {
	for _, args := range [][]string{{"exec", "../../testdata/kitchen.als", "--instances", "all"}, {}} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		reader.Close()
		var complaints strings.Builder
		assay := exec.Command("assay", args...)
		assay.Stdin, assay.Stdout, assay.Stderr = strings.NewReader("1\nnonsense\n"), writer, &complaints
		if err := assay.Run(); err == nil || complaints.Len() > 0 {
			t.Errorf("%v ends with %v, and says %q", args, err, &complaints)
		}
		writer.Close()
	}
}

func TestABadHistoryFileStopsNothing(t *testing.T) {
	for text, mode := range map[string]os.FileMode{"\x00\xff junk": 0o600, "assay history 1\n\"cut\xff\n": 0o600,
		"assay history 1\n": 0o400, "": 0} {
		state := t.TempDir()
		folder := filepath.Join(state, "assay")
		os.Mkdir(folder, 0o700)
		if err := os.WriteFile(filepath.Join(folder, "history"), []byte(text), mode); err != nil {
			t.Fatal(err)
		}
		s := sitDown(t, state, "--color=never")
		s.exchange("", "assay> ")
		s.exchange("plus[1, 2]\r", "3\r\n", "assay> ")
		s.exchange(up+"\r", "3\r\n", "assay> ")
		s.exchange(ctrlD)
		s.expectEnd()
	}
}

func TestCtrlCStopsOtherLongWork(t *testing.T) {
	const endless = "all a, b, c, d, e, f, g, h, i, j: Int | some a + b + c + d + e + f + g + h + i + j\r"
	s := sitDown(t, t.TempDir(), "--color=never")
	s.exchange("", "assay> ")
	s.exchange("sig A { r: set A } run {} for 9\r", "#1> ")
	for _, entry := range []string{endless, ":why " + endless, ":count\r"} {
		s.exchange(entry, "Ctrl-C stops")
		s.exchange(ctrlC, "interrupted", "#1> ")
	}
	s.exchange(":next\r", "#2> ")
}
