package modules

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"assay/lang/internal/library"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// find looks for a module where the header of from implies, then in the library, then beside from and the main file.
// It gives nil after an error.
func (l *loader) find(from *syntax.File, name syntax.Name) *syntax.File {
	if !from.Source.Library {
		if file, found := l.inFiles(name, headerRelative(from, name.Text)); found {
			return file
		}
	}
	if file := l.inLibrary(name.Text); file != nil {
		return file
	}
	beside := func(f *syntax.File) string { return filepath.Join(filepath.Dir(f.Source.Name), name.Text) }
	if file, found := l.inFiles(name, beside(from), beside(l.main)); found {
		return file
	}
	expected := headerRelative(from, name.Text) + ".als"
	d := name.Span.Error(source.Module, "cannot find the module `"+name.Text+"`: there is no file "+expected)
	l.report(syntax.Suggest(d, name.Text, library.Paths()))
	return nil
}

// parsedLibrary has the modules of the library that any model has opened, by path. Nothing changes their trees.
var parsedLibrary = struct {
	sync.Mutex
	files map[string]*syntax.File
}{files: map[string]*syntax.File{}}

func (l *loader) inLibrary(path string) *syntax.File {
	parsedLibrary.Lock()
	defer parsedLibrary.Unlock()
	if file := parsedLibrary.files[path]; file != nil {
		return file
	}
	text, ok := library.Text(path)
	if !ok {
		return nil
	}
	file := l.parse(&source.File{Name: path + ".als", Text: text, Library: true}, syntax.Alloy6)
	parsedLibrary.files[path] = file
	return file
}

// headerRelative applies the rule that a file headed `module a/b/c` lies in a/b/ under the root of all paths.
func headerRelative(from *syntax.File, opened string) string {
	own := strings.Split(from.Name.Text, "/")
	wanted := strings.Split(opened, "/")
	for len(own) > 1 && len(wanted) > 1 && own[0] == wanted[0] {
		own, wanted = own[1:], wanted[1:]
	}
	return filepath.Join(filepath.Dir(from.Source.Name), strings.Repeat("../", len(own)-1), filepath.Join(wanted...))
}

// inFiles parses the first file whose path, less its extension, is among stems. It is found even if it has an error.
func (l *loader) inFiles(name syntax.Name, stems ...string) (file *syntax.File, found bool) {
	for _, stem := range stems {
		for _, path := range spellings(stem) {
			key := l.files.Key(path)
			if file, ok := l.parsed[key]; ok {
				return file, true
			}
			if !l.files.Exists(path) {
				continue
			}
			src, err := l.files.ReadModel(path)
			if err != nil {
				l.fail(name.Span, err.Error())
				return nil, true
			}
			l.parsed[key] = l.parse(src, l.dialect)
			return l.parsed[key], true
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

// parse gives nil after an error.
func (l *loader) parse(src *source.File, dialect syntax.Dialect) *syntax.File {
	file, errs := syntax.ParseFile(l.stop, src, dialect)
	if len(errs) > 0 {
		l.errors = append(l.errors, errs...)
		return nil
	}
	return file
}
