package history

// The file of typed lines starts with linesHeader. Each later line is one entry,
// quoted as in Go, so damage to a line costs only that line. Entries are added at
// the end. When there are too many, the latest go to a new file that replaces the
// old in one step. Every use reads the file afresh under a lock, since another
// shell, perhaps of a later release, may have rewritten it.

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
)

const (
	linesHeader = "assay history 1\n"
	trimAt      = 2 * keptEntries
	ownerOnly   = 0o600
)

// A linesFile may be written only while the lock is held.
type linesFile struct {
	path     string
	started  bool   // whether it has a whole header
	body     string // what follows the header
	readOnly bool
}

func withLinesFile(path string, work func(*linesFile) error) error {
	path = linkTarget(path) // or trimming would replace the link
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	readOnly := err == nil && isReadOnly(info)
	if !readOnly {
		guard, err := takeTurn(path + ".lock") // a file beside it, which trimming does not replace
		if err != nil {
			return err
		}
		defer guard.Close()
	}
	file, err := readLinesFile(path)
	if err != nil {
		return err
	}
	file.readOnly = readOnly
	return work(file)
}

func readLinesFile(path string) (*linesFile, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	if body, ok := strings.CutPrefix(text, linesHeader); ok {
		return &linesFile{path: path, started: true, body: body}, nil
	}
	if strings.HasPrefix(linesHeader, text) { // new, or cut short within the header
		return &linesFile{path: path}, nil
	}
	return nil, fmt.Errorf("%s is not in a format that this version of assay knows", path)
}

// latest gives up to n entries, oldest first.
func (f *linesFile) latest(n int) (entries []string) {
	for rest := f.body; rest != "" && len(entries) < n; {
		start := strings.LastIndexByte(rest, '\n') + 1
		if entry, err := strconv.Unquote(rest[start:]); err == nil {
			entries = append(entries, entry)
		}
		rest = rest[:max(start-1, 0)]
	}
	slices.Reverse(entries)
	return entries
}

// tidy leaves the file private, with a header, and with room for another entry.
func (f *linesFile) tidy() error {
	if f.readOnly {
		return nil
	}
	if f.started && strings.Count(f.body, "\n") < trimAt {
		os.Chmod(f.path, ownerOnly) // some file systems have no modes, and can keep history all the same
		return nil
	}
	var body []byte
	for _, entry := range f.latest(keptEntries) {
		body = append(strconv.AppendQuote(body, entry), '\n')
	}
	f.started, f.body = true, string(body)
	return replace(f.path, []byte(linesHeader+f.body), ownerOnly, true)
}

func (f *linesFile) add(entry string) error {
	if f.readOnly {
		return fmt.Errorf("%s is read-only", f.path)
	}
	line := strconv.Quote(entry) + "\n"
	if f.body != "" && !strings.HasSuffix(f.body, "\n") { // the last write was cut short
		line = "\n" + line
	}
	file, err := os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line)
	return errors.Join(err, file.Close())
}
