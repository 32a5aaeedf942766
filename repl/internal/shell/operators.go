package shell

// A chapter is a group of operators. docs/operators.md is made from these, and a test evaluates each example.
type chapter struct {
	title  string
	setUp  []string // the entries that the examples need
	topics []topic
}

// operator is a topic whose example has a value.
func operator(words, form, meaning, example, value string) topic {
	return topic{words: words, form: form, meaning: meaning, example: example, value: value}
}

var chapters = []chapter{
	{"Sets and relations", nil, []topic{
		operator("+", "a + b", "union; to add integers, write plus[a, b]", "1 + 2", "{1, 2}"),
		operator("-", "a - b", "difference; to subtract integers, write minus[a, b]", "(1 + 2 + 3) - 2", "{1, 3}"),
		operator("&", "a & b", "intersection", "(1 + 2 + 3) & (2 + 3 + 4)", "{2, 3}"),
		operator("->", "a -> b", "product: each tuple of a followed by each of b", "1 -> (2 + 3)", "1 -> 2\n1 -> 3"),
		operator(". join", "a.r", "join: match the last column of a with the first of r, and drop both",
			"1.(1->2 + 1->3 + 2->4)", "{2, 3}"),
		operator("[] [ ] join", "r[a]", "the join a.r; also a call of a function or predicate",
			"(1->2 + 1->3 + 2->4)[1]", "{2, 3}"),
		operator("++", "r ++ s", "override: s, and the tuples of r whose first atom starts no tuple of s",
			"(1->2 + 3->4) ++ 1->5", "1 -> 5\n3 -> 4"),
		operator("<:", "a <: r", "the tuples of r that start in the set a", "1 <: (1->2 + 3->4)", "1 -> 2"),
		operator(":>", "r :> a", "the tuples of r that end in the set a", "(1->2 + 3->4) :> 4", "3 -> 4"),
		operator("~", "~r", "transpose: each pair reversed", "~(1->2)", "2 -> 1"),
		operator("^", "^r", "closure: one or more steps of r", "1.^(1->2 + 2->3)", "{2, 3}"),
		operator("*", "*r", "reflexive closure: zero or more steps of r", "1.*(1->2 + 2->3)", "{1, 2, 3}"),
		operator("{} { }", "{x: A | F}", "the atoms of A for which F holds", "{n: Int | n > 5}", "{6, 7}"),
		operator("none", "none", "the empty set", "#none", "0"),
		operator("univ", "univ", "every atom, integers included", "Int in univ", "true"),
		operator("iden", "iden", "each atom paired with itself", "3 <: iden", "3 -> 3"),
		operator("let", "let x = e | b", "b, with x standing for e", "let a = 1 + 2 | a + 3", "{1, 2, 3}"),
	}},
	{"Formulas", nil, []topic{
		operator("in", "a in b", "subset; `a not in b` denies it", "1 in 1 + 2", "true"),
		operator("=", "a = b", "equality", "1 + 2 = 2 + 1", "true"),
		operator("!=", "a != b", "inequality", "1 + 2 != 3", "true"),
		operator("no", "no r", "r has no tuples; `no x: A | F` says that F holds for no atom of A",
			"no n: Int | n > 7", "true"),
		operator("some", "some r", "r has a tuple; `some x: A | F` says that F holds for some atom",
			"some n: Int | n > 6", "true"),
		operator("lone", "lone r", "r has at most one tuple; `lone x: A | F` quantifies", "lone 1 + 2", "false"),
		operator("one", "one r", "r has exactly one tuple; `one x: A | F` quantifies", "one n: Int | n > 6", "true"),
		operator("all |", "all x: A | F", "F holds for each atom of A", "all n: 1 + 2 | n > 0", "true"),
		operator("when", "all s: set A when G | F", "F holds for each subset of A that meets G",
			"all s: set (1 + 2) when one s | s > 0", "true"),
		operator("disj", "disj[a, b]", "no two arguments overlap; `all disj x, y: A | F` takes x and y to differ",
			"disj[1 + 2, 3]", "true"),
		operator("not !", "not F", "negation; also `!`", "not 1 = 2", "true"),
		operator("and &&", "F and G", "both hold; also `&&`, and formulas side by side in braces",
			"1 < 2 and 2 < 1", "false"),
		operator("or ||", "F or G", "at least one holds; also `||`", "1 < 2 or 2 < 1", "true"),
		operator("implies =>", "F implies G", "G holds if F does; also `=>`", "2 < 1 implies 1 = 2", "true"),
		operator("iff <=>", "F iff G", "both hold or neither does; also `<=>`", "2 < 1 iff 1 = 2", "true"),
		operator("else", "F implies a else b", "a if F holds, and otherwise b", "2 < 1 implies 3 else 4", "4"),
	}},
	{"Integers", nil, []topic{
		operator("#", "#r", "the number of tuples", "#(1->2 + 1->3)", "2"),
		operator("plus add fun/add", "plus[a, b]", "the sum", "plus[1, 2]", "3"),
		operator("minus sub fun/sub", "minus[a, b]", "the difference", "minus[1, 2]", "-1"),
		operator("mul fun/mul", "mul[a, b]", "the product", "mul[2, 3]", "6"),
		operator("div fun/div", "div[a, b]", "the quotient, rounded towards zero", "div[-7, 2]", "-3"),
		operator("rem fun/rem", "rem[a, b]", "the remainder, with the sign of a", "rem[-7, 2]", "-1"),
		operator("sum int", "sum x: A | e", "the total of e over the atoms of A; `sum a` totals a set",
			"sum n: 1 + 2 | mul[n, n]", "5"),
		operator("<", "a < b", "less", "1 < 2", "true"),
		operator(">", "a > b", "greater", "1 > 2", "false"),
		operator("=< <=", "a =< b", "less or equal; also `<=`", "2 =< 2", "true"),
		operator(">=", "a >= b", "greater or equal", "1 >= 2", "false"),
		operator("<<", "a << b", "shift left", "1 << 2", "4"),
		operator(">>", "a >> b", "shift right, keeping the sign", "-4 >> 1", "-2"),
		operator(">>>", "a >>> b", "shift right, filling with zeroes", "-4 >>> 1", "6"),
	}},
	{"Declarations", []string{
		"sig Box { items: seq Int, spare: set Int } { no this.@spare }",
		"run { one Box and Box.items = 0->5 + 1->7 }",
	}, []topic{
		operator("set", "f: set A",
			"any number of atoms of A; `one`, `lone` and `some` count them, also on each side of an arrow",
			"1->2 + 1->3 in Int lone -> set Int", "true"),
		operator("seq", "f: seq A", "a sequence: a map from 0, 1 and so on to atoms of A", "Box.items.elems", "{5, 7}"),
		operator("@ this", "this.@f",
			"in a signature's fact, `this` is each atom, `f` means `this.f`, and `@f` is the whole field",
			"no Box.@spare", "true"),
	}},
	{"Time", []string{
		"one sig C { var n: Int }",
		"run { C.n = 0 and always C.n' = rem[plus[C.n, 1], 3] }",
	}, []topic{
		operator("' var", "e'", "e in the next state; only what is declared `var` can change", "C.n' = 1", "true"),
		operator("after", "after F", "F holds in the next state", "after C.n = 1", "true"),
		operator(";", "F ; G", "F holds now, and G in the next state", "C.n = 0 ; C.n = 1 ; C.n = 2", "true"),
		operator("always", "always F", "F holds in every state from this one on", "always C.n < 2", "false"),
		operator("eventually", "eventually F", "F holds in this state or a later one", "eventually C.n = 2", "true"),
		operator("until", "F until G", "G comes, and F holds in each state before it", "C.n < 2 until C.n = 2", "true"),
		operator("releases", "F releases G", "G holds up to and with the first F, or for ever",
			"C.n = 1 releases C.n < 2", "true"),
		operator("before", "before F", "F held in the previous state; false in the first",
			"after before C.n = 0", "true"),
		operator("historically", "historically F", "F held in every state so far, this one included",
			"after historically C.n < 2", "true"),
		operator("once", "once F", "F held in some state so far, this one included", "after once C.n = 2", "false"),
		operator("since", "F since G", "G held, and F has in each state after it",
			"after (C.n > 0 since C.n = 0)", "true"),
		operator("triggered", "F triggered G", "G has held from the latest F on, or from the start",
			"after (C.n = 1 triggered C.n > 0)", "true"),
	}},
}
