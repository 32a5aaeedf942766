package lines

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"assay/history/internal/osfile"
	"assay/history/lines/internal/filelock"
	"assay/history/lines/internal/store"
)

// format1 is what users have on disk. Never change it: later releases must still read it.
const format1 = `assay history 1
"sig A {}"
"pred p { -- why\n\tsome A\n}"
"\"naïve\" \\ \r\x1b\xff"
`

var entriesOfFormat1 = []string{"sig A {}", "pred p { -- why\n\tsome A\n}", "\"naïve\" \\ \r\x1b\xff"}

func fileHolding(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func openedLines(t *testing.T, path string) *Lines {
	t.Helper()
	lines, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

func appendEntries(t *testing.T, lines *Lines, entries ...string) {
	t.Helper()
	for _, entry := range entries {
		if err := lines.Append(entry); err != nil {
			t.Error(err)
		}
	}
}

func expectEntries(t *testing.T, lines *Lines, want ...string) {
	t.Helper()
	if got := lines.Entries(); !slices.Equal(got, want) {
		t.Errorf("got entries %q, want %q", got, want)
	}
}

func numberedEntries(prefix string, n int) (entries []string) {
	for i := range n {
		entries = append(entries, fmt.Sprint(prefix, "\n", i))
	}
	return entries
}

func TestLinesReadFormat1(t *testing.T) {
	for _, text := range []string{format1, strings.ReplaceAll(format1, "\n", "\r\n")} {
		expectEntries(t, openedLines(t, fileHolding(t, text)), entriesOfFormat1...)
	}
}

func TestLinesWriteFormat1(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "folder", "history")
	appendEntries(t, openedLines(t, path), entriesOfFormat1...)
	if got := textOf(t, path); got != format1 {
		t.Errorf("got %q, want %q", got, format1)
	}
}

func TestLinesArePrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no file modes")
	}
	for _, path := range []string{filepath.Join(t.TempDir(), "history"), fileHolding(t, format1)} {
		openedLines(t, path)
		if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
			t.Errorf("got %v, %v, want mode 0600", info, err)
		}
	}
}

func TestLinesLeaveOtherFormatsAlone(t *testing.T) {
	for _, text := range []string{"assay history 2\n\"a\"\n", "assay history 10\n", "ls -l\n"} {
		path := fileHolding(t, format1)
		earlier := openedLines(t, path)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path); err == nil {
			t.Errorf("opened %q", text)
		}
		if err := earlier.Append("b"); err == nil {
			t.Errorf("appended to %q", text)
		}
		if got := textOf(t, path); got != text {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestLinesRefuseAFolder(t *testing.T) {
	if _, err := Open(t.TempDir()); err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("got %v", err)
	}
}

func TestLinesSurviveACutAnywhere(t *testing.T) {
	for cut := range len(format1) {
		path := fileHolding(t, format1[:cut])
		appendEntries(t, openedLines(t, path), "after")
		whole := max(strings.Count(format1[:cut+1], "\n")-1, 0) // an entry can do without its line break
		expectEntries(t, openedLines(t, path), append(slices.Clone(entriesOfFormat1[:whole]), "after")...)
	}
}

func TestLinesSkipDamage(t *testing.T) {
	path := fileHolding(t, "assay history 1\n\"a\"\n\x00\x00\xff\n\n\"torn\n\"b\"\n")
	expectEntries(t, openedLines(t, path), "a", "b")
}

func TestLinesSkipRepeats(t *testing.T) {
	path := fileHolding(t, "")
	one, other := openedLines(t, path), openedLines(t, path)
	appendEntries(t, one, "a", "a", "b", "a")
	appendEntries(t, other, "a")
	appendEntries(t, openedLines(t, path), "a")
	expectEntries(t, one, "a", "b", "a")
	expectEntries(t, other, "a")
	expectEntries(t, openedLines(t, path), "a", "b", "a")
}

func TestLinesStayBoundedInOneSession(t *testing.T) {
	path := fileHolding(t, "")
	entries := numberedEntries("entry", store.TrimAt+10)
	lines := openedLines(t, path)
	appendEntries(t, lines, entries...)
	if stored := strings.Count(textOf(t, path), "\n") - 1; stored > store.TrimAt {
		t.Errorf("the file holds %d entries", stored)
	}
	expectEntries(t, lines, entries[len(entries)-1000:]...)
	expectEntries(t, openedLines(t, path), entries[len(entries)-1000:]...)
}

func TestLinesOfSeveralShellsAcrossATrim(t *testing.T) {
	const each = 100
	path := fileHolding(t, store.Header+strings.Repeat("\"old\"\n", store.TrimAt-each))
	names := []string{"a", "b", "c", "d"}
	var shells sync.WaitGroup
	for _, name := range names {
		lines := openedLines(t, path)
		shells.Go(func() { appendEntries(t, lines, numberedEntries(name, each)...) })
	}
	shells.Wait()
	for _, name := range names {
		isAnothers := func(entry string) bool { return !strings.HasPrefix(entry, name) }
		got := slices.DeleteFunc(openedLines(t, path).Entries(), isAnothers)
		if !slices.Equal(got, numberedEntries(name, each)) {
			t.Errorf("shell %s left %q", name, got)
		}
	}
}

func TestLinesKeepALink(t *testing.T) {
	target := fileHolding(t, store.Header+strings.Repeat("\"old\"\n", store.TrimAt))
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	appendEntries(t, openedLines(t, link), "new")
	if !strings.HasSuffix(textOf(t, target), "\"new\"\n") {
		t.Error("the entry did not reach the link's target")
	}
}

func TestLinesLeaveAReadOnlyFileAsItIs(t *testing.T) {
	path := fileHolding(t, format1)
	if err := os.Chmod(path, 0o400); err != nil {
		t.Fatal(err)
	}
	lines := openedLines(t, path)
	expectEntries(t, lines, entriesOfFormat1...)
	if err := lines.Append("more"); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("appending gives %v", err)
	}
	if info, err := os.Stat(path); err != nil || !osfile.IsReadOnly(info) || textOf(t, path) != format1 {
		t.Errorf("the file changed: %v, %v", info, err)
	}
}

func TestLinesGiveUpOnALockThatIsKept(t *testing.T) {
	path := fileHolding(t, format1)
	lock, err := filelock.Acquire(path + ".lock")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Open(path); err == nil || !strings.Contains(err.Error(), "holds the lock") {
		t.Errorf("opening gives %v", err)
	}
	lock.Release()
	expectEntries(t, openedLines(t, path), entriesOfFormat1...)
}
