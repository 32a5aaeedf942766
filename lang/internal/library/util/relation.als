// Properties of a binary relation r. Most hold over a set s, and say nothing of atoms outside it.
module util/relation

fun dom[r: univ -> univ]: set r.univ { r.univ }
fun ran[r: univ -> univ]: set univ.r { univ.r }

// How many atoms each one of s maps to.
pred total[r: univ -> univ, s: set univ] { all a: s | some a.r }
pred functional[r: univ -> univ, s: set univ] { all a: s | lone a.r }
pred function[r: univ -> univ, s: set univ] { all a: s | one a.r }

// How many atoms map to each one of s.
pred surjective[r: univ -> univ, s: set univ] { total[~r, s] }
pred injective[r: univ -> univ, s: set univ] { functional[~r, s] }
pred bijective[r: univ -> univ, s: set univ] { function[~r, s] }

pred bijection[r: univ -> univ, d, c: set univ] { function[r, d] and function[~r, c] }

pred reflexive[r: univ -> univ, s: set univ] { s <: iden in r }
pred irreflexive[r: univ -> univ] { no r & iden }
pred symmetric[r: univ -> univ] { r = ~r }
pred antisymmetric[r: univ -> univ] { no (r & ~r) - iden }
pred transitive[r: univ -> univ] { r.r in r }
pred acyclic[r: univ -> univ, s: set univ] { all a: s | a not in a.^r }
pred complete[r: univ -> univ, s: univ] { all disj a, b: s | b in a.r + r.a }

pred preorder[r: univ -> univ, s: set univ] { transitive[r] and reflexive[r, s] }
pred equivalence[r: univ -> univ, s: set univ] { symmetric[r] and preorder[r, s] }
pred partialOrder[r: univ -> univ, s: set univ] { antisymmetric[r] and preorder[r, s] }
pred totalOrder[r: univ -> univ, s: set univ] { complete[r, s] and partialOrder[r, s] }
