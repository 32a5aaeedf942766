// Package library embeds the util/ modules.
package library

import (
	"embed"
	"strings"
)

//go:embed util/*.als
var files embed.FS

// Text gives the source of the module at a path such as util/ordering.
func Text(path string) (string, bool) {
	text, err := files.ReadFile(path + ".als")
	return string(text), err == nil
}

// Paths lists the modules.
func Paths() []string {
	entries, _ := files.ReadDir("util") // the folder is embedded, so it is there
	var paths []string
	for _, entry := range entries {
		paths = append(paths, "util/"+strings.TrimSuffix(entry.Name(), ".als"))
	}
	return paths
}
