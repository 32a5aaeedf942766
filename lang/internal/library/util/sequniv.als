// Operations on the values of `seq` fields, which map the indexes 0, 1, ... to elements.
// A result is cut off at the longest sequence in scope, seq/Int.
module util/sequniv

pred isSeq[s: Int -> univ] { s in seq/Int -> lone univ and inds[s] in 0 + inds[s].fun/next }
pred isEmpty[s: Int -> univ] { no s }
pred hasDups[s: Int -> univ] { #elems[s] < #inds[s] }

fun elems[s: Int -> univ]: set Int.s { seq/Int.s }
fun inds[s: Int -> univ]: set Int { s.univ }
fun indsOf[s: Int -> univ, e: univ]: set Int { s.e }

fun idxOf[s: Int -> univ, e: univ]: lone Int { integer/min[s.e] }
fun lastIdxOf[s: Int -> univ, e: univ]: lone Int { integer/max[s.e] }
fun lastIdx[s: Int -> univ]: lone Int { integer/max[inds[s]] }
fun afterLastIdx[s: Int -> univ]: lone Int { integer/min[seq/Int - inds[s]] }

fun first[s: Int -> univ]: lone Int.s { 0.s }
fun last[s: Int -> univ]: lone Int.s { lastIdx[s].s }
fun rest[s: Int -> univ]: s { seq/Int <: fun/next.s }
fun butlast[s: Int -> univ]: s { (seq/Int - lastIdx[s]) <: s }

fun add[s: Int -> univ, e: univ]: s + seq/Int -> e { setAt[s, afterLastIdx[s], e] }
fun setAt[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e { s ++ i -> e }

fun insert[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e {
  seq/Int <: (integer/prevs[i] <: s + i -> e + ~fun/next.((i + integer/nexts[i]) <: s))
}
fun delete[s: Int -> univ, i: Int]: s {
  integer/prevs[i] <: s + fun/next.(integer/nexts[i] <: s)
}

fun append[s1, s2: Int -> univ]: s1 + s2 {
  s1 + { to, from: seq/Int | sum[from] fun/add 1 = sum[to] fun/sub (no s1 implies -1 else lastIdx[s1]) }.s2
}
fun subseq[s: Int -> univ, from, to: Int]: s {
  { i, j: seq/Int | sum[j] =< to and sum[i] = sum[j] fun/sub from }.s
}
