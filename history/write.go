package history

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// WriteFile replaces a file whole or not at all. It follows links, keeps permissions, and leaves a read-only file alone.
func WriteFile(path string, data []byte) error {
	if err := overwrite(linkTarget(path), data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err)) // the cause does not name the temporary file
	}
	return nil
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

func overwrite(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, data, 0o666, false)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case isReadOnly(old):
		return errors.New("it is read-only")
	}
	return replace(path, data, old.Mode().Perm(), true)
}

func isReadOnly(info fs.FileInfo) bool { return info.Mode().Perm()&0o222 == 0 }

// replace leaves either the old file or the new, even after a crash.
func replace(path string, data []byte, mode fs.FileMode, pastUmask bool) error {
	folder, _ := filepath.Split(path)
	file, err := os.OpenFile(fmt.Sprintf("%s.assay-%x", folder, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if pastUmask {
		file.Chmod(mode) // some file systems have no modes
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
