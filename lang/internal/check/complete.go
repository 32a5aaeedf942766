package check

import (
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// Cursor is the name that stands for the word being typed, in a tree that is given to Candidates.
const Cursor = "assayCursor"

// A Candidate is a name that can stand at the Cursor.
type Candidate struct {
	Name     string      // as it must be written, with any qualifier or @
	Declared source.Span // nowhere for a built-in name, an atom or `this`
	Type     core.Type
	Local    bool
	Atom     bool // it belongs to the instance
}

// A cursorPlace is what surrounds the Cursor.
type cursorPlace struct {
	scope scope
	left  *term   // if it follows a dot, and what is before that has no error
	unary core.Op // between that dot and the Cursor: OpClosure, OpTranspose, or else zero
}

// Candidates lists the names that fit at the Cursor of an entry, read as if it were written in m.
// There are none if the Cursor is no expression, as when it is a name that is being declared.
func (c *Checker) Candidates(entry syntax.Entry, m *modules.Module, extras Extras) []Candidate {
	c.begin()
	s := c.shellScope(extras)
	s.module = m
	place := c.findCursor(entry.Expr, s)
	if entry.Paragraphs != nil {
		s.named = nil
		place = c.findCursorInParagraphs(entry.Paragraphs, s)
	}
	if place == nil {
		return nil
	}
	return c.candidatesAt(place)
}

func (c *Checker) findCursorInParagraphs(file *syntax.File, s scope) *cursorPlace {
	for _, sig := range file.Sigs {
		if place := c.findCursorInSig(sig, s.module); place != nil {
			return place
		}
	}
	for _, f := range file.Funcs {
		if place := c.findCursorInFunc(f, s.module); place != nil {
			return place
		}
	}
	for _, macro := range file.Macros {
		inside := s
		for _, param := range macro.Params {
			inside = inside.withDeclared(param, unknownValue(param))
		}
		if place := c.findCursor(macro.Body, inside); place != nil {
			return place
		}
	}
	for _, paragraph := range slices.Concat(file.Facts, file.Asserts) {
		if place := c.findCursor(paragraph.Body, scope{module: s.module}); place != nil {
			return place
		}
	}
	for _, command := range file.Commands {
		if place := c.findCursor(command.Body, s); place != nil {
			return place
		}
	}
	return nil
}

func (c *Checker) findCursorInSig(decl *syntax.SigDecl, m *modules.Module) *cursorPlace {
	s := scope{module: m}
	if known := c.spaces[m].sigs[decl.Name.Text]; known != nil && known.broken == nil {
		s.sig = known.Sig
		s = s.with("this", thisOf(known.Sig).use(decl.Name.Span))
	}
	for _, d := range decl.Fields {
		inside := s
		if !d.Defined {
			inside.place = inField
		}
		if place := c.findCursor(d.Bound, inside); place != nil {
			return place
		}
	}
	return c.findCursor(decl.Fact, s)
}

func (c *Checker) findCursorInFunc(f *syntax.FuncDecl, m *modules.Module) *cursorPlace {
	place, s := c.findCursorInDecls(f.Params, scope{module: m, place: inHeader})
	if place == nil {
		place = c.findCursor(f.Result, s)
	}
	if place != nil {
		return place
	}
	s.place = inBody
	return c.findCursor(f.Body, s)
}

// findCursorInDecls also gives the scope that follows decls, if the Cursor is not within them.
func (c *Checker) findCursorInDecls(decls []*syntax.Decl, s scope) (*cursorPlace, scope) {
	for _, d := range decls {
		if place := c.findCursor(d.Bound, s); place != nil {
			return place, s
		}
		if d.Defined {
			_, s = c.define(d, s)
		} else {
			_, s = c.declare([]*syntax.Decl{d}, s)
		}
	}
	return nil, s
}

// findCursor gives nil if the Cursor is not within e, which may be nil.
func (c *Checker) findCursor(e *syntax.Expr, s scope) *cursorPlace {
	if e == nil {
		return nil
	}
	if isCursor(e) {
		return &cursorPlace{scope: s}
	}
	place, s := c.findCursorInDecls(e.Decls, s)
	for _, arg := range e.Args {
		if place == nil {
			place = c.findCursor(arg, s)
		}
	}
	if place != nil && e.Form == syntax.BinaryForm && e.Op == syntax.Dot {
		c.noteJoin(place, e, s)
	}
	return place
}

func isCursor(e *syntax.Expr) bool {
	return e.Form == syntax.NameForm && strings.TrimPrefix(e.Text, "@") == Cursor
}

// noteJoin adds the left side of a join to place, if the right side is the Cursor, or its closure or transpose.
func (c *Checker) noteJoin(place *cursorPlace, join *syntax.Expr, s scope) {
	right := join.Args[1]
	var unary core.Op
	for right.Form == syntax.UnaryForm {
		if right.Op == syntax.Tilde {
			unary = core.OpTranspose
		} else if unary == 0 {
			unary = core.OpClosure
		}
		right = right.Args[0]
	}
	if !isCursor(right) {
		return
	}
	if left := asRelation(c.bound(join.Args[0], s)); !left.failed() && left.typ.HasTuple() {
		place.left = left
		place.unary = unary
	}
}

func (c *Checker) candidatesAt(place *cursorPlace) (found []Candidate) {
	s := place.scope
	names := append(c.namesInReach(s), builtinNames...)
	if c.meta != nil {
		names = append(names, "sig$", "field$", "var$", "static$", "value", "fields", "subfields", "parent")
	}
	if s.sig != nil {
		for _, f := range c.Model.Fields {
			if s.sig.Within(f.Owner) {
				names = append(names, "@"+f.Name)
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		c.Stop.Poll()
		found = append(found, c.candidatesNamed(name, place)...)
	}
	return found
}

// candidatesNamed gives the meanings of name that fit at place. It follows the order of lookup.
func (c *Checker) candidatesNamed(name string, place *cursorPlace) (found []Candidate) {
	s := place.scope
	var nowhere source.Span
	offer := func(t *term, candidate Candidate) {
		if place.fits(t) {
			candidate.Name = name
			found = append(found, candidate)
		}
	}
	if b := s.binding(name); b != nil {
		t := c.lookup(name, nowhere, s)
		offer(t, Candidate{Declared: b.name.Span, Type: t.typ.Products, Local: true})
	} else if macros := c.findMacros(name, s.module); len(macros) > 0 {
		offer(c.lookup(name, nowhere, s), Candidate{Declared: macros[0].Name.Span})
	} else if t := c.builtinOrAtom(name, nowhere, s); t != nil {
		offer(t, Candidate{Type: t.typ.Products, Atom: t.op == core.OpNamed})
	} else {
		for _, t := range c.readings(name, nowhere, s) {
			offer(t, Candidate{Declared: t.reading.declaration(), Type: t.reading.declaredType().Products})
		}
	}
	return found
}

// fits reports whether t can stand at p: after a dot, the join must be able to hold a tuple, or start a call.
func (p *cursorPlace) fits(t *term) bool {
	switch {
	case p.left == nil:
		return true
	case t.op == opMacro:
		return p.unary == 0
	case t.op == core.OpIden:
		return false
	case t.awaitsArgument():
		next := t.fn.params[len(t.args)].typ
		return p.unary == 0 && p.left.typ.Overlaps(next)
	}
	right := types.Of(t.typ.Products)
	switch p.unary {
	case core.OpTranspose:
		right = right.Transpose()
	case core.OpClosure:
		right = right.OfArity(2)
	}
	return p.left.typ.Join(right).HasTuple()
}
