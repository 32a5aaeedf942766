package check

import (
	"fmt"
	"maps"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// defaultScope is that of the command that the Analyzer makes up for a file with none.
const defaultScope = 4

func (c *Checker) checkCommands() {
	main := c.modules[0]
	for i, written := range main.File.Commands {
		if command := c.command(written, scope{module: main}, i); command != nil {
			c.Model.Commands = append(c.Model.Commands, command)
		}
	}
	if len(main.File.Commands) == 0 {
		span := source.Span{File: main.File.Source}
		empty := &syntax.Command{
			Kind: syntax.Run, Label: "Default", Body: &syntax.Expr{Form: syntax.BlockForm, Span: span},
			Default: defaultScope, Expect: core.Unset, Span: span,
		}
		c.Model.Commands = append(c.Model.Commands, c.command(empty, scope{module: main}, 0))
	}
}

// command checks the command at a position among those of its file. It gives nil after an error.
func (c *Checker) command(written *syntax.Command, s scope, position int) *core.Command {
	command := &core.Command{Label: written.Label, Kind: core.Run, Span: written.Span}
	command.Scope = c.commandScope(written, s.module)
	command.Test = written.Test
	command.Wraps = written.Wraps
	if written.Kind == syntax.Check {
		command.Kind = core.Check
	}
	if written.Expect == 0 {
		command.Expect = core.ExpectNoInstance
	} else if written.Expect > 0 {
		command.Expect = core.ExpectInstance
	}
	if command.Label == "" && written.Body != nil {
		command.Label = fmt.Sprintf("%s$%d", command.Kind, position+1)
	} else if command.Label == "" {
		command.Label = written.Target.Text
	}
	switch {
	case written.Body != nil:
		command.Goal = c.formula(written.Body, s)
	case command.Kind == core.Check:
		command.Goal = c.assertionGoal(written.Target, s.module)
	default:
		command.Goal, command.Arguments = c.functionGoal(written.Target, s.module)
	}
	if command.Goal == nil {
		return nil
	}
	if command.Kind == core.Check {
		command.Goal = at(command.Goal.Span).not(command.Goal)
	}
	return command
}

func (c *Checker) findAssertions(name string, m *modules.Module) []*assertion {
	return modules.Find(m, qualified(name), func(in *modules.Module, name string, _ bool) []*assertion {
		if a := c.spaces[in].asserts[name]; a != nil {
			return []*assertion{a}
		}
		return nil
	})
}

func (c *Checker) assertionGoal(name syntax.Name, m *modules.Module) *core.Expr {
	found := c.findAssertions(name.Text, m)
	switch {
	case len(found) == 1:
		return found[0].formula
	case len(found) > 1:
		message := "more than one module has an assertion named `" + name.Text + "`; qualify it with the module's alias"
		c.fail(name.Span, source.Ambiguous, message)
	case len(c.findFuncs(name.Text, m)) > 0:
		block := "{ " + name.Text + " }"
		message := "`" + name.Text + "` is no assertion; to check a predicate, write check " + block
		c.report(name.Span.Error(source.UnknownName, message).WithFix(syntax.Replacement(name.Span, block)))
	default:
		d := name.Span.Error(source.UnknownName, "there is no assertion named `"+name.Text+"`")
		c.report(syntax.Suggest(d, name.Text, slices.Collect(maps.Keys(c.spaces[m].asserts))))
	}
	return nil
}

func (c *Checker) functionGoal(name syntax.Name, m *modules.Module) (*core.Expr, []*core.Var) {
	found := c.findFuncs(qualified(name.Text), m)
	switch {
	case len(found) > 1:
		message := "`" + name.Text + "` is ambiguous; it could be"
		for _, f := range found {
			message += "\n  " + f.String()
		}
		c.fail(name.Span, source.Ambiguous, message)
	case len(found) == 1:
		return c.goalOf(found[0])
	case len(c.findAssertions(name.Text, m)) > 0:
		c.fail(name.Span, source.UnknownName, "`"+name.Text+"` is an assertion; write check "+name.Text)
	default:
		d := name.Span.Error(source.UnknownName, "there is no predicate or function named `"+name.Text+"`")
		c.report(syntax.Suggest(d, name.Text, slices.Collect(maps.Keys(c.spaces[m].funcs))))
	}
	return nil, nil
}

// goalOf asks for arguments that make f true or, for a function, that give a result as declared.
func (c *Checker) goalOf(f *function) (goal *core.Expr, arguments []*core.Var) {
	c.require(f)
	c.checkRequired()
	if f.Body == nil {
		return nil, nil
	}
	b := at(f.Span.To(f.decl.Body.Span))
	goal = f.Body
	if f.result != nil {
		goal = c.within(b, goal, f.result)
	}
	if len(f.params) > 0 {
		goal = b.formula(core.OpForSome, goal)
		c.quantify(goal, f.decls)
	}
	for _, param := range f.params {
		arguments = append(arguments, param.Var)
	}
	return goal, arguments
}

func (c *Checker) commandScope(written *syntax.Command, m *modules.Module) core.Scope {
	result := core.Scope{
		Default:  written.Default,
		Bitwidth: core.Unset,
		Seq:      core.Unset,
		MinSteps: core.Unset,
		MaxSteps: core.Unset,
	}
	for _, item := range written.Scopes {
		problem := ""
		switch item.Name.Text {
		case "Int", "int":
			problem = setOnce(&result.Bitwidth, item)
		case "seq":
			problem = setOnce(&result.Seq, item)
		case "steps":
			problem = setSteps(&result, item)
		default:
			if s := c.findSig(m, item.Name); s.broken == nil {
				problem = setSigScope(&result, s.Sig, item)
			}
		}
		if problem != "" {
			c.fail(item.Span, source.Scope, problem)
		}
	}
	return result
}

func setOnce(setting *int, item syntax.TypeScope) (problem string) {
	switch {
	case *setting != core.Unset:
		return "`" + item.Name.Text + "` already has a scope"
	case item.Exact || item.Range:
		return "the scope of `" + item.Name.Text + "` is one plain number, and always exact"
	}
	*setting = item.From
	return ""
}

func setSteps(result *core.Scope, item syntax.TypeScope) (problem string) {
	switch {
	case result.MinSteps != core.Unset:
		return "`steps` already has a scope"
	case item.From < 1:
		return "a trace has at least 1 step"
	case item.To >= 0 && item.To < item.From:
		return "this range of steps is empty"
	}
	result.MinSteps = 1
	result.MaxSteps = item.To
	result.Unbounded = item.To < 0
	if item.Exact || item.Range {
		result.MinSteps = item.From
	}
	if item.Exact && item.To >= 0 {
		result.MaxSteps = item.From
	}
	return ""
}

func setSigScope(result *core.Scope, s *core.Sig, item syntax.TypeScope) (problem string) {
	// As in the Analyzer, `2..2 A` is exact.
	exact := item.Exact || item.Range && item.From == item.To
	switch {
	case s.Builtin && s != core.String:
		return "`" + s.Name + "` cannot be given a scope"
	case s.Var && !s.IsTop():
		return "only a top-level var signature can be given a scope"
	case s.Var && exact:
		return "the scope of a var signature cannot be exact"
	case item.To >= 0 && item.To < item.From:
		return "this range of sizes is empty"
	}
	entry := core.SigScope{Sig: s, Span: item.Span, Count: item.From, Exact: exact}
	if item.From != item.To {
		entry.Increment = max(item.Increment, 1)
		entry.Further = core.Unset
		if item.To >= 0 {
			entry.Further = (item.To - item.From) / entry.Increment
		}
	}
	result.Sigs = append(result.Sigs, entry)
	return ""
}
