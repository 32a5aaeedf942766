package labelling

// A point alone in its cell is fixed, and as good as a constant. The others are free.
// If the tuples connect the free points into several components, each component gets
// a form of its own, and the components take their labels in the order of those forms.
// Components with one form can be swapped, so ties do not matter. This spares the search
// the orderings of many copies of a component, and of the subtrees of a tree.

import (
	"context"
	"slices"
	"strings"
)

// With fewer free points than this, searching is cheaper than splitting.
const minFreeToSplit = 8

// A part is a structure whose point i stands for points[i] of the whole.
type part struct {
	points    []int32
	relations []Relation

	key   string
	order []int32
}

// independentParts gives a part for each component of the free points, or nil unless there are several.
func (s *structure) independentParts(c colouring, sizes []int32) []*part {
	isFree := func(p int32) bool { return int(p) < len(c.colours) && sizes[c.colours[p]] > 1 }
	ranks, fixed := rankFixed(sizes)
	if len(c.colours)-int(fixed) < minFreeToSplit || s.cancelled() {
		return nil
	}

	relations := s.sparse(c, sizes, isFree)
	components := componentsOf(len(c.colours), relations, isFree)
	var parts []*part
	owners := make([]*part, len(c.colours))
	local := make([]int32, len(c.colours)) // the number of each point within its owner
	for p := range int32(len(c.colours)) {
		if !isFree(p) {
			continue
		}
		root := components.find(p)
		if owners[root] == nil {
			owners[root] = new(part)
			parts = append(parts, owners[root])
		}
		owner := owners[root]
		owners[p] = owner
		local[p] = int32(len(owner.points))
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
			column := slices.IndexFunc(tuple, isFree)
			if column < 0 {
				continue
			}
			owner := owners[tuple[column]]
			for _, p := range tuple {
				if isFree(p) {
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

// rankFixed gives, for each colour, the number of fixed points of lesser colours; and the number of them all.
func rankFixed(sizes []int32) (ranks []int32, fixed int32) {
	ranks = make([]int32, len(sizes))
	for colour, size := range sizes {
		ranks[colour] = fixed
		if size == 1 {
			fixed++
		}
	}
	return ranks, fixed
}

// componentsOf joins the free points that share a tuple.
func componentsOf(points int, relations []Relation, isFree func(int32) bool) unionFind {
	components := unionFind(identity(points))
	for _, r := range relations {
		for tuple := range slices.Chunk(r.Tuples, r.Arity) {
			previous := int32(-1)
			for _, p := range tuple {
				if !isFree(p) {
					continue
				}
				if previous >= 0 {
					components.merge(p, previous)
				}
				previous = p
			}
		}
	}
	return components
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

// labelParts gives each point a label within its cell, by the order of the parts and then by the order within each.
func labelParts(ctx context.Context, c colouring, parts []*part) (labels []int32, err error) {
	for _, p := range parts {
		p.key, p.order, err = Form(ctx, len(p.points), p.relations)
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return strings.Compare(a.key, b.key) })
	labels = slices.Clone(c.colours)
	taken := make([]int32, len(c.colours)) // the labels given out in each cell
	for _, p := range parts {
		for _, i := range p.order {
			point := p.points[i]
			labels[point] += taken[c.colours[point]]
			taken[c.colours[point]]++
		}
	}
	return labels, nil
}
