// Package text reads files and streams as people save them, and gives UTF-8.
package text

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// asUTF8 turns UTF-16 and UTF-32 into UTF-8. It goes by a byte-order mark, or by the zero byte of a first
// character in ASCII. It reads no further ahead, since the writer to a pipe may be waiting for an answer.
func asUTF8(r io.Reader) *bufio.Reader {
	buffered := bufio.NewReader(r)
	starts := func(mark string) bool {
		start, _ := buffered.Peek(len(mark))
		return string(start) == mark
	}
	var wide encoding.Encoding
	start, _ := buffered.Peek(2)
	switch {
	case len(start) < 2:
		return buffered
	case starts("\x00\x00") && starts("\x00\x00\xfe\xff"), starts("\xff\xfe") && starts("\xff\xfe\x00\x00"):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), start[1] == 0:
		wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), starts("\x00"):
		wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return buffered
	}
	return bufio.NewReader(wide.NewDecoder().Reader(buffered))
}

// validUTF8 reads each byte that is no part of UTF-8 as Windows-1252, so that a stray one spoils nothing else.
func validUTF8(data []byte) string {
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
