package main

import (
	"context"
	"errors"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"assay/repl"
)

// instanceCount is the value of --instances.
type instanceCount int

func (n *instanceCount) String() string { return strconv.Itoa(int(*n)) }
func (n *instanceCount) Type() string   { return "N|all" }

func (n *instanceCount) suggestions() []string { return []string{"all"} }

func (n *instanceCount) Set(word string) error {
	count, err := strconv.Atoi(word)
	if word == "all" {
		count = repl.AllInstances
	} else if err != nil || count < 0 {
		return errors.New("it must be a number or `all`")
	}
	*n = instanceCount(count)
	return nil
}

func (call *invocation) execCommand() *cobra.Command {
	var request repl.ExecRequest
	instances := instanceCount(1)
	format := oneOf(repl.Table, repl.Tuples, repl.XML, repl.Dot, repl.CNF, repl.AIGER)
	command := &cobra.Command{Use: "exec FILE...", Short: "Run the commands of models", Args: cobra.MinimumNArgs(1)}
	flags := command.Flags()
	flags.StringVar(&request.Command, "command", "",
		"run only these: a position from 0, the name of a command, predicate or assertion, or a pattern with * and ?")
	flags.BoolVar(&request.Quiet, "quiet", false, "write a line for each command, and only unexpected instances")
	flags.StringVar(&request.JUnit, "junit", "", "also write a JUnit report to this `file`")
	flags.Var(&instances, "instances", "how many distinct instances to write")
	flags.BoolVar(&request.Count, "count", false, "count the distinct instances")
	flags.Var(&format, "format", "how to write instances; cnf and aiger write the problem and do not solve it")
	flags.StringVar(&request.Theme, "theme", "",
		"a .thm `file` for tables and dot, or off (default: the one beside the model)")
	command.RunE = func(_ *cobra.Command, args []string) error {
		if call.json && flags.Changed("format") {
			return errors.New("--json and --format cannot be used together")
		}
		if request.Count && !flags.Changed("instances") {
			instances = 0
		}
		request.Instances = int(instances)
		request.Format = format.value
		call.interruptible(usedOnce, func(ctx context.Context, s *repl.Session) repl.Status {
			return s.ExecFiles(ctx, args, request)
		})
		return nil
	}
	return command
}

func (call *invocation) evalCommand() *cobra.Command {
	request := repl.EvalRequest{Input: os.Stdin}
	command := &cobra.Command{
		Use:   "eval FILE --instance FILE.xml [EXPR...]",
		Short: "Evaluate expressions on a saved instance",
		Long: "Evaluate expressions on a saved instance. " +
			"With no EXPR, read one expression a line from standard input.",
		Args: cobra.MinimumNArgs(1),
	}
	command.Flags().StringVar(&request.Instance, "instance", "", "an instance in the Analyzer's XML")
	command.Flags().IntVar(&request.State, "state", 0, "the state of a trace; past the last it follows the loop")
	command.RunE = func(_ *cobra.Command, args []string) error {
		if request.State < 0 {
			return errors.New("--state cannot be negative")
		}
		request.Path = args[0]
		request.Exprs = args[1:]
		call.interruptible(usedOnce, func(ctx context.Context, s *repl.Session) repl.Status {
			return s.Eval(ctx, request)
		})
		return nil
	}
	return command
}

func (call *invocation) vetCommand() *cobra.Command {
	return &cobra.Command{
		Use: "vet FILE...", Short: "Parse and type-check models, without solving", Args: cobra.MinimumNArgs(1),
		Run: func(_ *cobra.Command, args []string) {
			call.interruptible(usedOnce, func(ctx context.Context, s *repl.Session) repl.Status {
				return s.Vet(ctx, args)
			})
		},
	}
}

func (call *invocation) commandsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "commands FILE", Short: "List the commands of a model, without solving", Args: cobra.ExactArgs(1),
		Run: func(_ *cobra.Command, args []string) {
			call.interruptible(usedOnce, func(ctx context.Context, s *repl.Session) repl.Status {
				return s.Commands(ctx, args[0])
			})
		},
	}
}

func (call *invocation) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "lsp", Short: "Serve an editor, with the Language Server Protocol", Args: cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			call.status = repl.ServeEditor(context.Background(), os.Stdin, call.config())
		},
	}
	command.Flags().Bool("stdio", true, "use standard input and output, which is the only way; some editors pass it")
	return command
}
