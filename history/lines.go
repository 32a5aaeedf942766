package history

import (
	"os"
	"path/filepath"
	"slices"
)

const keptEntries = 1000

// Lines is the file of what was typed at the shell. Several shells can share one, each with its own Lines.
type Lines struct {
	path    string
	entries []string
}

// OpenLines reads the file, and makes it if there is none. Only its owner can read it.
func OpenLines(path string) (*Lines, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	l := &Lines{path: path}
	err := withLinesFile(path, func(file *linesFile) error {
		l.entries = file.latest(keptEntries)
		return file.tidy()
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// Entries gives the latest entries, oldest first. What other shells have added since OpenLines is not among them.
func (l *Lines) Entries() []string { return slices.Clone(l.entries) }

// Append records an entry, unless it repeats the last.
func (l *Lines) Append(entry string) error {
	if len(l.entries) > 0 && l.entries[len(l.entries)-1] == entry {
		return nil
	}
	return withLinesFile(l.path, func(file *linesFile) error {
		if err := file.tidy(); err != nil {
			return err
		}
		if !slices.Contains(file.latest(1), entry) { // another shell may just have written the same
			if err := file.add(entry); err != nil {
				return err
			}
		}
		l.entries = append(l.entries[max(len(l.entries)+1-keptEntries, 0):], entry)
		return nil
	})
}
