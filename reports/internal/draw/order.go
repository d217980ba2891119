package draw

import (
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/finding"
)

// mostElements is the size of the largest order that is drawn whole.
const mostElements = 32

// An order is a finite partial order, with remarks on some elements.
type order struct {
	names  []string
	index  map[string]int
	above  [][]int // enough pairs to generate the order
	notes  map[int]string
	marked map[int]bool
}

func newOrder() *order {
	return &order{index: map[string]int{}, notes: map[int]string{}, marked: map[int]bool{}}
}

func (o *order) element(name string) int {
	i, known := o.index[name]
	if !known {
		i, o.index[name] = len(o.names), len(o.names)
		o.names, o.above = append(o.names, name), append(o.above, nil)
	}
	return i
}

func (o *order) relate(lower, upper string) {
	if i, j := o.element(lower), o.element(upper); i != j {
		o.above[i] = append(o.above[i], j)
	}
}

// DioidOrder draws the Hasse diagram of a dioid that f gives as a table, where
// a ≤ b means a ⊕ b = b, and marks the two sides of the witness. It returns nil
// if there is no table, or if ⊕ gives no order.
func DioidOrder(f *finding.Finding) *Picture {
	t := f.Dioid.Table
	if t == nil {
		return nil
	}
	o := newOrder()
	for _, name := range t.Elements {
		o.element(name)
	}
	for i, row := range t.Plus[:min(len(t.Plus), len(t.Elements))] {
		for j, sum := range row[:min(len(row), len(t.Elements))] {
			if sum == t.Elements[j] {
				o.relate(t.Elements[i], sum)
			}
		}
	}
	for _, side := range []laws.Side{f.Witness.Left, f.Witness.Right} {
		if i, known := o.index[side.Value]; known && f.Witness.Relation != "" {
			o.marked[i], o.notes[i] = true, side.Expr
		}
	}
	return o.draw("order of the dioid")
}

// LatticeOrder draws the Hasse diagram of the lattice of f, with the concrete
// states that α takes to each element. It returns nil if there is none.
func LatticeOrder(f *finding.Finding) *Picture {
	o := newOrder()
	for _, pair := range f.Lattice {
		o.relate(pair[0], pair[1])
	}
	if f.Concrete != nil {
		points := map[int][]string{}
		for _, state := range f.Concrete.States {
			for _, image := range f.Alpha[state] {
				if i, known := o.index[image]; known {
					points[i] = append(points[i], state)
				}
			}
		}
		for i, states := range points {
			o.notes[i] = "α of " + strings.Join(states, ", ")
		}
	}
	return o.draw("lattice")
}

// shown returns the elements to draw: all, or else the least, the greatest and
// those with a note.
func (o *order) shown() (elements []int) {
	hasLower := make([]bool, len(o.names))
	for _, uppers := range o.above {
		for _, j := range uppers {
			hasLower[j] = true
		}
	}
	var noted []int
	for i := range o.names {
		if len(o.names) <= mostElements || !hasLower[i] || len(o.above[i]) == 0 {
			elements = append(elements, i)
		} else if o.notes[i] != "" {
			noted = append(noted, i)
		}
	}
	elements = append(elements, noted...)
	return elements[:min(len(elements), mostElements)]
}

// covers returns, for each of the elements, those among them that are directly
// below it, by their places in the list. It reports whether there is no cycle.
func (o *order) covers(elements []int) (lower [][]int, ok bool) {
	less := make([][]bool, len(elements)) // by place, then by element
	for i, x := range elements {
		less[i] = make([]bool, len(o.names))
		for queue := []int{x}; len(queue) > 0; queue = queue[1:] {
			for _, y := range o.above[queue[0]] {
				if !less[i][y] {
					less[i][y], queue = true, append(queue, y)
				}
			}
		}
		if less[i][x] {
			return nil, false
		}
	}
	lower = make([][]int, len(elements))
	for j, y := range elements {
		for i := range elements {
			between := func(z int) bool { return less[i][z] && less[slices.Index(elements, z)][y] }
			if less[i][y] && !slices.ContainsFunc(elements, between) {
				lower[j] = append(lower[j], i)
			}
		}
	}
	return lower, true
}
