package repl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// eachLine reads on a goroutine of its own, so that an interruption ends a wait for input.
func eachLine(ctx context.Context, input io.Reader, handle func(line string) (more bool)) error {
	type read struct {
		line string
		err  error
	}
	reader, reads := &lineReader{Reader: bufio.NewReader(input)}, make(chan read, 1)
	for ctx.Err() == nil {
		go func() {
			line, err := reader.next()
			reads <- read{line, err}
		}()
		select {
		case <-ctx.Done():
		case r := <-reads:
			if (r.line != "" || r.err == nil) && !handle(r.line) || errors.Is(r.err, io.EOF) {
				return nil
			} else if r.err != nil {
				return r.err
			}
		}
	}
	return ctx.Err()
}

// A lineReader decodes a stream, and gives each line as soon as it ends, since the writer may await the answer.
type lineReader struct {
	*bufio.Reader
	started, afterReturn bool
}

func (r *lineReader) next() (string, error) {
	if !r.started {
		r.started = true
		if wide := r.wideEncoding(); wide != nil {
			r.Reader = bufio.NewReader(wide.NewDecoder().Reader(r.Reader))
		}
	}
	var line []byte
	for {
		b, err := r.ReadByte()
		endsCRLF := r.afterReturn && b == '\n'
		r.afterReturn = b == '\r'
		switch {
		case endsCRLF:
		case err == nil && b != '\n' && b != '\r':
			line = append(line, b)
		default:
			if !utf8.Valid(line) {
				line, _ = charmap.Windows1252.NewDecoder().Bytes(line)
			}
			return strings.TrimPrefix(string(line), "\ufeff"), err
		}
	}
}

// wideEncoding goes by a byte-order mark, or by the zero byte of a first character in ASCII. It is nil for bytes.
func (r *lineReader) wideEncoding() encoding.Encoding {
	starts := func(mark string) bool {
		start, _ := r.Peek(len(mark))
		return string(start) == mark
	}
	switch start, _ := r.Peek(2); {
	case len(start) < 2:
	case starts("\x00\x00"), starts("\xff\xfe") && starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), starts("\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
