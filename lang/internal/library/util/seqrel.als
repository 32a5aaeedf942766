// Sequences as relations from the ordered atoms of SeqIdx to elements.
// A result is cut off at the last SeqIdx.
module util/seqrel[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred isSeq[s: SeqIdx -> elem] { s in SeqIdx -> lone elem and inds[s] in firstIdx + inds[s].(ord/next) }
pred isEmpty[s: SeqIdx -> elem] { no s }
pred hasDups[s: SeqIdx -> elem] { #elems[s] < #inds[s] }

fun elems[s: SeqIdx -> elem]: set elem { SeqIdx.s }
fun inds[s: SeqIdx -> elem]: set SeqIdx { s.elem }
fun indsOf[s: SeqIdx -> elem, e: elem]: set SeqIdx { s.e }

fun idxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/min[s.e] }
fun lastIdxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/max[s.e] }
fun lastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/max[inds[s]] }
fun afterLastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

fun first[s: SeqIdx -> elem]: lone elem { firstIdx.s }
fun last[s: SeqIdx -> elem]: lone elem { lastIdx[s].s }
fun rest[s: SeqIdx -> elem]: SeqIdx -> elem { ord/next.s }
fun butlast[s: SeqIdx -> elem]: SeqIdx -> elem { s - lastIdx[s] -> elem }

fun add[s: SeqIdx -> elem, e: elem]: SeqIdx -> elem { setAt[s, afterLastIdx[s], e] }
fun setAt[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem { s ++ i -> e }

fun insert[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem {
  ord/prevs[i] <: s + i -> e + ord/prev.((i + ord/nexts[i]) <: s)
}
fun delete[s: SeqIdx -> elem, i: SeqIdx]: SeqIdx -> elem {
  ord/prevs[i] <: s + ord/next.(ord/nexts[i] <: s)
}

// An index is at the position that counts those below it.
fun append[s1, s2: SeqIdx -> elem]: SeqIdx -> elem {
  s1 + { to, from: SeqIdx | #ord/prevs[to] fun/sub #ord/prevs[from] = #(lastIdx[s1] + ord/prevs[lastIdx[s1]]) }.s2
}
fun subseq[s: SeqIdx -> elem, from, to: SeqIdx]: SeqIdx -> elem {
  { i, j: SeqIdx | ord/lte[j, to] and #ord/prevs[j] fun/sub #ord/prevs[i] = #ord/prevs[from] }.s
}
