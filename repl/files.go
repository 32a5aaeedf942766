package repl

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"assay/eval/rel"
	"assay/history"
	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
)

// readInstance makes a saved instance the current one, even if it breaks a fact.
func (s *Session) readInstance(ctx context.Context, path string) bool {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	var missing []string
	model := s.model.Model
	instance, err := promptly(ctx, func() (instance *rel.Instance, err error) {
		file, err := lang.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if instance, missing, err = history.ReadXML(file.Text, model); err != nil {
			err = fmt.Errorf("%s is no instance of this model: %w", path, err)
		}
		return instance, err
	})
	if err != nil {
		s.fail(err)
		return false
	}
	if len(missing) > 0 {
		s.report(source.Span{}.Warning(source.Unreadable, path+" lacks these, so they are taken as empty: "+strings.Join(missing, ", ")))
	}
	s.visit(&enumerate.Found{Instance: instance}, nil)
	return true
}

func (s *Session) warnOfBrokenFact(ctx context.Context, path string) {
	if fact := s.brokenFact(ctx, s.instance(), nil); fact != nil {
		s.report(fact.Span.Warning(source.Unreadable, "the instance in "+path+" does not meet "+cmp.Or(fact.Origin, "this declaration")))
	}
}

func (s *Session) openInstance(ctx context.Context, path string) {
	if s.readInstance(ctx, path) {
		s.warnOfBrokenFact(ctx, path)
		s.showOn(s.briefFor(s.instance()), s.instance())
	}
}

func (s *Session) saveInstance(_ context.Context, path string) {
	if !strings.EqualFold(filepath.Ext(path), ".xml") { // so that a slip cannot overwrite the model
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

// typedPath allows the quotes and the ~ that a path has in other shells.
func typedPath(text string) string {
	if len(text) > 1 && strings.ContainsRune(`"'`, rune(text[0])) && text[0] == text[len(text)-1] {
		text = text[1 : len(text)-1]
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(text, "~/") {
		return filepath.Join(home, text[2:])
	}
	return text
}

// writeFile tells whether it succeeded.
func (s *Session) writeFile(path string, data []byte) bool {
	if err := history.WriteFile(path, data); err != nil {
		s.fail(err)
		return false
	}
	s.out.Line("wrote ", path)
	return true
}
