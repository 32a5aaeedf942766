package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"assay/lang/source"
)

// Limits on size, in MB of UTF-8. Checking a model takes some hundred bytes for each of its own.
const (
	maxModelSize = 16
	maxFileSize  = 64
)

// Files is where the files of a model are read from. The zero value is the computer's own.
type Files struct {
	FS      fs.FS             // if set, it stands in for the computer's files; its root is the current folder too
	Overlay map[string]string // texts that stand in for files, by path
}

// ReadModel reads a file of the computer that is to be parsed.
func ReadModel(path string) (*source.File, error) { return Files{}.ReadModel(path) }

// ReadFile reads any other file of the computer.
func ReadFile(path string) (*source.File, error) { return Files{}.read(path, maxFileSize) }

// ReadModel reads a file that is to be parsed.
func (f Files) ReadModel(path string) (*source.File, error) { return f.read(path, maxModelSize) }

// Key is the same for the relative and absolute paths of a file.
func (f Files) Key(name string) string {
	if f.FS != nil {
		rooted := path.Join("/", filepath.ToSlash(name))
		return rooted[1:]
	}
	absolute, err := filepath.Abs(name)
	if err != nil {
		return filepath.Clean(name)
	}
	return absolute
}

// Exists reports whether there is a file at path, or may be one in a folder that cannot be read.
func (f Files) Exists(path string) bool {
	if _, ok := f.overlaid(path); ok {
		return true
	}
	info, err := f.stat(path)
	if err != nil {
		return errors.Is(err, fs.ErrPermission)
	}
	return !info.IsDir()
}

func (f Files) overlaid(path string) (text string, ok bool) {
	if text, ok := f.Overlay[path]; ok || len(f.Overlay) == 0 {
		return text, ok
	}
	key := f.Key(path)
	for other, text := range f.Overlay {
		if f.Key(other) == key {
			return text, true
		}
	}
	return "", false
}

func (f Files) stat(path string) (fs.FileInfo, error) {
	if f.FS != nil {
		return fs.Stat(f.FS, f.Key(path))
	}
	return os.Stat(path)
}

func (f Files) open(path string) (fs.File, error) {
	if f.FS != nil {
		return f.FS.Open(f.Key(path))
	}
	return os.Open(path)
}

func (f Files) read(path string, megabytes int) (*source.File, error) {
	limit := megabytes << 20
	data, err := f.readBytes(path, limit+1)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if len(data) > limit {
		err = fmt.Errorf("it is larger than the limit of %d MB", megabytes)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	text := strings.ReplaceAll(validUTF8(data), "\r\n", "\n")
	return &source.File{Name: path, Text: strings.ReplaceAll(text, "\r", "\n")}, nil
}

// readBytes may stop after limit bytes.
func (f Files) readBytes(path string, limit int) ([]byte, error) {
	if text, ok := f.overlaid(path); ok {
		return []byte(text), nil
	}
	file, err := f.open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(info.Size(), int64(limit))) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(asUTF8(file), int64(limit)))
	return data.Bytes(), err
}
