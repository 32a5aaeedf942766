// Package atomicfile writes files so that a failure never leaves one half written.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"assay/history/internal/osfile"
)

// Write replaces a file whole or not at all. It follows links, keeps permissions, and leaves a read-only file alone.
func Write(path string, data []byte) error {
	if err := overwrite(osfile.LinkTarget(path), data); err != nil {
		cause := cmp.Or(errors.Unwrap(err), err) // without the name of the temporary file
		return fmt.Errorf("cannot write %s: %w", path, cause)
	}
	return nil
}

func overwrite(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return osfile.Replace(path, data, 0o666, false)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case osfile.IsReadOnly(old):
		return errors.New("it is read-only")
	}
	return osfile.Replace(path, data, old.Mode().Perm(), true)
}
