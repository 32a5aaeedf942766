// Projections and permutations of a ternary relation, whose columns are numbered from 1.
module util/ternary

// The first, last and middle column.
fun dom[r: univ -> univ -> univ]: set r.univ.univ { r.univ.univ }
fun ran[r: univ -> univ -> univ]: set univ.(univ.r) { univ.(univ.r) }
fun mid[r: univ -> univ -> univ]: set univ.r.univ { univ.r.univ }

// Two of the columns.
fun select12[r: univ -> univ -> univ]: r.univ { r.univ }
fun select13[r: univ -> univ -> univ]: r.univ.univ -> univ.(univ.r) {
  { a: dom[r], c: ran[r] | some a.r.c }
}
fun select23[r: univ -> univ -> univ]: univ.r { univ.r }

// r with two columns exchanged.
fun flip12[r: univ -> univ -> univ]: univ.r.univ -> r.univ.univ -> univ.(univ.r) {
  { b: mid[r], a: dom[r], c: ran[r] | a -> b -> c in r }
}
fun flip13[r: univ -> univ -> univ]: univ.(univ.r) -> univ.r.univ -> r.univ.univ {
  { c: ran[r], b: mid[r], a: dom[r] | a -> b -> c in r }
}
fun flip23[r: univ -> univ -> univ]: r.univ.univ -> univ.(univ.r) -> univ.r.univ {
  { a: dom[r], c: ran[r], b: mid[r] | a -> b -> c in r }
}
