package enumerate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes random models that are small enough to enumerate by brute force.
type generator struct {
	*rand.Rand
	temporal        bool
	setQuantifiers  int // how many more may nest
	sets, relations []string
	variables       int
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

// use adds sets and, unless it is empty, a relation to those that formulas are made of.
func (g *generator) use(relation string, sets ...string) {
	g.sets = append(g.sets, sets...)
	if relation != "" {
		g.relations = append(g.relations, relation)
	}
}

func (g *generator) staticModel() string {
	g.use("r", "A")
	field := "r: " + g.pick("set A", "lone A", "A", "some A", "disj set A", "set A - this")
	qualifier := g.pick("", "", "abstract ", "some ")
	var extra string
	switch g.IntN(6) {
	case 0:
		extra = g.pick("", "one ", "some ", "lone ") + "sig B extends A {}\nsig C extends A {}"
		g.use("", "B", "C")
	case 1:
		extra = g.pick("", "lone ", "one ") + "sig S in A {}"
		g.use("", "S")
	case 2:
		extra = "lone sig B { s: set A }"
		g.use("s", "B")
	case 3:
		extra = "one sig B { n: " + g.pick("", "lone ", "set ") + "Int }"
		g.use("n", "B.n", "Int")
	case 4:
		extra = "one sig B { t: A " + g.pick("", "lone", "one") + " -> " + g.pick("", "lone", "one", "some") + " A }"
		g.use("(B.t)")
	default:
		return fmt.Sprintf("sig A { %s }\nrun { %s } for 3 but 2 Int", field, g.formula(3))
	}
	g.use("", "x")
	return fmt.Sprintf("%ssig A { %s }\n%s\npred p[x: %s] { %s }\nrun p for 2 but 2 Int",
		qualifier, field, extra, g.pick("A", "set A", "lone A"), g.formula(3))
}

func (g *generator) temporalModel() string {
	g.temporal = true
	var sigs, scope string
	switch g.IntN(7) {
	case 0:
		sigs = "sig A {}\nvar sig S in A {}"
		scope = g.pick("2 but", "2 but", "1 but exactly 1..2 A,")
		g.use("(S -> A)", "A", "S", "S")
	case 1:
		sigs = "var " + g.pick("", "", "lone ", "one ") + "sig A {}"
		scope = "2 but"
		g.use("(A -> A')", "A")
	case 2:
		sigs = "var sig A { var r: lone A }\nvar sig B extends A {}"
		scope = "1 but"
		g.use("r", "A", "B")
	case 3:
		sigs = "var sig A {}\none sig B { " + g.pick("var r: set A'", "r = A", "r = A - A'", "r: lone A") + " }"
		scope = "1 but"
		g.use("r", "A", "B.r")
	case 4:
		sigs = "var " + g.pick("", "abstract ") + "sig A {}\nvar sig B extends A {}\n" +
			g.pick("lone", "one") + " sig C extends A {}"
		scope = "1 but"
		g.use("(B -> C)", "A", "B", "C")
	default:
		sigs = "one sig A { var r: lone A }\nvar sig S in A {}"
		scope = "1 but"
		g.use("r", "A.r", "S")
	}
	return fmt.Sprintf("%s\n%s { %s } for %s 2 Int, %s steps",
		sigs, g.pick("run", "check"), g.formula(4), scope, g.pick("3", "3", "2..3", "exactly 3", "2"))
}

// bound runs body with one more variable in scope.
func (g *generator) bound(body func() string) (name, text string) {
	g.variables++
	name = fmt.Sprint("v", g.variables)
	outer := g.sets
	g.sets = append(append([]string{}, outer...), name, name)
	defer func() { g.sets = outer }()
	return name, body()
}

// fill replaces each $F, $S, $R and $N of a template with a formula, set, relation or number.
func (g *generator) fill(depth int, templates ...string) string {
	parts := strings.Split(g.pick(templates...), "$")
	for i, part := range parts[1:] {
		write := map[byte]func(int) string{'F': g.formula, 'S': g.set, 'R': g.relation, 'N': g.number}[part[0]]
		parts[i+1] = write(depth-1) + part[1:]
	}
	return "(" + strings.Join(parts, "") + ")"
}

func (g *generator) formula(depth int) string {
	switch {
	case depth <= 0 || g.chance(15):
		return g.fill(min(depth, 2)+1, "some $S", "no $S", "lone $R", "one $S", "$S in $S", "$S = $S",
			"$R in $R", "$R != $R",
			"$N < $N", "$N = $N", "$N >= $N", "disj[$S, $S, $S]", "$R in $S lone -> some $S")
	case g.setQuantifiers > 0 && g.chance(45):
		return g.overSets(depth)
	case g.temporal && g.chance(60):
		return g.fill(depth, "always $F", "eventually $F", "after $F", "$F until $F", "$F releases $F", "$F ; $F",
			"before $F", "once $F", "historically $F", "$F since $F", "$F triggered $F", "always eventually $F")
	case g.chance(35):
		domain := g.set(depth - 2)
		name, body := g.bound(func() string { return g.formula(depth - 1) })
		if g.chance(15) {
			return fmt.Sprintf("(let %s = %s | %s)", name, domain, body)
		}
		quantifier := g.pick("all", "some", "all", "some", "no", "lone", "one")
		return fmt.Sprintf("(%s %s: %s | %s)", quantifier, g.pick(name, name, "disj _other, "+name), domain, body)
	}
	return g.fill(depth, "not $F", "$F and $F", "$F or $F", "$F implies $F", "$F iff $F", "$F implies $F else $F")
}

func (g *generator) set(depth int) string {
	switch {
	case depth <= 0 || g.chance(30):
		return g.pick(g.sets...)
	case g.temporal && g.chance(30):
		return g.fill(depth, "$S'")
	case g.chance(12):
		domain := g.set(depth - 1)
		name, body := g.bound(func() string { return g.formula(depth - 2) })
		return fmt.Sprintf("{%s: %s | %s}", name, domain, body)
	case g.chance(10):
		return g.fill(depth, "Int[$N]", "univ - $S")
	}
	return g.fill(depth, "$S + $S", "$S & $S", "$S - $S", "$S.$R", "$R.$S", "$S.*$R",
		"(some $S) implies ($S + none) else $S")
}

func (g *generator) relation(depth int) string {
	if depth <= 0 || g.chance(40) {
		return g.pick(g.relations...)
	}
	if g.temporal && g.chance(20) {
		return g.fill(depth, "$R'")
	}
	return g.fill(depth, "$R + $R", "$R & $R", "$R - $R", "$R.$R", "~$R", "^$R", "$S -> $S",
		"$R ++ $R", "$S <: $R", "$R :> $S", "$R & iden")
}

func (g *generator) number(depth int) string {
	switch {
	case depth <= 0 || g.chance(25):
		return g.pick("0", "1", "(-1)", "(-2)", "1", "(#A)", "2")
	case g.chance(10):
		domain := g.set(depth - 1)
		name, body := g.bound(func() string { return g.number(depth - 1) })
		return fmt.Sprintf("(sum %s: %s | %s)", name, domain, body)
	}
	return g.fill(depth, "#$S", "#$R", "#$S", "int[$S]", "plus[$N, $N]", "minus[$N, $N]",
		"mul[$N, $N]", "div[$N, $N]", "rem[$N, $N]",
		"$N << $N", "$N >> $N", "$N >>> $N", "($N < $N) implies $N else $N")
}
