package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// warnOfConstantPrimes reports each prime on an expression that has the same value in every state.
// The usual cause is a forgotten `var`, which rules out the steps that a check was meant to examine.
func (c *Checker) warnOfConstantPrimes() {
	if len(c.primes) == 0 || c.found.Failed() {
		return
	}
	m := mutability{
		universe:  slices.ContainsFunc(c.Model.Sigs, func(s *core.Sig) bool { return s.Var && s.IsTop() }),
		functions: map[*function]bool{},
		lets:      map[*variable]bool{},
	}
	for _, prime := range c.primes {
		operand := prime.args[0]
		if m.mayChange(operand) {
			continue
		}
		place := prime.span
		if !place.Contains(operand.span) { // the operand is the argument of a macro
			place = operand.span
		}
		c.warnWith(constantPrime(place, operand.ungrouped()))
	}
	c.primes = nil
}

// constantPrime is the warning for a prime on operand.
func constantPrime(place source.Span, operand *term) *source.Diagnostic {
	const noEffect = ", so the prime has no effect"
	name := "`" + operand.span.Text() + "`"
	if operand.op == core.OpJoin && operand.span == operand.args[1].span {
		operand = operand.args[1] // in a signature's fact, f stands for this.f
	}
	switch {
	case operand.op == core.OpField, operand.op == core.OpSig && !operand.sig.Builtin:
		d := place.Warning(source.Mutability, name+" is not var"+noEffect+"; if it should change, declare it `var`")
		return d.WithRelated(operand.declaration(), declaredHere).WithFix(varFix(operand))
	case operand.op == core.OpVar && operand.variable.quantified:
		message := "the variable " + name + " has the same value in every state" + noEffect + "; put it on a var field"
		return place.Warning(source.Mutability, message)
	}
	return place.Warning(source.Mutability, "nothing in "+name+" is var"+noEffect)
}

// varFix declares the field of t var. It is the zero Fix for a signature, or if other fields share the declaration.
func varFix(t *term) source.Fix {
	if t.field == nil || t.field.decl == nil || len(t.field.decl.Names) > 1 {
		return source.Fix{}
	}
	fix := syntax.Insertion(t.field.decl.Span, "var ")
	fix.Title = "Declare `" + t.field.Name + "` var"
	return fix
}

// A mutability decides which terms may differ from one state to another. In doubt, a term may.
type mutability struct {
	universe  bool // whether univ may
	functions map[*function]bool
	lets      map[*variable]bool
}

func (m mutability) mayChange(t *term) bool {
	return t.contains(func(t *term) bool {
		switch t.op {
		case core.OpSig:
			return m.sigMayChange(t.sig)
		case core.OpField:
			return t.field.Var || t.field.value != nil && m.exprMayChange(t.field.value)
		case core.OpIden, opReflexiveClosure:
			return m.universe
		case core.OpVar:
			return m.variableMayChange(t.variable)
		case core.OpCall:
			return m.bodyMayChange(t.fn)
		}
		return t.op == core.OpNamed || t.op.IsTemporal()
	})
}

func (m mutability) sigMayChange(s *core.Sig) bool { return s.Var || s == core.Univ && m.universe }

func (m mutability) variableMayChange(v *variable) bool {
	if v.value == nil {
		return !v.quantified
	}
	changes, known := m.lets[v]
	if !known {
		changes = m.mayChange(v.value)
		m.lets[v] = changes
	}
	return changes
}

// bodyMayChange leaves out the arguments, which are the caller's terms.
func (m mutability) bodyMayChange(f *function) bool {
	changes, known := m.functions[f]
	if !known {
		changes = f.Body == nil || m.exprMayChange(f.Body)
		m.functions[f] = changes
	}
	return changes
}

func (m mutability) exprMayChange(root *core.Expr) (changes bool) {
	core.Walk(func(e *core.Expr) {
		changes = changes || e.Op.IsTemporal() || e.Op == core.OpIden && m.universe ||
			e.Op == core.OpSig && m.sigMayChange(e.Sig) || e.Op == core.OpField && e.Field.Var
	}, root)
	return changes
}
