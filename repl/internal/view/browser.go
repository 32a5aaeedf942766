package view

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"assay/repl/internal/task"
)

// startBrowser reports whether a browser could be started.
func startBrowser(address string) bool {
	for _, line := range browserCommands() {
		words := strings.Fields(line)
		if _, err := exec.LookPath(line); err == nil { // a path with spaces
			words = []string{line}
		}
		if len(words) == 0 {
			continue
		}
		words = append(slices.DeleteFunc(words, func(word string) bool { return word == "%s" }), address)
		browser := exec.Command(words[0], words[1:]...)
		task.Detach(browser)
		if browser.Start() == nil {
			go browser.Wait()
			return true
		}
	}
	return false
}

// browserCommands lists the command lines to try.
func browserCommands() []string {
	if list, isSet := os.LookupEnv("BROWSER"); isSet {
		return filepath.SplitList(list)
	}
	switch {
	case runtime.GOOS == "darwin":
		return []string{"open"}
	case runtime.GOOS == "windows":
		return []string{"rundll32 url.dll,FileProtocolHandler"}
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		return []string{"xdg-open", "sensible-browser"}
	}
	return []string{"wslview"}
}
