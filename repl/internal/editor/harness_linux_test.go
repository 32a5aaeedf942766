package editor

// The tests run this binary again on a pseudo-terminal, twice over: as a parent
// with job control, and under it as a program that uses an Editor. Both report
// what happens to them on a pipe.

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

const (
	roleVariable = "EDITOR_TEST_ROLE"
	testPrompt   = "\x1b[1massay>\x1b[0m "
	patience     = 20 * time.Second // only a failing test waits this long
)

func TestMain(m *testing.M) {
	switch os.Getenv(roleVariable) {
	case "parent":
		controlJob(os.NewFile(3, "reports"))
	case "program":
		echoLines(os.NewFile(3, "reports"))
	default:
		m.Run()
	}
}

func selfAs(role string, terminal, reports *os.File) *exec.Cmd {
	command := exec.Command(os.Args[0])
	command.Env = append(os.Environ(), roleVariable+"="+role)
	command.Stdin, command.Stdout, command.Stderr = terminal, terminal, terminal
	command.ExtraFiles = []*os.File{reports}
	return command
}

// controlJob resumes its stopped job on SIGUSR1, and reports a SIGTSTP meant for the job alone.
func controlJob(reports *os.File) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGUSR1, syscall.SIGTSTP)
	job := selfAs("program", os.Stdin, reports)
	job.SysProcAttr = &syscall.SysProcAttr{Foreground: true, Pdeathsig: syscall.SIGKILL}
	if err := job.Start(); err != nil {
		panic(err)
	}
	for {
		var status syscall.WaitStatus
		if _, err := syscall.Wait4(job.Process.Pid, &status, syscall.WUNTRACED, nil); err != nil || !status.Stopped() {
			fmt.Fprintln(reports, "exit", status.ExitStatus())
			<-signals // the terminal keeps its mode for the test to see
			return
		}
		fmt.Fprintln(reports, "stopped")
		if <-signals == syscall.SIGTSTP {
			fmt.Fprintln(reports, "parent stopped")
		}
		job.Process.Signal(syscall.SIGCONT)
	}
}

// echoLines stays busy after "solve" until a signal, and closes the Editor on SIGTERM.
func echoLines(reports *os.File) {
	wide := strings.Repeat("w", 100)
	e, err := Open(Config{
		History: []string{"first", "some A -- why\nno B"},
		Complete: func(before string) (string, []string) {
			return before[strings.LastIndexAny(before, " \n")+1:], []string{"Person", "Nœud1", "Nœud2", wide + "1", wide + "2"}
		},
	})
	if err != nil {
		panic(err)
	}
	wake, terminate := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(wake, os.Interrupt, syscall.SIGUSR1)
	signal.Notify(terminate, syscall.SIGTERM)
	closed := make(chan error)
	go func() {
		<-terminate
		closed <- e.Close()
	}()
	fmt.Fprintln(reports, os.Getpid())
	for {
		text, err := e.ReadLine(testPrompt)
		if err != nil {
			fmt.Fprintln(reports, err)
		} else {
			fmt.Fprintf(reports, "%q\n", text)
		}
		switch {
		case err == io.EOF:
			terminate <- syscall.SIGTERM
			fmt.Fprintln(reports, "closed", <-closed)
			return
		case text == "solve":
			fmt.Fprintln(reports, <-wake)
		case strings.HasSuffix(text, ";"):
			e.Remember("whole\n" + text)
		}
	}
}

// A user sits at the other end of the terminal.
type user struct {
	*testing.T
	keyboard, terminal *os.File
	reports            *bufio.Scanner
	screen             chan string
	unseen             string
	parent, program    int
}

func must[T *os.File | *unix.Termios | int](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sitDown waits for the first prompt. The terminal tells no size, as some do not.
func sitDown(t *testing.T) *user {
	master := must(unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0))
	if err := unix.IoctlSetPointerInt(master, unix.TIOCSPTLCK, 0); err != nil {
		t.Fatal(err)
	}
	number, err := unix.IoctlGetUint32(master, unix.TIOCGPTN)
	if err != nil {
		t.Fatal(err)
	}
	u := &user{T: t, keyboard: os.NewFile(uintptr(master), "keyboard"), screen: make(chan string, 1<<16)}
	u.terminal = must(os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0))
	reports, reporter, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer reporter.Close()
	reports.SetReadDeadline(time.Now().Add(patience))
	u.reports = bufio.NewScanner(reports)

	parent := selfAs("parent", u.terminal, reporter)
	parent.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		parent.Process.Kill()
		parent.Wait()
		u.keyboard.Close()
		u.terminal.Close()
		reports.Close()
	})
	go u.watchScreen()
	u.parent = parent.Process.Pid
	if _, err := fmt.Sscan(u.report(), &u.program); err != nil {
		t.Fatal(err)
	}
	u.sees(testPrompt)
	return u
}

func (u *user) watchScreen() {
	for chunk := make([]byte, 4096); ; {
		n, err := u.keyboard.Read(chunk)
		if err != nil {
			return
		}
		u.screen <- string(chunk[:n])
	}
}

func (u *user) types(keys string) { must(u.keyboard.WriteString(keys)) }

// sees waits for text on the screen, and forgets all up to its end.
func (u *user) sees(text string) {
	u.Helper()
	for timeout := time.After(patience); !strings.Contains(u.unseen, text); {
		select {
		case chunk := <-u.screen:
			u.unseen += chunk
		case <-timeout:
			u.Fatalf("no %q on the screen: %q", text, u.unseen)
		}
	}
	_, u.unseen, _ = strings.Cut(u.unseen, text)
}

func (u *user) report() string {
	u.Helper()
	if !u.reports.Scan() {
		u.Fatalf("no report: %v", u.reports.Err())
	}
	return u.reports.Text()
}

func (u *user) expects(reports ...string) {
	u.Helper()
	for _, want := range reports {
		if got := u.report(); got != want {
			u.Fatalf("got %s, want %s", got, want)
		}
	}
}

func (u *user) expectsRaw(want bool) {
	u.Helper()
	flags := must(unix.IoctlGetTermios(int(u.terminal.Fd()), unix.TCGETS)).Lflag
	if normal := uint32(unix.ICANON | unix.ECHO | unix.ISIG); (flags&normal != normal) != want {
		u.Fatalf("raw should be %t, but the flags are %#o", want, flags)
	}
}

func (u *user) signals(process int, signal syscall.Signal) {
	u.Helper()
	if err := syscall.Kill(process, signal); err != nil {
		u.Fatal(err)
	}
}
