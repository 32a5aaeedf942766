// Sequences as atoms. The operations that make one are predicates, since that atom may not exist.
module util/sequence[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}
sig Seq { seqElems: SeqIdx -> lone elem }

fact fromTheStart { all s: Seq | inds[s].(ord/prev) in inds[s] }
fact canonical { all disj s, t: Seq | s.seqElems != t.seqElems }

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred noDuplicates { no s: Seq | hasDups[s] }

// Every sequence that fits the scope has an atom; or every one without duplicates.
pred allExist {
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem | finalIdx in inds[s] or some longer: Seq | this/add[s, e, longer]
}
pred allExistNoDuplicates {
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem - elems[s] | finalIdx in inds[s] or some longer: Seq | this/add[s, e, longer]
}

pred isEmpty[s: Seq] { no elems[s] }
pred hasDups[s: Seq] { #elems[s] < #inds[s] }

fun at[s: Seq, i: SeqIdx]: lone elem { s.seqElems[i] }
fun elems[s: Seq]: set elem { at[s, SeqIdx] }
fun first[s: Seq]: lone elem { at[s, firstIdx] }
fun last[s: Seq]: lone elem { at[s, lastIdx[s]] }

fun inds[s: Seq]: set SeqIdx { indsOf[s, elem] }
fun indsOf[s: Seq, e: elem]: set SeqIdx { s.seqElems.e }
fun idxOf[s: Seq, e: elem]: lone SeqIdx { ord/min[indsOf[s, e]] }
fun lastIdxOf[s: Seq, e: elem]: lone SeqIdx { ord/max[indsOf[s, e]] }
fun lastIdx[s: Seq]: lone SeqIdx { ord/max[inds[s]] }
fun afterLastIdx[s: Seq]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

pred startsWith[s, prefix: Seq] { inds[prefix] <: s.seqElems = prefix.seqElems }
pred rest[s, r: Seq] { some s.seqElems and r.seqElems = ord/next.(s.seqElems) }

pred add[s: Seq, e: elem, added: Seq] {
  startsWith[added, s] and at[added, afterLastIdx[s]] = e
  #inds[added] = #inds[s] fun/add 1
}
pred setAt[s: Seq, idx: SeqIdx, e: elem, setted: Seq] { setted.seqElems = s.seqElems ++ idx -> e }
pred insert[s: Seq, idx: SeqIdx, e: elem, inserted: Seq] {
  at[inserted, idx] = e
  all i: ord/prevs[idx] | at[inserted, i] = at[s, i]
  all i: ord/nexts[idx] | at[inserted, i] = at[s, i.(ord/prev)]
  #inds[inserted] = #inds[s] fun/add 1
}

// An index is at the position that counts those below it.
pred copy[source, dest: Seq, destStart: SeqIdx] {
  all from: inds[source] | some to: SeqIdx {
    ord/gte[to, destStart] and at[dest, to] = at[source, from]
    #ord/prevs[from] = #(ord/prevs[to] - ord/prevs[destStart])
  }
}
pred append[s1, s2, appended: Seq] {
  startsWith[appended, s1] and copy[s2, appended, afterLastIdx[s1]]
  #inds[appended] = #inds[s1] fun/add #inds[s2]
}
pred subseq[s, sub: Seq, from, to: SeqIdx] {
  ord/lte[from, to] and copy[sub, s, from]
  #inds[sub] = #(to + ord/prevs[to] - ord/prevs[from])
}
