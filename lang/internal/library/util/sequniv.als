// Sequences as relations from 0, 1, 2... to anything: the operations on a `seq` field.
// seq/Int holds the indexes a sequence may use; what is pushed past them is dropped.
module util/sequniv

open util/integer as ui

// s has one element at each of the first few indexes, and nothing else.
pred isSeq[s: Int -> univ] {
  s in seq/Int -> lone univ
  s.univ in 0 + s.univ.(fun/next)
}

fun elems[s: Int -> univ]: set Int.s { seq/Int.s }
fun first[s: Int -> univ]: lone Int.s { s[0] }
fun last[s: Int -> univ]: lone Int.s { s[this/lastIdx[s]] }

// All but the first element.
fun rest[s: Int -> univ]: s { seq/Int <: (fun/next).s }
fun butlast[s: Int -> univ]: s { (seq/Int - this/lastIdx[s]) <: s }

pred isEmpty[s: Int -> univ] { no s }
pred hasDups[s: Int -> univ] { #this/elems[s] < #this/inds[s] }

// The indexes in use.
fun inds[s: Int -> univ]: set Int { s.univ }
fun lastIdx[s: Int -> univ]: lone Int { ui/max[s.univ] }
// The first free index; none if s is full.
fun afterLastIdx[s: Int -> univ]: lone Int { ui/min[seq/Int - s.univ] }

// The first, the last and all of the indexes that hold e.
fun idxOf[s: Int -> univ, e: univ]: lone Int { ui/min[s.e] }
fun lastIdxOf[s: Int -> univ, e: univ]: lone Int { ui/max[s.e] }
fun indsOf[s: Int -> univ, e: univ]: set Int { s.e }

// s followed by e; s itself if it is full.
fun add[s: Int -> univ, e: univ]: s + seq/Int -> e { s + this/afterLastIdx[s] -> e }
fun setAt[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e { s ++ i -> e }

// Puts e at i and moves the elements from i on up by one.
fun insert[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e { seq/Int <: (~(skipping[i]).s + i -> e) }
// Drops the element at i and moves the later ones down by one.
fun delete[s: Int -> univ, i: Int]: s { skipping[i].s }

// Maps the integers, in order, to all the integers but i.
private fun skipping[i: Int]: Int -> Int { iden :> ui/prevs[i] + fun/next :> ui/nexts[i] }

fun append[s1, s2: Int -> univ]: s1 + s2 {
  no s1 => s2 else s1 + { new, old: seq/Int | ui/sub[ui/sub[new, old], 1] in this/lastIdx[s1] }.s2
}

// The elements at from..to, both included.
fun subseq[s: Int -> univ, from, to: Int]: s {
  { new: seq/Int, old: seq/Int - ui/nexts[to] | ui/eq[ui/sub[old, new], from] }.s
}
