package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableColor asks a console to take escape sequences, and reports whether it will.
// Each stream must ask, since standard error may be the console when standard output is not.
func enableColor(console *os.File) bool {
	handle := windows.Handle(console.Fd())
	var mode uint32
	if err := windows.GetConsoleMode(handle, &mode); err != nil {
		return false
	}
	mode |= windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	return windows.SetConsoleMode(handle, mode) == nil
}
