package modules

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"assay/lang/internal/library"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// find looks for a module on disk, and then in the library.
func (l *loader) find(from *syntax.File, name syntax.Name) *syntax.File {
	var stems []string
	if !from.Source.Library {
		stems = append(stems, headerRelative(from, name.Text))
	}
	if file, found := l.onDisk(stems, name); found {
		return file
	}
	if file, ok := l.files[name.Text]; ok {
		return file
	}
	if embedded, ok := library.Text(name.Text); ok {
		return l.parse(name.Text, &source.File{Name: name.Text + ".als", Text: embedded, Library: true}, syntax.Alloy6)
	}
	beside := func(f *syntax.File) string { return filepath.Join(filepath.Dir(f.Source.Name), name.Text) }
	if file, found := l.onDisk([]string{beside(from), beside(l.main)}, name); found {
		return file
	}
	message := "cannot find the module `" + name.Text + "`: there is no file " + headerRelative(from, name.Text) + ".als"
	l.fail(name.Span, message+syntax.Suggestion(name.Text, library.Paths()))
	return nil
}

// headerRelative applies the rule that a file headed `module a/b/c` lies in a/b/ under the root of all paths.
func headerRelative(from *syntax.File, opened string) string {
	own, wanted := strings.Split(from.Name.Text, "/"), strings.Split(opened, "/")
	for len(own) > 1 && len(wanted) > 1 && own[0] == wanted[0] {
		own, wanted = own[1:], wanted[1:]
	}
	return filepath.Join(filepath.Dir(from.Source.Name), strings.Repeat("../", len(own)-1), filepath.Join(wanted...))
}

func (l *loader) onDisk(stems []string, name syntax.Name) (file *syntax.File, found bool) {
	for _, stem := range stems {
		for _, path := range spellings(stem) {
			key, err := filepath.Abs(path)
			if file, ok := l.files[key]; ok && err == nil {
				return file, true
			}
			if info, err := os.Stat(path); err != nil && !errors.Is(err, fs.ErrPermission) || err == nil && info.IsDir() {
				continue
			}
			src, err := text.ReadModel(path)
			if err != nil {
				l.fail(name.Span, err.Error())
				return nil, true
			}
			return l.parse(key, src, l.dialect), true
		}
	}
	return nil, false
}

// spellings are the names that a module's file may have been saved under. macOS decomposes accents.
func spellings(stem string) (paths []string) {
	folder, base := filepath.Split(stem)
	for _, spelt := range slices.Compact([]string{stem, folder + norm.NFD.String(base), norm.NFD.String(stem)}) {
		paths = append(paths, spelt+".als", spelt+".ALS", spelt+".md")
	}
	return paths
}

func (l *loader) parse(key string, src *source.File, dialect syntax.Dialect) *syntax.File {
	file, errs := syntax.ParseFile(l.stop, src, dialect)
	if len(errs) > 0 {
		l.errors, file = append(l.errors, errs...), nil
	}
	l.files[key] = file
	return file
}
