//go:build !windows

package main

import "os"

// enableColor has nothing to do, since a terminal takes escape sequences unasked.
func enableColor(*os.File) bool { return true }
