// Shapes of a directed graph whose nodes are all the atoms of elem, and whose edges are r.
module util/graph[elem]

pred undirected[r: elem -> elem] { ~r in r }
pred noSelfLoops[r: elem -> elem] { no r & iden }

pred rootedAt[r: elem -> elem, root: elem] { elem in root.*r }
pred stronglyConnected[r: elem -> elem] { all a: elem | rootedAt[r, a] }
pred weaklyConnected[r: elem -> elem] { stronglyConnected[r + ~r] }
pred ring[r: elem -> elem] { stronglyConnected[r] and all a: elem | one a.r }

// Edges lead away from the roots.
pred dag[r: elem -> elem] { no a: elem | a in a.^r }
pred forest[r: elem -> elem] { dag[r] and all a: elem | lone r.a }
pred tree[r: elem -> elem] { forest[r] and lone { a: elem | no r.a } }
pred treeRootedAt[r: elem -> elem, root: elem] { rootedAt[r, root] and forest[r] }

fun roots[r: elem -> elem]: set elem { elem - elem.^r }
fun leaves[r: elem -> elem]: set elem { elem - ^r.elem }
fun innerNodes[r: elem -> elem]: set elem { elem & ^r.elem }
