//go:build unix

package repl

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestSavingKeepsLinksAndPermissions(t *testing.T) {
	d := newDesk(t)
	d.write("real.xml", "old")
	d.write("locked.xml", "old")
	if err := errors.Join(os.Chmod("real.xml", 0o660), os.Chmod("locked.xml", 0o444), os.Mkdir("folder.xml", 0o777),
		os.Symlink("../real.xml", "folder.xml/link.xml"), os.Symlink("later.dot", "ahead.dot"), os.Symlink("loop.xml", "loop.xml")); err != nil {
		t.Fatal(err)
	}
	d.expect("sig A {}\nrun {}\n:save folder.xml/link.xml\n:graph ahead.dot", "!error")
	if info, err := os.Stat("real.xml"); err != nil || info.Mode().Perm() != 0o660 || !strings.Contains(d.read("real.xml"), "<alloy") {
		t.Errorf("real.xml: %v, %v", info, err)
	}
	if !strings.Contains(d.read("later.dot"), "digraph") {
		t.Error("the link to a new file was not followed")
	}
	for _, path := range []string{"locked.xml", "folder.xml", "loop.xml", "missing/new.xml"} {
		d.expect(":save "+path, "cannot write "+path, "!wrote", "!.assay")
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	faults := map[string]func(*testing.T) (repair func()){
		"full disk": func(t *testing.T) func() {
			var old syscall.Rlimit
			if err := errors.Join(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old), syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 4, Max: old.Max})); err != nil {
				t.Skip(err)
			}
			return func() { syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old) }
		},
		"unwritable folder": func(t *testing.T) func() {
			const nobody = 65534
			user := os.Geteuid()
			os.Chmod(".", 0o555)
			if user == 0 && syscall.Seteuid(nobody) != nil {
				t.Skip("root may write anywhere")
			}
			return func() {
				syscall.Seteuid(user)
				os.Chmod(".", 0o755)
			}
		},
	}
	for name, fault := range faults {
		for command, path := range map[string]string{":save": "a.xml", ":graph": "a.dot", ":diagram": "a.dot", ":source": "a.als"} {
			t.Run(name+command, func(t *testing.T) {
				d := newDesk(t)
				save := command + " " + path
				d.expect("sig A {}\nrun {}\n"+save+"\nsig B {}\nrun { some B }", "wrote")
				old, repair := d.read(path), fault(t)
				d.expect(save, "cannot write "+path, "!wrote")
				repair()
				if files, _ := filepath.Glob("*"); len(files) != 1 || d.read(path) != old {
					t.Errorf("left %v, with %q", files, d.read(path))
				}
				d.expect(save, "wrote")
			})
		}
	}
}

func (d *desk) read(path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		d.Fatal(err)
	}
	return string(text)
}
