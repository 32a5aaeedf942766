package repl

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"assay/history"
	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/explore"
)

// readInstance makes a saved instance the current one, even if it breaks a fact.
func (s *Session) readInstance(path string) bool {
	file, err := lang.ReadFile(path)
	if err != nil {
		s.fail(err)
		return false
	}
	instance, missing, err := history.ReadXML(file.Text, s.model.Model)
	if err != nil {
		s.fail(fmt.Errorf("%s is no instance of this model: %w", path, err))
		return false
	}
	if len(missing) > 0 {
		s.report(source.Span{}.Warning(source.Unreadable, path+" lacks these, so they are taken as empty: "+strings.Join(missing, ", ")))
	}
	s.visit(&explore.Found{Instance: instance}, nil)
	return true
}

func (s *Session) warnOfBrokenFact(ctx context.Context, path string) {
	if fact := s.brokenFact(ctx, s.instance(), nil); fact != nil {
		s.report(fact.Span.Warning(source.Unreadable, "the instance in "+path+" does not meet "+cmp.Or(fact.Origin, "this declaration")))
	}
}

func (s *Session) openInstance(ctx context.Context, path string) {
	if s.readInstance(path) {
		s.warnOfBrokenFact(ctx, path)
		s.showOn(s.briefFor(s.instance()), s.instance())
	}
}

func (s *Session) saveInstance(_ context.Context, path string) {
	if filepath.Ext(path) != ".xml" { // so that a slip cannot overwrite the model
		s.refuse("an instance is saved as XML, so the file's name must end in .xml")
		return
	}
	var text bytes.Buffer
	if err := history.WriteXML(&text, s.model.Model, s.instance().Instance, s.path); err != nil {
		s.fail(err)
		return
	}
	s.writeFile(path, text.Bytes())
}

// showSource prints what was typed into the model, or writes it to a file that holds nothing else.
func (s *Session) showSource(_ context.Context, path string) {
	text := s.model.Added(s.typed)
	if text == "" {
		s.refuse("nothing has been added to the model")
		return
	}
	if path == "" {
		fmt.Fprint(s.out, text)
		return
	}
	absolute, _ := filepath.Abs(path)
	if _, err := os.Lstat(path); err == nil {
		if onDisk, ok := textOnDisk(path); !ok || onDisk != s.written[absolute] {
			s.refuse(path + " exists, and :source would replace what it holds; choose another name")
			return
		}
	}
	if s.writeFile(path, []byte(text)) {
		s.written[absolute] = text
	}
}
