// Assay is a shell for the Alloy modelling language. docs/command-line.md describes its use.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"assay/repl"
)

// version is the tag or commit that Go recorded in the binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// gcPercent is high, so that most runs end before they need a collection.
const gcPercent = 400

// A heapUse tells whether memory that is slow to get can pay for itself later.
type heapUse int

const (
	usedOnce heapUse = iota // by a subcommand
	reused                  // by a shell, for one command after another
)

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	os.Exit(int(run(os.Args[1:])))
}

// An invocation is one call of the program.
type invocation struct {
	options
	view   bool
	status repl.Status
}

func run(args []string) repl.Status {
	var call invocation
	root := &cobra.Command{
		Use:     "assay [FILE]",
		Short:   "A shell for the Alloy modelling language",
		Long:    "A shell for the Alloy modelling language. Piped input runs as a script.",
		Version: version(), Args: cobra.MaximumNArgs(1), RunE: call.shell,
		SilenceUsage: true, SilenceErrors: true,
	}
	call.options.register(root)
	root.Flags().BoolVar(&call.view, "view", false, "show instances in a browser, as :view does")
	root.AddCommand(call.execCommand(), call.evalCommand(), call.vetCommand(), call.commandsCommand())
	root.AddCommand(call.lspCommand())
	offerCompletions(root)
	root.SetArgs(disambiguated(args))
	if failed, err := root.ExecuteC(); err != nil {
		fmt.Fprintf(os.Stderr, "error: %v\nSee `%s --help`.\n", err, failed.CommandPath())
		return repl.Failed
	}
	return call.status
}

// disambiguated settles what the flag parser would misread: `--color never`, since
// a bare --color is legal too, and an expression such as -3, which is no flag.
func disambiguated(args []string) []string {
	result := []string{}
	previous := ""
	for _, arg := range args {
		awaitsValue := strings.HasPrefix(previous, "--") && !strings.Contains(previous, "=")
		isValue := awaitsValue && previous != "--json" && previous != "--color"
		switch {
		case previous == "--color" && slices.Contains(colorModes, colorMode(arg)):
			result[len(result)-1] += "=" + arg
		case len(arg) > 1 && arg[0] == '-' && '0' <= arg[1] && arg[1] <= '9' && !isValue:
			result = append(result, " "+arg)
		default:
			result = append(result, arg)
		}
		previous = arg
	}
	return result
}

// interruptible runs work in a new session until Ctrl-C.
func (call *invocation) interruptible(use heapUse, work func(context.Context, *repl.Session) repl.Status) {
	askForHugePages(use)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	call.status = work(ctx, call.session())
}

func (call *invocation) shell(_ *cobra.Command, args []string) error {
	if call.json {
		return fmt.Errorf("--json is for exec, eval, vet and commands")
	}
	if term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd())) {
		askForHugePages(reused)
		session := call.session()
		if len(args) > 0 {
			ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
			session.Load(ctx, args[0])
			stop()
		}
		if call.view {
			session.ViewAtStart()
		}
		call.status = session.Interact(historyPath())
		return nil
	}
	call.interruptible(reused, func(ctx context.Context, session *repl.Session) repl.Status {
		if len(args) > 0 {
			if status := session.Load(ctx, args[0]); status != repl.OK {
				return status
			}
		}
		if call.view {
			session.ViewAtStart()
		}
		return session.Script(ctx, os.Stdin)
	})
	return nil
}

// historyPath is empty if typed lines are not to be kept.
func historyPath() string {
	if path, set := os.LookupEnv("ASSAY_HISTORY"); set {
		return path
	}
	if state := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(state) { // the XDG specification ignores any other
		return filepath.Join(state, "assay", "history")
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".local", "state", "assay", "history")
}
