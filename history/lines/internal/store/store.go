// Package store reads and writes the file of typed lines.
//
// The file starts with Header. Each later line is one entry, quoted as in Go, so
// damage to a line costs only that line. Entries are added at the end. When there
// are too many, the latest go to a new file that replaces the old in one step. Every
// use reads the file afresh under a lock, since another shell, perhaps of a later
// release, may have rewritten it.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"assay/history/internal/osfile"
	"assay/history/lines/internal/filelock"
)

const (
	Header      = "assay history 1\n"
	KeptEntries = 1000            // what trimming leaves
	TrimAt      = 2 * KeptEntries // the number of entries at which the file is trimmed

	ownerOnly = 0o600
)

// A File is the file of typed lines as With has just read it.
type File struct {
	path      string
	hasHeader bool
	body      string // what follows the header
	readOnly  bool
}

// With locks and reads the file at path, and calls work, which must not keep the File.
func With(path string, work func(*File) error) error {
	path = osfile.LinkTarget(path) // or trimming would replace the link
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	readOnly := err == nil && osfile.IsReadOnly(info)
	if !readOnly {
		lock, err := filelock.Acquire(path + ".lock") // a file beside it, which trimming does not replace
		if err != nil {
			return err
		}
		defer lock.Release()
	}
	file, err := read(path)
	if err != nil {
		return err
	}
	file.readOnly = readOnly
	return work(file)
}

func read(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	if body, ok := strings.CutPrefix(text, Header); ok {
		return &File{path: path, hasHeader: true, body: body}, nil
	}
	if strings.HasPrefix(Header, text) { // new, or cut short within the header
		return &File{path: path}, nil
	}
	return nil, fmt.Errorf("%s is not in a format that this version of assay knows", path)
}

// Latest gives up to n entries, oldest first.
func (f *File) Latest(n int) (entries []string) {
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

// Prepare leaves the file private, with a header, and with room for another entry.
func (f *File) Prepare() error {
	if f.readOnly {
		return nil
	}
	if f.hasHeader && strings.Count(f.body, "\n") < TrimAt {
		os.Chmod(f.path, ownerOnly) // some file systems have no modes, and can keep history all the same
		return nil
	}
	var body []byte
	for _, entry := range f.Latest(KeptEntries) {
		body = append(strconv.AppendQuote(body, entry), '\n')
	}
	f.hasHeader = true
	f.body = string(body)
	return osfile.Replace(f.path, []byte(Header+f.body), ownerOnly, true)
}

// Add writes an entry at the end of a prepared file.
func (f *File) Add(entry string) error {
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
