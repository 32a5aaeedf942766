// Arithmetic, and the order of the integers. Every model opens this module.
// Where one integer is expected, a set of them counts as its sum.
module util/integer

fun plus[n1, n2: Int]: Int { n1 fun/add n2 }
fun add[n1, n2: Int]: Int { n1 fun/add n2 }
fun minus[n1, n2: Int]: Int { n1 fun/sub n2 }
fun sub[n1, n2: Int]: Int { n1 fun/sub n2 }
fun mul[n1, n2: Int]: Int { n1 fun/mul n2 }
fun div[n1, n2: Int]: Int { n1 fun/div n2 }
fun rem[n1, n2: Int]: Int { n1 fun/rem n2 }
fun negate[n: Int]: Int { 0 fun/sub n }

pred eq[n1, n2: Int] { sum[n1] = sum[n2] }
pred lt[n1, n2: Int] { n1 < n2 }
pred gt[n1, n2: Int] { n2 < n1 }
pred lte[n1, n2: Int] { n1 =< n2 }
pred gte[n1, n2: Int] { n2 =< n1 }

pred zero[n: Int] { n = 0 }
pred pos[n: Int] { 0 < n }
pred neg[n: Int] { n < 0 }
pred nonpos[n: Int] { n =< 0 }
pred nonneg[n: Int] { 0 =< n }
fun signum[n: Int]: Int { 0 < n implies 1 else n < 0 implies -1 else 0 }

// The element of s at position i of the order next, counting from 0; and the reverse.
fun int2elem[i: Int, next: univ -> univ, s: set univ]: lone s { { x: s | #(^next.x) = sum[i] } }
fun elem2int[e: univ, next: univ -> univ]: lone Int { #(^next.e) }

fun next: Int -> Int { fun/next }
fun prev: Int -> Int { ~fun/next }
fun nexts[e: Int]: set Int { e.^fun/next }
fun prevs[e: Int]: set Int { ^fun/next.e }

fun min: one Int { fun/min }
fun max: one Int { fun/max }
fun min[es: set Int]: lone Int { es - nexts[es] }
fun max[es: set Int]: lone Int { es - prevs[es] }
fun smaller[e1, e2: Int]: Int { e1 < e2 implies sum[e1] else sum[e2] }
fun larger[e1, e2: Int]: Int { e1 < e2 implies sum[e2] else sum[e1] }
