// The groups of a given order. Try: assay exec testdata/groups.als --count
module groups

sig Element { times: Element -> one Element }

fact associative { all a, b, c: Element | a.times[b].times[c] = a.times[b.times[c]] }
fact divisible { all a: Element | a.times[Element] = Element and Element.times[a] = Element }

run four {} for exactly 4 Element
run six {} for exactly 6 Element
run eight {} for exactly 8 Element
