package lsp

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"assay/history/atomicfile"
	"assay/lang/source"
	"assay/repl/explore"
)

// A workspace is what stays the same from one edit to the next.
type workspace struct {
	options       explore.Options
	folders       []string // that the editor has open
	libraryFolder string
}

// libraryCopy writes an embedded module to a read-only file, since editors can only jump to files.
func (w *workspace) libraryCopy(module *source.File) (path string, err error) {
	if w.libraryFolder == "" {
		return "", errors.New("there is no folder for the library")
	}
	hash := fnv.New32a() // another release may have another text
	hash.Write([]byte(module.Text))
	path = filepath.Join(w.libraryFolder, fmt.Sprintf("%08x", hash.Sum32()), module.Name)
	if text, err := os.ReadFile(path); err == nil && string(text) == module.Text {
		return path, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	os.Remove(path) // a copy that was changed may still be read-only
	if err := atomicfile.Write(path, []byte(module.Text)); err != nil {
		return "", err
	}
	return path, os.Chmod(path, 0o444)
}

func (w *workspace) isLibraryCopy(path string) bool {
	return w.libraryFolder != "" && strings.HasPrefix(path, w.libraryFolder+string(filepath.Separator))
}

func isModelFile(path string) bool {
	return slices.Contains([]string{".als", ".frg", ".md", ".markdown"}, strings.ToLower(filepath.Ext(path)))
}

// modelFiles lists the buffers, the models in the editor's folders, and those beside a file.
func (s *snapshot) modelFiles(ctx context.Context, beside string) []string {
	paths := slices.Collect(maps.Keys(s.documents))
	walk := func(folder string, isDeep bool) {
		// The separator makes the walk enter a folder that is a symbolic link.
		root := folder + string(filepath.Separator)
		filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || path == root: // a folder that cannot be read is passed over
			case entry.IsDir() && (!isDeep || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
				return fs.SkipDir
			case entry.Type().IsRegular() && isModelFile(path):
				paths = append(paths, path)
			}
			return ctx.Err()
		})
	}
	for _, folder := range s.folders {
		walk(folder, true)
	}
	walk(filepath.Dir(beside), false)
	slices.Sort(paths)
	return slices.Compact(paths)
}

// possibleOpeners lists the files that may open a module, directly or not. It goes by the last part of the path after
// each `open`, which is far cheaper than parsing, and errs only by listing too many.
func (s *snapshot) possibleOpeners(ctx context.Context, module string) []string {
	byOpenedStem := map[string][]string{}
	for _, path := range s.modelFiles(ctx, module) {
		if ctx.Err() != nil {
			return nil
		}
		for _, open := range opensIn(s.sourceOf(path)) {
			stem := stemOf(open.Text())
			byOpenedStem[stem] = append(byOpenedStem[stem], path)
		}
	}
	found := []string{module}
	for i := 0; i < len(found); i++ {
		for _, path := range byOpenedStem[stemOf(found[i])] {
			if !slices.Contains(found, path) {
				found = append(found, path)
			}
		}
	}
	return found[1:]
}

// opensIn finds what follows each `open`, even one in a comment.
func opensIn(file *source.File) (paths []source.Span) {
	rest := file.Text
	for {
		_, after, found := strings.Cut(rest, "open")
		if !found {
			return paths
		}
		rest = withoutLeadingComments(after)
		delimiters := " \t\r\n["
		if strings.HasPrefix(rest, `"`) {
			rest = rest[1:]
			delimiters = "\"\n"
		}
		path := rest
		if length := strings.IndexAny(rest, delimiters); length >= 0 {
			path = rest[:length]
		}
		for _, mark := range []string{"--", "//", "/*"} {
			path, _, _ = strings.Cut(path, mark)
		}
		start := len(file.Text) - len(rest)
		paths = append(paths, source.Span{File: file, Start: start, End: start + len(path)})
		rest = after
	}
}

func withoutLeadingComments(text string) string {
	for {
		text = strings.TrimLeft(text, " \t\r\n")
		switch {
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text, "*/")
		case strings.HasPrefix(text, "--"), strings.HasPrefix(text, "//"):
			_, text, _ = strings.Cut(text, "\n")
		default:
			return text
		}
	}
}

// stemOf is the name of a file less its extension, in a form that is the same for each way to spell it.
func stemOf(path string) string {
	name := filepath.Base(path)
	return strings.ToLower(norm.NFC.String(strings.TrimSuffix(name, filepath.Ext(name))))
}
