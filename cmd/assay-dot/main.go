// Assay-dot stands in for Graphviz's dot on a system that lacks it. It reads DOT on standard input, and writes a
// picture on standard output:
//
//	assay-dot -Tsvg <instance.dot >instance.svg
//
// It is a program of its own because its Graphviz, which is WebAssembly, is compiled or loaded at every start.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/goccy/go-graphviz"
)

// formats are those that assay asks for, but for PDF, which needs Cairo.
var formats = []string{"svg", "png", "json0"}

func main() {
	if err := run(context.Background(), os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, in io.Reader, out io.Writer) error {
	if len(args) != 1 || !strings.HasPrefix(args[0], "-T") {
		return errors.New("usage: assay-dot -T" + strings.Join(formats, "|") + " <FILE.dot")
	}
	format := strings.TrimPrefix(args[0], "-T")
	if !slices.Contains(formats, format) {
		return fmt.Errorf("the format %s needs the `dot` program of Graphviz", format)
	}
	text, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	engine, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	graph, err := graphviz.ParseBytes(text)
	if err != nil {
		return err
	}
	if graph == nil {
		return errors.New("the input has no graph")
	}
	return engine.Render(ctx, graph, graphviz.Format(format), out)
}
