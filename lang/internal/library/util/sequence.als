// Sequences of elem as atoms of Seq, indexed by the ordered signature SeqIdx.
// Only as many sequences exist as the scope of Seq allows, so operations that yield one are predicates.
module util/sequence[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}

sig Seq {
  seqElems: SeqIdx -> lone elem
} {
  ord/next.(seqElems.elem) in seqElems.elem
}

fact { no disj a, b: Seq | a.seqElems = b.seqElems }

// No sequence repeats an element.
pred noDuplicates { no s: Seq | hasDups[s] }

// Every sequence that fits in SeqIdx has an atom.
pred allExist {
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem | finalIdx in inds[s] or some longer: Seq | this/add[s, e, longer]
}

// Every sequence that fits in SeqIdx and repeats no element has an atom.
pred allExistNoDuplicates {
  noDuplicates
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem - elems[s] | finalIdx in inds[s] or some longer: Seq | this/add[s, e, longer]
}

fun at[s: Seq, i: SeqIdx]: lone elem { s.seqElems[i] }
fun elems[s: Seq]: set elem { at[s, SeqIdx] }
fun first[s: Seq]: lone elem { at[s, firstIdx] }
fun last[s: Seq]: lone elem { at[s, lastIdx[s]] }

// r is s without its first element.
pred rest[s, r: Seq] { not isEmpty[s] and r.seqElems = ord/next.(s.seqElems) }

pred isEmpty[s: Seq] { no s.seqElems }
pred hasDups[s: Seq] { #elems[s] < #inds[s] }

// The indexes in use.
fun inds[s: Seq]: set SeqIdx { s.seqElems.elem }
fun lastIdx[s: Seq]: lone SeqIdx { ord/max[inds[s]] }
// The first free index; none if s is full.
fun afterLastIdx[s: Seq]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

// The first, the last and all of the indexes that hold e.
fun idxOf[s: Seq, e: elem]: lone SeqIdx { ord/min[indsOf[s, e]] }
fun lastIdxOf[s: Seq, e: elem]: lone SeqIdx { ord/max[indsOf[s, e]] }
fun indsOf[s: Seq, e: elem]: set SeqIdx { s.seqElems.e }

pred startsWith[s, prefix: Seq] { inds[prefix] <: s.seqElems = prefix.seqElems }

// added is s followed by e.
pred add[s: Seq, e: elem, added: Seq] { this/insert[s, afterLastIdx[s], e, added] }

pred setAt[s: Seq, idx: SeqIdx, e: elem, setted: Seq] { setted.seqElems = s.seqElems ++ idx -> e }

// inserted is s with e at idx and the elements from idx on moved up by one.
pred insert[s: Seq, idx: SeqIdx, e: elem, inserted: Seq] {
  one idx -> e
  finalIdx not in inds[s]
  inserted.seqElems = (ord/prevs[idx] <: iden + ord/nexts[idx] <: ord/prev).(s.seqElems) + idx -> e
}

// dest holds the elements of source from destStart on.
pred copy[source, dest: Seq, destStart: SeqIdx] {
  source.seqElems in paired[inds[source], inds[dest] & destStart.*(ord/next)].(dest.seqElems)
}

pred append[s1, s2, appended: Seq] { startsWith[appended, s1] and spells[appended, inds[appended] - inds[s1], s2] }

// sub is the elements of s at from..to, both included.
pred subseq[s, sub: Seq, from, to: SeqIdx] {
  let window = from.*(ord/next) & *(ord/next).to | from + to in window and spells[s, window, sub]
}

// The elements of whole at the indexes in window, read in order, are part.
private pred spells[whole: Seq, window: set SeqIdx, part: Seq] {
  let pairs = paired[inds[part], window] | window in SeqIdx.pairs and part.seqElems = pairs.(whole.seqElems)
}

// Pairs the first index in a with the first in b, the second with the second, and so on.
private fun paired[a, b: set SeqIdx]: SeqIdx -> SeqIdx { { i: a, j: b | #(a & ord/prevs[i]) = #(b & ord/prevs[j]) } }

// The two ends of SeqIdx, whatever any sequence uses.
fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }
