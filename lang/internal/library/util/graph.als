// Shapes of a directed graph with nodes elem and edges r.
module util/graph[elem]

open util/relation as rel

pred undirected[r: elem -> elem] { rel/symmetric[r] }
pred noSelfLoops[r: elem -> elem] { rel/irreflexive[r] }

// Connected when the direction of the edges is ignored.
pred weaklyConnected[r: elem -> elem] { stronglyConnected[r + ~r] }
pred stronglyConnected[r: elem -> elem] { elem -> elem in *r }
// Every node can be reached from root.
pred rootedAt[r: elem -> elem, root: elem] { elem in root.*r }

// One cycle through all the nodes.
pred ring[r: elem -> elem] { rel/function[r, elem] and stronglyConnected[r] }
pred dag[r: elem -> elem] { rel/acyclic[r, elem] }
// Edges lead from parents to children.
pred forest[r: elem -> elem] { dag[r] and rel/injective[r, elem] }
pred tree[r: elem -> elem] { forest[r] and lone elem - univ.r }
pred treeRootedAt[r: elem -> elem, root: elem] { forest[r] and rootedAt[r, root] }

// The nodes that no node reaches, that reach no node, and that reach some.
// The closure matters when r also passes through atoms outside elem.
fun roots[r: elem -> elem]: set elem { elem - elem.^r }
fun leaves[r: elem -> elem]: set elem { elem - ^r.elem }
fun innerNodes[r: elem -> elem]: set elem { elem & ^r.elem }
