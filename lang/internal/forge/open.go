package forge

import (
	"path/filepath"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

func (p *parser) open() {
	w := p.peek(0)
	if w.kind == stringWord {
		p.include(strings.Trim(p.take().text, `"`), w.span)
	} else {
		separated(p, "/", p.name)
		// The helpers of these two are always at hand.
		if span := p.since(w.span); span.Text() != "util/sequences" && span.Text() != "util/temporal" {
			panic(span.Error(source.Module, "Forge's library has util/sequences and util/temporal; the path of a file goes in quotes"))
		}
	}
	if p.sees("as") {
		p.refuse(p.peek(0).span, "`open ... as`")
	}
}

func (p *parser) include(path string, span source.Span) {
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.src.Name), path)
	}
	key, err := filepath.Abs(path)
	if p.opened[key] {
		return
	} else if slices.Contains(p.opening, key) {
		panic(span.Error(source.Module, path+" opens itself: "+syntax.Cycle(p.opening, key, filepath.Base)))
	} else if tooDeep := syntax.ImportTooDeep(span, len(p.opening)); tooDeep != nil {
		panic(tooDeep)
	}
	var src *source.File
	if err == nil {
		src, err = text.ReadModel(path)
	}
	if err != nil {
		panic(span.Error(source.Module, err.Error()))
	}
	inner := &parser{reading: p.reading, src: src, imported: true}
	p.opening = append(p.opening, key)
	inner.scan()
	inner.paragraphs()
	p.opened[key], p.opening = true, p.opening[:len(p.opening)-1]
}
