package shell

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"assay/history/atomicfile"
)

func (s *Shell) openInstance(ctx context.Context, path string) {
	if s.console.Succeeded(s.session.OpenInstance(ctx, path)) {
		s.moved = true
		s.console.WarnOfBrokenFact(ctx, s.session, path)
		s.showAbridged(ctx)
	}
}

func (s *Shell) saveInstance(ctx context.Context, path string) {
	if !strings.EqualFold(filepath.Ext(path), ".xml") { // so that a slip cannot overwrite the model
		s.console.Refuse("an instance is saved as XML, so the file's name must end in .xml")
		return
	}
	text, err := s.session.XML(ctx, s.session.Current())
	if err != nil {
		s.fail(err)
		return
	}
	s.writeFile(path, text)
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
func (s *Shell) writeFile(path string, data []byte) bool {
	if err := atomicfile.Write(path, data); err != nil {
		s.fail(err)
		return false
	}
	s.out.Line("wrote ", path)
	return true
}
