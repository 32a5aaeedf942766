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
	switch strings.ToLower(filepath.Ext(path)) {
	case ".xml":
		s.saveAsXML(ctx, path)
	case ".als", ".frg":
		s.saveAsModel(ctx, path)
	default:
		s.console.Refuse("an instance is saved as XML or as a model, so the file's name must end in .xml, .als or .frg")
	}
}

func (s *Shell) saveAsModel(ctx context.Context, path string) {
	if !s.mayWrite(":save", path) {
		return
	}
	kept, err := s.session.Keep(ctx, path)
	if !s.console.Succeeded(nil, err) || !s.writeModel(path, kept.Text) {
		return
	}
	if kept.Copied {
		s.console.Note("it holds a copy of the model, since `open` could not reach all of that from there")
	}
	if len(kept.Free) > 0 {
		s.console.Note("these are private, so the command leaves them free: " + strings.Join(kept.Free, ", "))
	}
}

// mayWrite refuses to replace any model but one that the shell wrote itself, since a slip could otherwise lose work.
func (s *Shell) mayWrite(command, path string) bool {
	absolute, _ := filepath.Abs(path)
	if _, err := os.Lstat(path); err != nil || holds(path, s.written[absolute]) {
		return true
	}
	s.console.Refuse(path + " exists, and " + command + " would replace what it holds; choose another name")
	return false
}

// holds never reads a pipe, which would wait.
func holds(path, text string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	onDisk, err := os.ReadFile(path)
	return err == nil && string(onDisk) == text
}

// writeModel writes text that has the typed declarations in it.
func (s *Shell) writeModel(path, text string) bool {
	if !s.writeFile(path, []byte(text)) {
		return false
	}
	absolute, _ := filepath.Abs(path)
	s.written[absolute] = text
	s.saved = s.session.Unsaved()
	return true
}

func (s *Shell) saveAsXML(ctx context.Context, path string) {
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
