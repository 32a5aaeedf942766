package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"strings"

	"assay/lang/source"
)

// Limits on size, in MB of UTF-8. Checking a model takes some hundred bytes for each of its own.
const (
	maxModelSize = 16
	maxFileSize  = 64
)

// ReadModel reads a file that is to be parsed.
func ReadModel(path string) (*source.File, error) { return read(path, maxModelSize) }

// ReadFile reads any other.
func ReadFile(path string) (*source.File, error) { return read(path, maxFileSize) }

func read(path string, megabytes int) (*source.File, error) {
	data, err := readBytes(path, megabytes)
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return &source.File{Name: path, Text: strings.ReplaceAll(strings.ReplaceAll(mended(data), "\r\n", "\n"), "\r", "\n")}, nil
}

func readBytes(path string, megabytes int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var data bytes.Buffer
	limit := int64(megabytes) << 20
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(info.Size(), limit)) + bytes.MinRead)
	}
	size, err := data.ReadFrom(io.LimitReader(narrowed(file), limit+1))
	if size > limit {
		return nil, fmt.Errorf("it is larger than the limit of %d MB", megabytes)
	}
	return data.Bytes(), err
}

// Lines yields each line of a stream as soon as it ends. Nothing follows an error.
func Lines(input io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		var line []byte
		for r, afterReturn := narrowed(input), false; ; {
			b, err := r.ReadByte()
			switch {
			case errors.Is(err, io.EOF):
				if len(line) > 0 {
					yield(mended(line), nil)
				}
				return
			case len(line) > maxModelSize<<20:
				err = fmt.Errorf("a line of the input is longer than the limit of %d MB", maxModelSize)
				fallthrough
			case err != nil:
				yield("", err)
				return
			case b != '\n' && b != '\r':
				line = append(line, b)
			case b == '\r' || !afterReturn:
				if !yield(mended(line), nil) {
					return
				}
				line = line[:0]
			}
			afterReturn = b == '\r'
		}
	}
}
