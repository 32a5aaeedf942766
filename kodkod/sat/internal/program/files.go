package program

import (
	"context"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
)

// runFiles are the files of one run, in the temporary folder.
type runFiles struct {
	problem, result runFile
}

type runFile struct {
	file *os.File // nil until it is created
	path string   // by which another process opens it
}

// newRunFiles only chooses the names of the files, so that their removal can be arranged before they exist.
func newRunFiles() *runFiles {
	stem := filepath.Join(os.TempDir(), "assay-"+rand.Text())
	return &runFiles{problem: runFile{path: stem + ".cnf"}, result: runFile{path: stem + ".result"}}
}

// names gives the paths that must be removed.
func (f *runFiles) names() []string {
	return []string{f.problem.path, f.result.path}
}

func (f *runFiles) create() (err error) {
	const flags = os.O_RDWR | os.O_CREATE | os.O_EXCL
	f.problem.file, err = os.OpenFile(f.problem.path, flags, 0o600)
	if err == nil {
		f.result.file, err = os.OpenFile(f.result.path, flags, 0o600)
	}
	return err
}

// writeProblem leaves the file ready to serve as standard input.
func (f *runFiles) writeProblem(ctx context.Context, problem Problem) error {
	if err := problem.WriteDIMACS(ctx, f.problem.file); err != nil {
		return err
	}
	_, err := f.problem.file.Seek(0, io.SeekStart)
	return err
}

func (f *runFiles) close() {
	for _, created := range []runFile{f.problem, f.result} {
		if created.file == nil {
			continue
		}
		created.file.Close()
		os.Remove(created.path)
	}
}
