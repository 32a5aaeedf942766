package repl

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// writeFile replaces a file whole or not at all, and tells which.
func (s *Session) writeFile(path string, data []byte) bool {
	if err := replaceFile(linkTarget(path), data); err != nil {
		if cause := errors.Unwrap(err); cause != nil { // which does not name the temporary file
			err = cause
		}
		s.fail(fmt.Errorf("cannot write %s: %w", path, err))
		return false
	}
	s.out.Line("wrote ", path)
	return true
}

// linkTarget follows symbolic links, even to a file that does not exist yet.
func linkTarget(path string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not cleaned, since `..` may come after a link
		}
		path = target
	}
	return path
}

// replaceFile keeps the permissions of the old file, and leaves one alone that is read-only.
func replaceFile(path string, data []byte) error {
	mode := fs.FileMode(0o666)
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	default:
		mode = old.Mode().Perm()
	}
	folder, _ := filepath.Split(path)
	file, err := os.OpenFile(fmt.Sprintf("%s.assay-%x", folder, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if old != nil {
		file.Chmod(mode) // past the umask; some file systems have no modes
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		os.Remove(file.Name())
	}
	return err
}
