#lang forge
option no_overflow true

one sig Dial { at: one Int }

pred grows[n: Int] { add[n, 1] > n }
pred shrinks[n: Int] { add[n, 1] < n }
fun next[n: Int]: Int { add[n, 1] }

-- A quantifier over Int passes over the values that overflow.
test expect {
  { all i: Int | add[i, 1] > i } is sat
  { all i: Int | add[i, 1] > i } is checked
  { no i: Int | add[i, 1] < i } is sat
  { not (some i: Int | shrinks[i]) } is sat
  { some i: Int | shrinks[i] } is unsat
  { some i: Int | i = 7 and not shrinks[i] } is unsat
  { all i: Int | grows[i] and not shrinks[i] and (shrinks[i] implies false) } is sat
  { all i: Int | let j = next[i] | j > i and j in Int } is sat
  { all i: Int | let up = grows[i] | up } is sat
  { all i: Int | grows[i] iff i >= -8 } is sat
  { all i: Int | grows[i] implies true else false } is sat
  { all i: Int | some j: Int | j = next[i] } is sat
  { all i, j: Int | add[i, j] = add[j, i] } is sat
  { all i: Int | add[i, Dial.at] >= i and Dial.at = 5 } is sat
  { {i: Int | i > 5 and grows[i]} = 6 and (one i: Int | i > 5 and grows[i]) } is sat
}

-- It passes over nothing else.
test expect {
  { all i: Int | add[i, 1] > 0 } is unsat
  { all i: Int | i = 7 implies add[i, 1] > i and false } is unsat
  { all i: Int | some j: Int | j = 1 and add[i, j] > i } is unsat
  { some i: Int | i = 7 and (all j: Int | j != j or grows[i]) } is unsat
  { Dial.at = 7 and (all i: Int | i = i and grows[Dial.at]) } is unsat
  { Dial.at = 7 and (all i: Int | add[i, 1] = add[Dial.at, 1] or i != 7) } is unsat
  { Dial.at = 7 and (all d: Dial | grows[d.at]) } is unsat
}

option no_overflow false
test expect {
  { all i: Int | grows[i] } is unsat
}
