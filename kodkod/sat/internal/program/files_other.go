//go:build !linux

package program

// createAnonymous always fails: only Linux has a path by which any process can open a file that has no name.
func (*runFile) createAnonymous() bool { return false }
