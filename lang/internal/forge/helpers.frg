#lang forge
-- The helpers of Forge that Forge can define. A model's own names hide them.

fun abs[n: Int]: Int { n < 0 => subtract[0, n] else sum[n] }
fun sign[n: Int]: Int { n < 0 => -1 else n > 0 => 1 else 0 }
fun max[numbers: set Int]: Int { sum[numbers - ^succ.numbers] }
fun min[numbers: set Int]: Int { sum[numbers - numbers.^succ] }

pred isSeqOf[s: set Int -> univ, members: set univ] {
  Int.s in members
  all i: s.univ | i >= 0 and lone i.s and (i = 0 or some (succ.i).s)
}
fun seqFirst[s: set Int -> univ]: set univ { 0.s }
fun seqLast[s: set Int -> univ]: set univ { subtract[#s, 1].s }
-- Each entry but the first, one position earlier.
fun seqRest[s: set Int -> univ]: set Int -> univ {
  { position: Int, entry: Int.s | some old: s.entry | old != 0 and position < old and position = subtract[old, 1] }
}
fun indsOf[s: set Int -> univ, e: univ]: set Int { s.e }
fun idxOf[s: set Int -> univ, e: univ]: Int { sum[s.e - (s.e).^succ] }
fun lastIdxOf[s: set Int -> univ, e: univ]: Int { sum[s.e - ^succ.(s.e)] }
fun elems[s: set Int -> univ]: set univ { Int.s }
fun inds[s: set Int -> univ]: set Int { s.univ }
pred isEmpty[s: set Int -> univ] { no s }
pred hasDups[s: set Int -> univ] { some e: Int.s | not lone s.e }
