// Package lines keeps what was typed at the shell, from one session to the next.
package lines

import (
	"os"
	"path/filepath"
	"slices"

	"assay/history/lines/internal/store"
)

// Lines is the file of what was typed at the shell. Several shells can share one, each with its own Lines.
type Lines struct {
	path    string
	entries []string
}

// Open reads the file, and makes it if there is none. Only its owner can read it.
func Open(path string) (*Lines, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	l := &Lines{path: path}
	err := store.With(path, func(file *store.File) error {
		l.entries = file.Latest(store.KeptEntries)
		return file.Prepare()
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// Entries gives the latest entries, oldest first. What other shells have added since Open is not among them.
func (l *Lines) Entries() []string { return slices.Clone(l.entries) }

// Append records an entry, unless it repeats the last.
func (l *Lines) Append(entry string) error {
	if len(l.entries) > 0 && l.entries[len(l.entries)-1] == entry {
		return nil
	}
	return store.With(l.path, func(file *store.File) error {
		if err := file.Prepare(); err != nil {
			return err
		}
		if !slices.Contains(file.Latest(1), entry) { // another shell may just have written the same
			if err := file.Add(entry); err != nil {
				return err
			}
		}
		surplus := max(len(l.entries)+1-store.KeptEntries, 0)
		l.entries = append(l.entries[surplus:], entry)
		return nil
	})
}
