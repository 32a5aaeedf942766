// Properties of a binary relation r, some of them relative to a set s.
module util/relation

fun dom[r: univ -> univ]: set r.univ { r.univ }
fun ran[r: univ -> univ]: set univ.r { univ.r }

// Each member of s has at least, at most, or exactly one image.
pred total[r: univ -> univ, s: set univ] { s in r.univ }
pred functional[r: univ -> univ, s: set univ] { all a: s | lone a.r }
pred function[r: univ -> univ, s: set univ] { all a: s | one a.r }

// Each member of s has at least, at most, or exactly one preimage.
pred surjective[r: univ -> univ, s: set univ] { s in univ.r }
pred injective[r: univ -> univ, s: set univ] { all b: s | lone r.b }
pred bijective[r: univ -> univ, s: set univ] { all b: s | one r.b }

// Each member of d has one image, and each member of c one preimage.
pred bijection[r: univ -> univ, d, c: set univ] { function[r, d] and bijective[r, c] }

pred reflexive[r: univ -> univ, s: set univ] { s <: iden in r }
pred irreflexive[r: univ -> univ] { no r & iden }
pred symmetric[r: univ -> univ] { r = ~r }
pred antisymmetric[r: univ -> univ] { r & ~r in iden }
pred transitive[r: univ -> univ] { r.r in r }

// No cycle passes through a member of s.
pred acyclic[r: univ -> univ, s: set univ] { no s <: iden & ^r }
// Any two members of s are related one way or the other.
pred complete[r: univ -> univ, s: univ] { s -> s - iden in r + ~r }

pred preorder[r: univ -> univ, s: set univ] { reflexive[r, s] and transitive[r] }
pred equivalence[r: univ -> univ, s: set univ] { preorder[r, s] and symmetric[r] }
pred partialOrder[r: univ -> univ, s: set univ] { preorder[r, s] and antisymmetric[r] }
pred totalOrder[r: univ -> univ, s: set univ] { partialOrder[r, s] and complete[r, s] }
