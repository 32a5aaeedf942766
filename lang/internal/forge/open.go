package forge

import (
	"path/filepath"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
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
			panic(span.Error(source.Module,
				"Forge's library has util/sequences and util/temporal; the path of a file goes in quotes"))
		}
	}
	if p.sees("as") {
		p.refuse(p.peek(0).span, "`open ... as`")
	}
}

// include adds the paragraphs of a file to the tree, unless it has them already.
func (p *parser) include(path string, span source.Span) {
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.src.Name), path)
	}
	absolute := p.files.Key(path)
	if p.opened[absolute] == nil {
		p.opened[absolute] = p.parseOpened(path, absolute, span)
	}
	p.opens[p.src] = append(p.opens[p.src], p.opened[absolute])
}

func (p *parser) parseOpened(path, absolute string, span source.Span) *source.File {
	if slices.Contains(p.opening, absolute) {
		panic(span.Error(source.Module, path+" opens itself: "+syntax.Cycle(p.opening, absolute, filepath.Base)))
	}
	if tooDeep := syntax.ImportTooDeep(span, len(p.opening)); tooDeep != nil {
		panic(tooDeep)
	}
	src, err := p.files.ReadModel(path)
	if err != nil {
		panic(span.Error(source.Module, err.Error()))
	}
	inner := &parser{reading: p.reading, src: src, imported: true}
	p.opening = append(p.opening, absolute)
	inner.scan()
	inner.paragraphs()
	p.opening = p.opening[:len(p.opening)-1]
	return src
}
