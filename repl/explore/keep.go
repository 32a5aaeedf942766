package explore

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/pin"
	"assay/repl/internal/task"
)

// A KeptModel is the text of a model file whose command `kept` has just one instance.
type KeptModel struct {
	Text   string
	Copied bool     // it holds a copy of the model, because it could not open that, or not name all of it
	Free   []string // private signatures and fields of other modules, which the command leaves free
}

// Keep writes the current instance as a model, for a file at path. That opens the present model's file, and has what
// was entered since. The command is solved, to make sure that it has an instance.
func (s *Session) Keep(ctx context.Context, path string) (KeptModel, error) {
	if s.Current() == nil {
		return KeptModel{}, ErrNoInstance
	}
	var best KeptModel
	var failure error
	for _, host := range s.hosts(path) {
		kept, err := s.keepIn(ctx, host)
		switch {
		case Undecided(err):
			return KeptModel{}, err
		case err != nil:
			failure = err
		case len(kept.Free) == 0:
			return kept, nil
		case best.Text == "" || len(kept.Free) < len(best.Free):
			best = kept
		}
	}
	if best.Text == "" {
		return best, fmt.Errorf("this instance cannot be kept as a model in %s: %s", path, failure.Error())
	}
	return best, nil
}

// A host is a file that gives a command the model to run in.
type host struct {
	source.File
	prefix string
	forge  bool
	copied bool
}

// hosts lists the ways to get the model into a file at path, the best first.
func (s *Session) hosts(path string) []host {
	forge := strings.EqualFold(filepath.Ext(path), ".frg")
	entered := s.model.Added(s.entries)
	newHost := func(start string) host {
		return host{File: source.File{Name: path, Text: start + entered + "\n"}, forge: forge}
	}
	header := ""
	if forge && s.model.Mutable() {
		header = "#lang forge/temporal\n"
	} else if forge {
		header = "#lang forge\n"
	}
	original := s.model.Sources()[0]
	if original.Text == "" {
		return []host{newHost(header)}
	}
	copied := newHost(strings.TrimSuffix(original.Text, "\n") + "\n\n")
	copied.copied = true
	relative, err := relativePath(filepath.Dir(path), original.Name)
	if err != nil {
		return []host{copied}
	}
	if forge {
		return []host{newHost(header + `open "` + relative + "\"\n"), copied}
	}
	module := strings.TrimSuffix(relative, filepath.Ext(relative))
	opening := newHost("open " + module + "\n")
	opening.prefix = filepath.Base(module) + "/"
	return []host{opening, copied}
}

func relativePath(folder, path string) (string, error) {
	folder, folderErr := filepath.Abs(folder)
	path, pathErr := filepath.Abs(path)
	relative, err := filepath.Rel(folder, path)
	return filepath.ToSlash(relative), errors.Join(folderErr, pathErr, err)
}

func (s *Session) keepIn(ctx context.Context, host host) (KeptModel, error) {
	compile := func(text string) (*lang.Model, error) {
		model, _, err := s.options.compile(ctx, func(ctx context.Context) (*lang.Model, source.Diagnostics) {
			return lang.Compile(ctx, &source.File{Name: host.Name, Text: text}, s.options.Dialect)
		})
		return model, err
	}
	model, err := compile(host.Text)
	if err != nil {
		return KeptModel{}, err
	}
	if len(model.Fields) != len(s.model.Fields) || len(model.Sigs) != len(s.model.Sigs) {
		return KeptModel{}, errors.New("it would have other signatures or fields")
	}
	command, free := pin.Command(ctx, pin.Host{Model: model, Prefix: host.prefix, Forge: host.forge},
		s.model.Model, s.Current().Instance)
	if ctx.Err() != nil {
		return KeptModel{}, task.Err(ctx)
	}
	kept := KeptModel{Text: host.Text + command, Copied: host.copied, Free: free}
	model, err = compile(kept.Text)
	if err != nil {
		return KeptModel{}, err
	}
	progress := newTracker(Translating, model.Commands[len(model.Commands)-1])
	outcome, _ := s.options.solve(ctx, model.Model, progress, s.options.ticker(progress))
	if outcome.Result() == Unsat {
		return KeptModel{}, errors.New("it would break a fact")
	}
	return kept, outcome.Err
}
