// Sequences of elem as relations from the ordered signature SeqIdx.
// The scope of SeqIdx is the greatest length; what is pushed past it is dropped.
module util/seqrel[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}

// s has one element at each of the first few indexes, and nothing else.
pred isSeq[s: SeqIdx -> elem] {
  s in SeqIdx -> lone elem
  ord/next.(s.elem) in s.elem
}

fun elems[s: SeqIdx -> elem]: set elem { SeqIdx.s }
fun first[s: SeqIdx -> elem]: lone elem { s[firstIdx] }
fun last[s: SeqIdx -> elem]: lone elem { s[lastIdx[s]] }

// All but the first element.
fun rest[s: SeqIdx -> elem]: SeqIdx -> elem { ord/next.s }
fun butlast[s: SeqIdx -> elem]: SeqIdx -> elem { (SeqIdx - lastIdx[s]) <: s }

pred isEmpty[s: SeqIdx -> elem] { no s }
pred hasDups[s: SeqIdx -> elem] { #elems[s] < #inds[s] }

// The indexes in use.
fun inds[s: SeqIdx -> elem]: set SeqIdx { s.elem }
fun lastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/max[inds[s]] }
// The first free index; none if s is full.
fun afterLastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

// The first, the last and all of the indexes that hold e.
fun idxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/min[s.e] }
fun lastIdxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/max[s.e] }
fun indsOf[s: SeqIdx -> elem, e: elem]: set SeqIdx { s.e }

// s followed by e; s itself if it is full.
fun add[s: SeqIdx -> elem, e: elem]: SeqIdx -> elem { s ++ afterLastIdx[s] -> e }
fun setAt[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem { s ++ i -> e }

// Puts e at i and moves the elements from i on up by one.
fun insert[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem { ~(skipping[i]).s + i -> e }
// Drops the element at i and moves the later ones down by one.
fun delete[s: SeqIdx -> elem, i: SeqIdx]: SeqIdx -> elem { skipping[i].s }

// Maps the indexes, in order, to all the indexes but i.
private fun skipping[i: SeqIdx]: SeqIdx -> SeqIdx { iden :> ord/prevs[i] + ord/next :> ord/nexts[i] }

fun append[s1, s2: SeqIdx -> elem]: SeqIdx -> elem {
  s1 + { new, old: SeqIdx | (#ord/prevs[new]) fun/sub (#ord/prevs[old]) fun/sub 1 = #ord/prevs[lastIdx[s1]] }.s2
}

// The elements at from..to, both included.
fun subseq[s: SeqIdx -> elem, from, to: SeqIdx]: SeqIdx -> elem {
  { new: SeqIdx, old: SeqIdx - ord/nexts[to] | (#ord/prevs[old]) fun/sub (#ord/prevs[new]) = #ord/prevs[from] }.s
}

// The two ends of SeqIdx, whatever any sequence uses.
fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }
