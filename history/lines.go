package history

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// The file starts with linesHeader. Each later line is one entry, quoted as in Go.
const linesHeader = "assay history 1\n"

const (
	keptEntries = 1000
	trimAt      = 2 * keptEntries
)

// Lines is the file of what was typed at the shell. Several shells can share one.
type Lines struct {
	path    string
	entries []string
}

// OpenLines reads the file, and makes it if there is none. Only its owner can read it.
func OpenLines(path string) (*Lines, error) {
	l := &Lines{path: path}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	if err := l.locked(l.load); err != nil {
		return nil, err
	}
	return l, nil
}

// Entries gives the latest entries, oldest first.
func (l *Lines) Entries() []string { return l.entries[max(len(l.entries)-keptEntries, 0):] }

// Append records an entry, unless it repeats the last.
func (l *Lines) Append(entry string) error {
	if len(l.entries) > 0 && l.entries[len(l.entries)-1] == entry {
		return nil
	}
	l.entries = append(l.entries, entry)
	return l.locked(func(file *os.File) error {
		line, last := strconv.Quote(entry)+"\n", []byte{'\n'}
		size, err := file.Seek(0, io.SeekEnd)
		if err == nil && size > 0 {
			_, err = file.ReadAt(last, size-1)
		}
		if err != nil {
			return err
		}
		if size == 0 {
			line = linesHeader + line
		} else if last[0] != '\n' { // a write was cut short
			line = "\n" + line
		}
		_, err = file.WriteString(line)
		return err
	})
}

// locked runs work on the file while no other shell does. The lock is on a file beside it, since trimming replaces this one.
func (l *Lines) locked(work func(*os.File) error) error {
	guard, err := os.OpenFile(l.path+".lock", os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	defer guard.Close()
	if err := lock(guard); err != nil {
		return err
	}
	file, err := os.OpenFile(l.path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	defer file.Close()
	return work(file)
}

func (l *Lines) load(file *os.File) error {
	data, err := io.ReadAll(file)
	if err != nil || len(data) == 0 {
		return err
	}
	body, ok := strings.CutPrefix(strings.ReplaceAll(string(data), "\r\n", "\n"), linesHeader)
	if !ok {
		return fmt.Errorf("%s is not in a format that this version of assay knows", l.path)
	}
	for line := range strings.SplitSeq(body, "\n") {
		if entry, err := strconv.Unquote(line); err == nil { // a damaged line costs only itself
			l.entries = append(l.entries, entry)
		}
	}
	if len(l.entries) < trimAt {
		return nil
	}
	text := []byte(linesHeader)
	for _, entry := range l.Entries() {
		text = append(strconv.AppendQuote(text, entry), '\n')
	}
	file.Close() // Windows cannot replace an open file
	if err := os.WriteFile(l.path+".new", text, 0o600); err != nil {
		return err
	}
	return os.Rename(l.path+".new", l.path)
}
