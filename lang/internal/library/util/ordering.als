// A total order on the atoms of elem, whose scope it makes exact.
module util/ordering[exactly elem]

// The engine recognizes this shape and turns both fields into constants.
private one sig Ord {
  First: set elem,
  Next: elem -> elem
} {
  pred/totalOrder[elem, First, Next]
}

fun first: one elem { Ord.First }
fun last: one elem { elem - Ord.Next.elem }
fun prev: elem -> elem { ~(Ord.Next) }
fun next: elem -> elem { Ord.Next }

// Everything strictly before e.
fun prevs[e: elem]: set elem { ^(Ord.Next).e }
// Everything strictly after e.
fun nexts[e: elem]: set elem { e.^(Ord.Next) }

pred lt[e1, e2: elem] { e1 in ^(Ord.Next).e2 }
pred gt[e1, e2: elem] { e1 in e2.^(Ord.Next) }
pred lte[e1, e2: elem] { e1 = e2 or this/lt[e1, e2] }
pred gte[e1, e2: elem] { e1 = e2 or this/gt[e1, e2] }

fun larger[e1, e2: elem]: elem { this/lt[e1, e2] => e2 else e1 }
fun smaller[e1, e2: elem]: elem { this/lt[e1, e2] => e1 else e2 }

fun max[es: set elem]: lone elem { es - ^(Ord.Next).es }
fun min[es: set elem]: lone elem { es - es.^(Ord.Next) }
