// Package osfile has the file operations that atomicfile and lines share.
package osfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// LinkTarget follows symbolic links, even to a file that does not exist yet.
func LinkTarget(path string) string {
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

// IsReadOnly reports whether the file's mode lets nobody write to it.
func IsReadOnly(info fs.FileInfo) bool { return info.Mode().Perm()&0o222 == 0 }

// Replace writes a temporary file and renames it to path, so that even a crash leaves the old file or the new.
func Replace(path string, data []byte, mode fs.FileMode, ignoreUmask bool) error {
	folder, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.assay-%x", folder, rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if ignoreUmask {
		file.Chmod(mode) // may fail, since some file systems have no modes
	}
	_, err = file.Write(data)
	err = cmp.Or(err, file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}
