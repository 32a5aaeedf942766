package syntax

import "assay/lang/source"

// A Piece is one paragraph as it was written, and a File of only what it declares.
type Piece struct {
	Span     source.Span
	Opens    bool // it is an `open`
	Declares *File
}

// Pieces splits text into its paragraphs, as far as it parses.
func Pieces(src *source.File, version Version) (pieces []Piece) {
	p := &parser{file: &File{Source: src}, version: version}
	Attempt(func() {
		p.words = scan(nil, src, alloyText(src), version)
		for !p.is(EOF) {
			start := p.here()
			opens := p.is(Open) || p.is(Private) && p.peek(1) == Open
			p.file = &File{Source: src}
			p.paragraph()
			pieces = append(pieces, Piece{p.since(start), opens, p.file})
		}
	})
	return pieces
}

// Keys names what a later paragraph would replace by declaring it again.
func (p Piece) Keys() (keys []string) {
	add := func(kind, name string) {
		if name != "" {
			keys = append(keys, kind+" "+name)
		}
	}
	for _, sig := range p.Declares.Sigs {
		add("sig", sig.Name.Text)
	}
	for _, f := range p.Declares.Funcs {
		add("fun", f.Name.Text)
	}
	for _, fact := range p.Declares.Facts {
		add("fact", fact.Name.Text)
	}
	for _, assertion := range p.Declares.Asserts {
		add("assert", assertion.Name.Text)
	}
	for _, macro := range p.Declares.Macros {
		add("let", macro.Name.Text)
	}
	if p.Opens {
		add("open", p.Declares.Opens[0].Alias)
	}
	return keys
}
