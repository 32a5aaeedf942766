package editor

// The tests run this binary twice more on a pseudo-terminal: as a parent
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
	maxWait      = 20 * time.Second // only a failing test waits this long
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

func testBinaryAs(role string, terminal, reports *os.File) *exec.Cmd {
	command := exec.Command(os.Args[0])
	command.Env = append(os.Environ(), roleVariable+"="+role)
	command.Stdin = terminal
	command.Stdout = terminal
	command.Stderr = terminal
	command.ExtraFiles = []*os.File{reports}
	return command
}

// controlJob resumes its stopped job on SIGUSR1, and reports a SIGTSTP meant for the job alone.
func controlJob(reports *os.File) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGUSR1, syscall.SIGTSTP)
	job := testBinaryAs("program", os.Stdin, reports)
	job.SysProcAttr = &syscall.SysProcAttr{Foreground: true, Pdeathsig: syscall.SIGKILL}
	if err := job.Start(); err != nil {
		panic(err)
	}
	for {
		var status syscall.WaitStatus
		_, err := syscall.Wait4(job.Process.Pid, &status, syscall.WUNTRACED, nil)
		if err != nil || !status.Stopped() {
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
			word := before[strings.LastIndexAny(before, " \n")+1:]
			return word, []string{"Person", "Nœud1", "Nœud2", wide + "1", wide + "2"}
		},
	})
	if err != nil {
		panic(err)
	}
	wake := make(chan os.Signal, 1)
	signal.Notify(wake, os.Interrupt, syscall.SIGUSR1)
	terminate := make(chan os.Signal, 1)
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

// A user types at the terminal and reads its screen.
type user struct {
	*testing.T
	keyboard, terminal *os.File
	reports            *bufio.Scanner
	screen             chan string
	unseen             string
	parent, program    int
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// startEditor runs an Editor with readline, and waits for the first prompt.
func startEditor(t *testing.T) *user { return startEditorOn(t, "xterm") }

// openTerminal gives the two ends of a pseudo-terminal. It reports no size, as some terminals do not.
func openTerminal() (keyboard, terminal *os.File) {
	master := must(unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0))
	if err := unix.IoctlSetPointerInt(master, unix.TIOCSPTLCK, 0); err != nil {
		panic(err)
	}
	number := must(unix.IoctlGetUint32(master, unix.TIOCGPTN))
	terminal = must(os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0))
	return os.NewFile(uintptr(master), "keyboard"), terminal
}

func startEditorOn(t *testing.T, terminalType string) *user {
	u := &user{T: t, screen: make(chan string, 1<<16)}
	u.keyboard, u.terminal = openTerminal()
	reports, reporter, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer reporter.Close()
	reports.SetReadDeadline(time.Now().Add(maxWait))
	u.reports = bufio.NewScanner(reports)

	parent := testBinaryAs("parent", u.terminal, reporter)
	parent.Env = append(parent.Env, "TERM="+terminalType)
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
	chunk := make([]byte, 4096)
	for {
		n, err := u.keyboard.Read(chunk)
		if err != nil {
			return
		}
		u.screen <- string(chunk[:n])
	}
}

func (u *user) types(keys string) { must(u.keyboard.WriteString(keys)) }

// sees waits for text on the screen, and gives what came between the last text seen and this one.
func (u *user) sees(text string) (before string) {
	u.Helper()
	timeout := time.After(maxWait)
	for !strings.Contains(u.unseen, text) {
		select {
		case chunk := <-u.screen:
			u.unseen += chunk
		case <-timeout:
			u.Fatalf("no %q on the screen: %q", text, u.unseen)
		}
	}
	before, u.unseen, _ = strings.Cut(u.unseen, text)
	return before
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
	const normal = unix.ICANON | unix.ECHO | unix.ISIG
	if (flags&normal != normal) != want {
		u.Fatalf("raw should be %t, but the flags are %#o", want, flags)
	}
}

func (u *user) signals(process int, signal syscall.Signal) {
	u.Helper()
	if err := syscall.Kill(process, signal); err != nil {
		u.Fatal(err)
	}
}
