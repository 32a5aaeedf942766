package check

import (
	"fmt"
	"path"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A function is a predicate or function of one module.
type function struct {
	*core.Func
	decl   *syntax.FuncDecl
	module *modules.Module
	decls  []decl
	params []*variable
	result *term              // nil for a predicate
	inside scope              // that of the body
	broken *source.Diagnostic // an error in the header

	hasHeader bool // decls, params, result and inside are set
	required  bool // the body is checked, or waits in unchecked
}

func (f *function) String() string {
	text := "pred "
	if f.decl.Result != nil {
		text = "fun "
	}
	text += path.Join(f.module.Path, f.Name)
	var params []string
	for _, p := range f.params {
		params = append(params, p.Name+": "+p.typ.String())
	}
	if len(params) > 0 {
		text += "[" + strings.Join(params, ", ") + "]"
	}
	return text
}

// declareFuncs declares all functions, and checks the headers of the user's, which it gives.
// One of the library costs little until it is used: its header is checked when named, and its body when called.
func (c *Checker) declareFuncs() []*function {
	var users []*function
	for _, m := range c.modules {
		for _, d := range m.File.Funcs {
			declared := &core.Func{Name: d.Name.Text, Span: d.Name.Span, Module: m.Path, Private: d.Private}
			if file := declared.Span.File; file != nil && !file.Library {
				c.Model.Funcs = append(c.Model.Funcs, declared)
			}
			f := &function{Func: declared, decl: d, module: m}
			c.spaces[m].funcs[f.Name] = append(c.spaces[m].funcs[f.Name], f)
			if !m.File.Source.Library {
				users = append(users, f)
			}
		}
	}
	for _, f := range users {
		c.checkHeader(f)
	}
	return users
}

func (c *Checker) checkHeader(f *function) {
	if f.hasHeader {
		return
	}
	f.hasHeader = true
	c.rejectRepeats(declaredNames(f.decl.Params))
	f.decls, f.inside = c.declare(f.decl.Params, scope{module: f.module, place: inHeader})
	for _, d := range f.decls {
		f.params = append(f.params, d.vars...)
		if !c.accepted(d.bound) {
			f.broken = d.bound.problems()[0]
		}
	}
	if f.decl.Result != nil {
		f.result = c.declaredBound(f.decl.Result, f.inside)
		if !c.accepted(f.result) {
			f.broken = f.result.problems()[0]
		}
		f.Result = f.result.typ.Products
	}
	f.inside.place = inBody
}

// require sees to it that the body of f gets checked.
func (c *Checker) require(f *function) {
	if !f.required {
		f.required = true
		c.unchecked = append(c.unchecked, f)
	}
}

func (c *Checker) checkRequired() {
	var checked []*function
	for len(c.unchecked) > 0 {
		f := c.unchecked[0]
		c.unchecked = c.unchecked[1:]
		checked = append(checked, f)
		c.checkBody(f)
	}
	if !c.found.Failed() {
		c.walkCalls(checked)
	}
}

func (c *Checker) checkBody(f *function) {
	body := c.bound(f.decl.Body, f.inside)
	if f.result == nil {
		body = c.resolveFormula(body)
	} else {
		body = c.resolveResult(f, body)
	}
	if !c.accepted(body) || f.broken != nil {
		return
	}
	f.Params, _ = c.lowerDecls(f.decls)
	if f.result == nil {
		f.Body = c.lower(body)
	} else {
		f.Body = c.lowerRelation(body)
	}
}

func (c *Checker) resolveResult(f *function, body *term) *term {
	body = c.resolveRelation(plain(body))
	if body.failed() || f.result.failed() {
		return body
	}
	declared := f.result.typ
	if body.typ.Arity() != declared.Arity() {
		message := fmt.Sprintf("this has arity %d (%s), but the result of `%s` is declared with arity %d (%s)",
			body.typ.Arity(), body.typ, f.Name, declared.Arity(), declared)
		return failed(body.ungrouped().span.Error(source.Arity, message).WithRelated(f.result.span, declaredHere))
	}
	if declared.HasTuple() && body.typ.HasTuple() && !body.typ.Overlaps(declared) {
		const format = "the body has type %s, which is disjoint from the declared result, %s"
		c.warn(body.span, source.Irrelevant, fmt.Sprintf(format, body.typ, declared))
	}
	if f.result.isFunctional() {
		c.expectNumber(body)
	}
	return body
}
