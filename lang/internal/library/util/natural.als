// The natural numbers as ordered atoms, as many as the scope of Natural.
// A result that is not among them is the empty set.
module util/natural

private open util/ordering[Natural] as ord

sig Natural {}
one sig Zero in Natural {}
lone sig One in Natural {}

// In a scope of one, One may be Zero or empty.
fact {
  Zero = ord/first
  one Natural or One = inc[Zero]
}

fun inc[n: Natural]: lone Natural { n.(ord/next) }
fun dec[n: Natural]: lone Natural { n.(ord/prev) }

// Subtracting one rank from another cannot overflow, where adding them could.
fun add[n1, n2: Natural]: lone Natural { { n: Natural | rank[n] fun/sub rank[n1] = rank[n2] } }
fun sub[n1, n2: Natural]: lone Natural { { n: Natural | rank[n1] fun/sub rank[n2] = rank[n] } }
fun mul[n1, n2: Natural]: lone Natural { { n: Natural | isProduct[rank[n], rank[n1], rank[n2]] } }
// Exact division: none if there is a remainder.
fun div[n1, n2: Natural]: lone Natural { { n: Natural | isProduct[rank[n1], rank[n], rank[n2]] } }

pred gt[n1, n2: Natural] { ord/gt[n1, n2] }
pred lt[n1, n2: Natural] { ord/lt[n1, n2] }
pred gte[n1, n2: Natural] { ord/gte[n1, n2] }
pred lte[n1, n2: Natural] { ord/lte[n1, n2] }

fun max[ns: set Natural]: lone Natural { ord/max[ns] }
fun min[ns: set Natural]: lone Natural { ord/min[ns] }

private fun rank[n: Natural]: Int { #ord/prevs[n] }

// p = x * y. An overflow that wraps to the wrong sign is ruled out first, so it leaves this defined.
private pred isProduct[p, x, y: Int] {
  p < 0 or not wrapsOnce[x, y]
  p = x fun/mul y
}

// x * y is above the greatest integer but half of it is not, so it wraps to a negative number.
private pred wrapsOnce[x, y: Int] {
  y > 0
  x > fun/max fun/div y
  x >> 1 <= (fun/max fun/sub (x fun/rem 2) fun/mul (y >> 1)) fun/div y
}
