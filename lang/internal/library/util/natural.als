// The natural numbers as ordered atoms, as many as the scope of Natural.
// A result that is not among them is the empty set.
module util/natural

private open util/ordering[Natural] as ord

sig Natural {}
one sig Zero in Natural {}
lone sig One in Natural {}

fact {
  Zero = ord/first
  One = Zero.(ord/next)
}

fun inc[n: Natural]: lone Natural { n.(ord/next) }
fun dec[n: Natural]: lone Natural { n.(ord/prev) }

fun add[n1, n2: Natural]: lone Natural {
  { n: Natural | (#ord/prevs[n]) = (#ord/prevs[n1]) fun/add (#ord/prevs[n2]) }
}
fun sub[n1, n2: Natural]: lone Natural {
  { n: Natural | (#ord/prevs[n1]) = (#ord/prevs[n]) fun/add (#ord/prevs[n2]) }
}
fun mul[n1, n2: Natural]: lone Natural {
  { n: Natural | (#ord/prevs[n]) = (#ord/prevs[n1]) fun/mul (#ord/prevs[n2]) }
}
fun div[n1, n2: Natural]: lone Natural {
  { n: Natural | (#ord/prevs[n1]) = (#ord/prevs[n]) fun/mul (#ord/prevs[n2]) }
}

pred gt[n1, n2: Natural] { ord/gt[n1, n2] }
pred lt[n1, n2: Natural] { ord/lt[n1, n2] }
pred gte[n1, n2: Natural] { ord/gte[n1, n2] }
pred lte[n1, n2: Natural] { ord/lte[n1, n2] }

fun max[ns: set Natural]: lone Natural { ord/max[ns] }
fun min[ns: set Natural]: lone Natural { ord/min[ns] }
