//go:build unix

package repl

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestSavingKeepsLinksAndPermissions(t *testing.T) {
	shell := newTestShell(t)
	shell.write("real.xml", "old")
	shell.write("locked.xml", "old")
	if err := errors.Join(os.Chmod("real.xml", 0o660), os.Chmod("locked.xml", 0o444), os.Mkdir("folder.xml", 0o777),
		os.Symlink("../real.xml", "folder.xml/link.xml"), os.Symlink("later.dot",
			"ahead.dot"), os.Symlink("loop.xml", "loop.xml")); err != nil {
		t.Fatal(err)
	}
	shell.expect("sig A {}\nrun {}\n:save folder.xml/link.xml\n:graph ahead.dot", "!error")
	if info, err := os.Stat("real.xml"); err != nil || info.Mode().Perm() != 0o660 ||
		!strings.Contains(shell.read("real.xml"), "<alloy") {
		t.Errorf("real.xml: %v, %v", info, err)
	}
	if !strings.Contains(shell.read("later.dot"), "digraph") {
		t.Error("the link to a new file was not followed")
	}
	for _, path := range []string{"locked.xml", "folder.xml", "loop.xml", "missing/new.xml"} {
		shell.expect(":save "+path, "cannot write "+path, "!wrote", "!.assay")
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	// The faults apply to a whole process, and would also break the log that `go test` has this one write.
	const inOwnProcess = "REPL_TEST_OWN_PROCESS"
	if os.Getenv(inOwnProcess) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), inOwnProcess+"=1")
		if output, err := child.CombinedOutput(); err != nil {
			t.Errorf("%v:\n%s", err, output)
		}
		return
	}
	faults := map[string]func(*testing.T) (repair func()){
		"full disk": func(t *testing.T) func() {
			var old syscall.Rlimit
			if err := errors.Join(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old),
				syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 4, Max: old.Max})); err != nil {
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
		for command, path := range map[string]string{":save": "a.xml", ":graph": "a.dot", ":diagram": "a.dot",
			":source": "a.als"} {
			t.Run(name+command, func(t *testing.T) {
				shell := newTestShell(t)
				save := command + " " + path
				shell.expect("sig A {}\nrun {}\n"+save+"\nsig B {}\nrun { some B }", "wrote")
				old, repair := shell.read(path), fault(t)
				shell.expect(save, "cannot write "+path, "!wrote")
				repair()
				if files, _ := filepath.Glob("*"); len(files) != 1 || shell.read(path) != old {
					t.Errorf("left %v, with %q", files, shell.read(path))
				}
				shell.expect(save, "wrote")
			})
		}
	}
}
