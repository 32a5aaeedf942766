// A total order on all the atoms of elem, whose scope becomes exact.
module util/ordering[exactly elem]

// The finder knows this shape, and makes constants of both fields.
private one sig Ord { First: set elem, Next: elem -> elem } { pred/totalOrder[elem, First, Next] }

fun next: elem -> elem { Ord.Next }
fun prev: elem -> elem { ~(Ord.Next) }
fun first: one elem { Ord.First }
fun last: one elem { elem - Ord.Next.elem }

fun nexts[e: elem]: set elem { e.^(Ord.Next) }
fun prevs[e: elem]: set elem { ^(Ord.Next).e }

pred lt[e1, e2: elem] { e1 in this/prevs[e2] }
pred gt[e1, e2: elem] { e1 in this/nexts[e2] }
pred lte[e1, e2: elem] { this/lt[e1, e2] or e1 = e2 }
pred gte[e1, e2: elem] { this/gt[e1, e2] or e1 = e2 }

fun smaller[e1, e2: elem]: elem { this/lt[e1, e2] implies e1 else e2 }
fun larger[e1, e2: elem]: elem { this/lt[e1, e2] implies e2 else e1 }
fun min[es: set elem]: lone elem { es - this/nexts[es] }
fun max[es: set elem]: lone elem { es - this/prevs[es] }
