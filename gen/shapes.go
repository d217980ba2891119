package gen

// An arc is a transition without its cost. Arcs of one role play the same part
// in their shape, and may be given the same cost.
type arc struct{ from, to, role int32 }

// The roles.
const (
	along   = iota // the main line of a shape
	against        // back along the main line
	across         // chords, rungs and bridges
	loop
	closing // the one arc that closes a ring
	roles
)

type graph struct {
	src  Source
	arcs []arc
}

func (g *graph) add(from, to, role int) {
	g.arcs = append(g.arcs, arc{int32(from), int32(to), int32(role)})
}

// A shape connects the states lo to hi-1, so that the last is reachable from
// the first.
type shape func(g *graph, lo, hi int)

// drawShape returns the arcs of a graph on n states. Uniform graphs have a low
// diameter and one large component, which hides many faults, so large graphs
// are mostly regular shapes.
func drawShape(src Source, n int) []arc {
	g := graph{src, make([]arc, 0, 4*n+4)}
	if n < 8 {
		pick(src, smallShapes)(&g, 0, n)
	} else {
		pick(src, largeShapes)(&g, 0, n)
	}
	switch src.IntN(6) {
	case 2, 3:
		s := src.IntN(n)
		g.add(s, s, loop)
	case 4, 5:
		for s := range n {
			g.add(s, s, loop)
		}
	}
	if oneIn(src, 4) {
		for range between(src, 1, 3) {
			g.add(src.IntN(n), src.IntN(n), across)
		}
	}
	if len(g.arcs) > 0 && oneIn(src, 4) {
		for range between(src, 1, 3) {
			twin := pick(src, g.arcs)
			g.add(int(twin.from), int(twin.to), across)
		}
	}
	return g.arcs
}

var (
	smallShapes = []shape{ring, uniform, uniform, uniform, uniform, uniform, ring, chain, twoWay, ladder, star, components}
	largeShapes = []shape{ring, ring, ring, chain, twoWay, ladder, star, components, sparse, sparse}
	partShapes  = []shape{ring, ring, twoWay, sparse}
)

func chain(g *graph, lo, hi int) {
	for s := lo; s+1 < hi; s++ {
		g.add(s, s+1, along)
	}
}

func ring(g *graph, lo, hi int) {
	chain(g, lo, hi)
	g.add(hi-1, lo, closing)
}

func twoWay(g *graph, lo, hi int) {
	chain(g, lo, hi)
	for s := lo; s+1 < hi; s++ {
		g.add(s+1, s, against)
	}
}

// ladder has two rails with rungs between them, so exponentially many paths.
func ladder(g *graph, lo, hi int) {
	chain(g, lo, hi)
	for s := lo; s+2 < hi; s++ {
		g.add(s, s+2, across)
	}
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

// uniform takes each pair of states with one probability. It alone may leave
// the last state out of reach.
func uniform(g *graph, lo, hi int) {
	eighths := between(g.src, 2, 7)
	for s := lo; s < hi; s++ {
		for t := lo; t < hi; t++ {
			if g.src.IntN(8) >= 8-eighths {
				g.add(s, t, (s+t)%closing)
			}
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

// components joins several shapes by bridges, a few of which are missing or
// point backwards.
func components(g *graph, lo, hi int) {
	longest := between(g.src, 1, max(2, (hi-lo)/2))
	for start := lo; start < hi; {
		end := min(hi, start+between(g.src, 1, longest))
		pick(g.src, partShapes)(g, start, end)
		if start > lo {
			switch g.src.IntN(12) {
			case 11:
			case 10:
				g.add(start, start-1, against)
			default:
				g.add(start-1, start, across)
			}
		}
		start = end
	}
}
