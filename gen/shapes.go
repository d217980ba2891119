package gen

import "sync"

// An arc is a transition without its cost. Arcs of one role play the same part
// in their shape, and may be given the same cost.
type arc struct{ from, to, role int32 }

// The roles.
const (
	along   = iota // the main line of a shape
	against        // back along the main line
	across         // chords, rungs and bridges
	loop
	closing // the arc that closes a ring
	roles
)

// A graph collects the arcs of one system.
type graph struct {
	src  Source
	arcs []arc
}

var spareGraphs = sync.Pool{New: func() any { return new(graph) }}

func newGraph(src Source) *graph {
	g := spareGraphs.Get().(*graph)
	g.src, g.arcs = src, g.arcs[:0]
	return g
}

func (g *graph) release() {
	g.src = nil
	spareGraphs.Put(g)
}

func (g *graph) add(from, to, role int) {
	g.arcs = append(g.arcs, arc{int32(from), int32(to), int32(role)})
}

// A shape connects the states lo to hi-1, so that the last is reachable from
// the first.
type shape func(g *graph, lo, hi int)

// largeStates is where graphs turn from mostly uniform to mostly regular.
// Uniform graphs have a low diameter and one large component, which hides the
// faults that need size.
const largeStates = 8

var (
	smallShapes = []shape{ring, uniform, uniform, uniform, uniform, uniform, uniform, forward, chain, twoWay, ladder, star, fan, flower, lasso, components}
	largeShapes = []shape{ring, ring, chain, chain, twoWay, ladder, star, fan, flower, lasso, tree, grid, components, components, beads, beads, rings, sparse, sparse, uniform, forward}
	raceShapes  = []shape{rings, rings, flower, beads}
	partShapes  = []shape{ring, ring, twoWay, sparse}
)

// anyShape draws a shape on n states, and adds loops, chords and parallel arcs
// independently of it.
func (g *graph) anyShape(n int) {
	if n < largeStates {
		pick(g.src, smallShapes)(g, 0, n)
	} else {
		pick(g.src, largeShapes)(g, 0, n)
	}
	switch g.src.IntN(8) {
	case 4, 5:
		s := g.src.IntN(n)
		g.add(s, s, loop)
	case 6:
		for s := range n {
			if oneIn(g.src, 2) {
				g.add(s, s, loop)
			}
		}
	case 7:
		loops(g, 0, n)
	}
	if oneIn(g.src, 4) {
		for range between(g.src, 1, 3) {
			g.add(g.src.IntN(n), g.src.IntN(n), across)
		}
	}
	if len(g.arcs) > 0 && oneIn(g.src, 4) {
		for range between(g.src, 1, 3) {
			twin := pick(g.src, g.arcs)
			g.add(int(twin.from), int(twin.to), across)
		}
	}
}

// detours give each state of a line a way off it.
var detours = []shape{loops, loops, loops, backSteps, skips, returns, exits, twins}

// course draws a line through all n states with a detour at each, so that an
// algorithm has n choices to get right.
func (g *graph) course(n int, closed bool) {
	if chain(g, 0, n); closed {
		g.add(n-1, 0, closing)
	}
	pick(g.src, detours)(g, 0, n)
}

func loops(g *graph, lo, hi int) {
	for s := lo; s < hi; s++ {
		g.add(s, s, loop)
	}
}

func backSteps(g *graph, lo, hi int) {
	for s := lo; s+1 < hi; s++ {
		g.add(s+1, s, against)
	}
}

func skips(g *graph, lo, hi int) {
	for s := lo; s+2 < hi; s++ {
		g.add(s, s+2, across)
	}
}

func returns(g *graph, lo, hi int) {
	for s := lo; s+1 < hi; s++ {
		g.add(s, lo, against)
	}
}

func exits(g *graph, lo, hi int) {
	for s := lo; s+2 < hi; s++ {
		g.add(s, hi-1, across)
	}
}

func twins(g *graph, lo, hi int) {
	for s := lo; s+1 < hi; s++ {
		g.add(s, s+1, across)
	}
}

func chain(g *graph, lo, hi int) {
	for s := lo; s+1 < hi; s++ {
		g.add(s, s+1, along)
	}
}

func ring(g *graph, lo, hi int) {
	chain(g, lo, hi)
	g.add(hi-1, lo, closing)
}

// lasso is a chain that ends in a cycle, mostly a short one.
func lasso(g *graph, lo, hi int) {
	chain(g, lo, hi)
	g.add(hi-1, hi-1-favourLow(g.src, hi-lo), closing)
}

func twoWay(g *graph, lo, hi int) {
	chain(g, lo, hi)
	backSteps(g, lo, hi)
}

// ladder has two rails with rungs between them, so exponentially many paths.
func ladder(g *graph, lo, hi int) {
	chain(g, lo, hi)
	skips(g, lo, hi)
	if oneIn(g.src, 2) {
		g.add(hi-1, lo, closing)
	}
}

func star(g *graph, lo, hi int) {
	for s := lo + 1; s < hi; s++ {
		g.add(lo, s, along)
		g.add(s, lo, against)
	}
}

// fan leads from the first state to the last through each of the others.
func fan(g *graph, lo, hi int) {
	if hi-lo == 2 {
		chain(g, lo, hi)
	}
	for s := lo + 1; s+1 < hi; s++ {
		g.add(lo, s, along)
		g.add(s, hi-1, across)
	}
}

// flower has a few cycles of different lengths through the first state.
func flower(g *graph, lo, hi int) {
	share := (hi - lo) / between(g.src, 2, 4)
	for start := lo + 1; start < hi; {
		end := min(hi, start+max(1, share+between(g.src, -1, 1)))
		g.add(lo, start, along)
		chain(g, start, end)
		g.add(end-1, lo, closing)
		start = end
	}
}

func tree(g *graph, lo, hi int) {
	branches := between(g.src, 2, 4)
	for i := 1; i < hi-lo; i++ {
		g.add(lo+(i-1)/branches, lo+i, along)
	}
}

func grid(g *graph, lo, hi int) {
	width := 2
	for width*width < hi-lo && !oneIn(g.src, 8) {
		width++
	}
	for s := lo; s < hi; s++ {
		if (s-lo+1)%width != 0 && s+1 < hi {
			g.add(s, s+1, along)
		}
		if s+width < hi {
			g.add(s, s+width, across)
		}
	}
}

// maxDenseStates bounds the shapes whose arcs grow with the square.
const maxDenseStates = 48

// uniform takes each pair of states with one probability. It alone may leave
// the last state out of reach.
func uniform(g *graph, lo, hi int) {
	if hi-lo > maxDenseStates {
		sparse(g, lo, hi)
		return
	}
	gaps := between(g.src, 1, 6)
	if oneIn(g.src, 16) {
		gaps = 0
	}
	for s := lo; s < hi; s++ {
		for t := lo; t < hi; t++ {
			if g.src.IntN(8) >= gaps {
				g.add(s, t, (s+t)%closing)
			}
		}
	}
}

// forward has an arc from each state to the next few, or to all later ones.
func forward(g *graph, lo, hi int) {
	reach := hi - lo
	if reach > maxDenseStates {
		reach = 4
	}
	chain(g, lo, hi)
	for s := lo; s < hi; s++ {
		for t := s + 2; t < min(hi, s+reach); t++ {
			g.add(s, t, across)
		}
	}
}

func sparse(g *graph, lo, hi int) {
	chain(g, lo, hi)
	n := hi - lo
	for range n * between(g.src, 1, 3) {
		g.add(lo+g.src.IntN(n), lo+g.src.IntN(n), across)
	}
}

// beads has as many components as it can, each with a cycle.
func beads(g *graph, lo, hi int) {
	chain(g, lo, hi)
	loops(g, lo, hi)
}

// rings has a few components, each one cycle, of nearly the same length. It
// needs largeStates states.
func rings(g *graph, lo, hi int) {
	for start, left := lo, pick(g.src, []int{2, 2, 3}); left > 0; left-- {
		end := start + (hi-start)/left
		if left > 1 {
			end += 1 - 2*g.src.IntN(2)
			g.add(end-1, end, across)
		}
		ring(g, start, end)
		start = end
	}
}

// components joins several shapes by bridges. In some graphs a few bridges are
// missing or point backwards.
func components(g *graph, lo, hi int) {
	longest := 1 + favourLow(g.src, max(2, (hi-lo)*2/3))
	broken := oneIn(g.src, 3)
	for start := lo; start < hi; {
		end := min(hi, start+between(g.src, 1, longest))
		pick(g.src, partShapes)(g, start, end)
		switch {
		case start == lo:
		case !broken || !oneIn(g.src, 3):
			g.add(start-1, start, across)
		case oneIn(g.src, 2):
			g.add(start, start-1, against)
		}
		start = end
	}
}
