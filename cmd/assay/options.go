package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"assay/eval/rel"
	"assay/kodkod/sat"
	"assay/lang"
	"assay/repl"
)

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value   T
	allowed []T
}

func oneOf[T ~string](allowed ...T) choice[T] { return choice[T]{allowed[0], allowed} }

func (c *choice[T]) String() string { return string(c.value) }

func (c *choice[T]) Type() string { return strings.Join(c.suggestions(), "|") }

func (c *choice[T]) suggestions() []string {
	words := make([]string, len(c.allowed))
	for i, word := range c.allowed {
		words[i] = string(word)
	}
	return words
}

func (c *choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, T(word)) {
		return fmt.Errorf("it must be %s", c.Type())
	}
	c.value = T(word)
	return nil
}

const builtinSolver = "builtin"

// A solverName is the value of --solver.
type solverName struct {
	name string
	make func() sat.Solver // nil leaves the choice to the finder
}

func (s *solverName) String() string { return s.name }
func (s *solverName) Type() string   { return "NAME" }

func (s *solverName) suggestions() []string { return []string{builtinSolver, "cadical"} }

func (s *solverName) Set(name string) (err error) {
	*s = solverName{name: name}
	if name != builtinSolver {
		s.make, err = sat.Named(name)
	}
	return err
}

type colorMode string

const (
	colorAuto   colorMode = "auto"
	colorAlways colorMode = "always"
	colorNever  colorMode = "never"
)

var colorModes = []colorMode{colorAuto, colorAlways, colorNever}

// A recursionDepth is the value of --recursion. It is 0 for auto.
type recursionDepth int

func (d *recursionDepth) Type() string { return "N|auto" }

func (d *recursionDepth) String() string {
	if *d == 0 {
		return "auto"
	}
	return strconv.Itoa(int(*d))
}

func (d *recursionDepth) Set(text string) error {
	if text == "auto" {
		*d = 0
		return nil
	}
	depth, err := strconv.Atoi(text)
	if err != nil || depth < 1 {
		return fmt.Errorf("the depth is a number from 1 up, or auto")
	}
	*d = recursionDepth(depth)
	return nil
}

// options are the flags that every subcommand has.
type options struct {
	json      bool
	timeout   time.Duration
	overflow  choice[rel.Overflow]
	color     choice[colorMode]
	solver    solverName
	recursion recursionDepth
	threads   int
	dialect   choice[lang.Dialect]
}

func (o *options) register(root *cobra.Command) {
	o.overflow = oneOf(rel.Forbid, rel.Wrap)
	o.overflow.value = "" // the dialect's rule
	o.color = oneOf(colorModes...)
	o.solver.name = builtinSolver
	o.dialect = oneOf(lang.Dialects()...)
	flags := root.PersistentFlags()
	flags.Var(&o.dialect, "dialect", "the language of the model")
	flags.BoolVar(&o.json, "json", false, "write one JSON object a line")
	flags.DurationVar(&o.timeout, "timeout", 0, "time limit of each command or expression, such as 30s")
	flags.Var(&o.overflow, "overflow", "what becomes of an integer that does not fit (default forbid; wrap for Forge)")
	flags.Var(&o.recursion, "recursion", "how deep recursive calls are unrolled")
	flags.IntVar(&o.threads, "threads", 0, "how many threads the built-in solver uses on a hard problem (default 2)")
	flags.Var(&o.solver, "solver", "the SAT solver: builtin, cadical, or the command line of any that reads DIMACS")
	flags.Var(&o.color, "color", "when to use colour")
	flags.Lookup("color").NoOptDefVal = string(colorAlways)
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		if o.timeout < 0 {
			return fmt.Errorf("--timeout cannot be negative")
		}
		if flags.Changed("threads") && (o.threads < 1 || o.threads > sat.MaxThreads) {
			return fmt.Errorf("--threads must be from 1 to %d", sat.MaxThreads)
		}
		return nil
	}
}

func (o *options) session() *repl.Session { return repl.NewSession(o.config()) }

func (o *options) config() repl.Config {
	return repl.Config{
		Results: o.output(os.Stdout), Messages: o.output(os.Stderr),
		JSON: o.json, Overflow: o.overflow.value, Timeout: o.timeout, Solver: o.solver.make, Dialect: o.dialect.value,
		Recursion: int(o.recursion), Threads: o.threads,
	}
}

func (o *options) output(file *os.File) repl.Output {
	out := repl.Output{Writer: file, Color: o.color.value == colorAlways}
	if fd := int(file.Fd()); term.IsTerminal(fd) && os.Getenv("TERM") != "dumb" {
		wanted := out.Color || o.color.value == colorAuto && os.Getenv("NO_COLOR") == ""
		if wanted && enableColor(file) {
			out.Color = true
		}
		out.Width = func() int {
			if columns, _, err := term.GetSize(fd); err == nil && columns > 0 {
				return columns
			}
			return 80
		}
	}
	return out
}
