package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"assay/lang/source"
)

const byteOrderMark = "\ufeff"

// A document is one version of a buffer of the editor. It never changes.
type document struct {
	uri     documentURI // as the editor spells it
	path    string
	version int
	text    string // with the editor's line ends, and any byte-order mark
}

func (d document) edited(version int, changes []contentChange) *document {
	d.version = version
	for _, change := range changes {
		if change.Range == nil {
			d.text = change.Text
			continue
		}
		lines := newLineTable(d.text)
		start := lines.offset(change.Range.Start)
		end := max(start, lines.offset(change.Range.End))
		d.text = d.text[:start] + change.Text + d.text[end:]
	}
	return &d
}

// source gives the text as lang reads it.
func (d *document) source() *source.File {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(d.text)
	return &source.File{Name: d.path, Text: strings.TrimPrefix(text, byteOrderMark)}
}

// path gives the absolute path of a file. A buffer that is no file, such as untitled:1, gets a name in the working
// directory.
func (uri documentURI) path() string {
	parsed, err := url.Parse(string(uri))
	if err != nil || parsed.Scheme != "file" {
		return absolute(url.QueryEscape(string(uri)))
	}
	path := parsed.Path
	if parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + path
	} else if rest := strings.TrimPrefix(path, "/"); strings.HasSuffix(filepath.VolumeName(rest), ":") {
		path = strings.ToUpper(rest[:1]) + rest[1:] // editors differ on the case of a drive's letter
	}
	return absolute(filepath.FromSlash(path))
}

func fileURI(path string) documentURI {
	rooted := "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")
	return documentURI((&url.URL{Scheme: "file", Path: rooted}).String())
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
