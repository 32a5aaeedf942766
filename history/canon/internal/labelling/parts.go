package labelling

// A point alone in its cell is settled, and as good as a constant. The others are
// loose. If no tuples tie the loose points into one piece, each piece gets a form
// of its own, and the pieces take their labels in the order of those forms. Pieces
// with one form can be swapped, so ties do not matter. This spares the search the
// orderings of many copies of a component, and the subtrees of a tree.

import (
	"context"
	"slices"
	"strings"
)

// With fewer loose points than this, searching is cheaper than taking apart.
const leastLooseToSplit = 8

// A part is a structure whose point i stands for points[i] of the whole.
type part struct {
	points    []int32
	relations []Relation

	key   string
	order []int32
}

// independentParts gives nil unless there are several.
func (s *structure) independentParts(c colouring, sizes []int32) []*part {
	loose := func(p int32) bool { return int(p) < len(c.colours) && sizes[c.colours[p]] > 1 }
	ranks, settled := make([]int32, len(sizes)), int32(0) // of the settled points, by colour
	for colour, size := range sizes {
		if ranks[colour] = settled; size == 1 {
			settled++
		}
	}
	if len(c.colours)-int(settled) < leastLooseToSplit || s.cancelled() {
		return nil
	}

	relations := s.sparse(c, sizes, loose)
	pieces := piecesOf(len(c.colours), relations, loose)
	var parts []*part
	owners, local := make([]*part, len(c.colours)), make([]int32, len(c.colours))
	for p := range int32(len(c.colours)) {
		if !loose(p) {
			continue
		}
		leader := pieces.find(p)
		if owners[leader] == nil {
			owners[leader] = new(part)
			parts = append(parts, owners[leader])
		}
		owner := owners[leader]
		owners[p], local[p] = owner, int32(len(owner.points))
		owner.points = append(owner.points, p)
	}
	if len(parts) == 1 {
		return nil
	}

	for _, part := range parts {
		part.start(relations, c)
	}
	for i, r := range relations {
		for tuple := range slices.Chunk(r.Tuples, r.Arity) {
			column := slices.IndexFunc(tuple, loose)
			if column < 0 {
				continue
			}
			owner := owners[tuple[column]]
			for _, p := range tuple {
				if loose(p) {
					p = local[p]
				} else if int(p) < len(c.colours) {
					p = int32(len(owner.points)) + ranks[c.colours[p]] // above the part's points, below the constants
				}
				owner.relations[i].Tuples = append(owner.relations[i].Tuples, p)
			}
		}
	}
	return parts
}

// piecesOf joins the loose points that share a tuple.
func piecesOf(points int, relations []Relation, loose func(int32) bool) classes {
	pieces := classes(identity(points))
	for _, r := range relations {
		for tuple := range slices.Chunk(r.Tuples, r.Arity) {
			anchor := int32(-1)
			for _, p := range tuple {
				if !loose(p) {
					continue
				}
				if anchor >= 0 {
					pieces.merge(p, anchor)
				}
				anchor = p
			}
		}
	}
	return pieces
}

// start gives the part an empty copy of each relation, and one more that holds the colours of its points.
func (p *part) start(relations []Relation, c colouring) {
	p.relations = make([]Relation, len(relations)+1)
	for i, r := range relations {
		p.relations[i].Arity = r.Arity
	}
	coloured := make([]int32, 0, 2*len(p.points))
	for i, point := range p.points {
		coloured = append(coloured, int32(i), int32(len(p.points))+c.colours[point])
	}
	p.relations[len(relations)] = Relation{2, coloured}
}

// labelParts refines c until each point has a colour of its own.
func labelParts(ctx context.Context, c colouring, parts []*part) (labels []int32, err error) {
	for _, p := range parts {
		if p.key, p.order, err = Form(ctx, len(p.points), p.relations); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return strings.Compare(a.key, b.key) })
	labels, taken := slices.Clone(c.colours), make([]int32, len(c.colours))
	for _, p := range parts {
		for _, i := range p.order {
			point := p.points[i]
			labels[point] += taken[c.colours[point]]
			taken[c.colours[point]]++
		}
	}
	return labels, nil
}
