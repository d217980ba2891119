package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// A Goal is the cost that a generator keeps strictly between ⊥ and ⊤ in most
// cases.
type Goal uint8

// The goals.
const (
	LongRun Goal = iota // ρ: a cycle is reachable
	Global              // gc: a final state is reachable, and no cycle improves
)

// System draws a system of Size states: a uniform graph, a ring, a chain, a
// ladder, a star or several components, with self-loops, parallel transitions
// and isolated states now and then.
func (g *Gen[T]) System(goal Goal) system.System[T] {
	s := g.untamed(goal)
	g.newRegime(goal, system.All(s.States)).apply(s.Transitions)
	if oneIn(g, 3) {
		s = s.Rename(permutation(g, s.States), s.States)
	}
	if oneIn(g, 3) {
		shuffled := make([]system.Transition[T], len(s.Transitions))
		for i, j := range permutation(g, len(shuffled)) {
			shuffled[i] = s.Transitions[j]
		}
		s.Transitions = shuffled
	}
	return s
}

// untamed draws a system whose costs are still independent of the goal.
func (g *Gen[T]) untamed(goal Goal) system.System[T] {
	n := g.Size
	connected := n
	if n > 1 && oneIn(g, 10) {
		connected--
	}
	arcs := drawShape(g.Source, connected)
	if goal == LongRun && !oneIn(g, 8) && !slices.ContainsFunc(arcs, func(a arc) bool { return a.to <= a.from }) {
		arcs = append(arcs, arc{int32(connected - 1), int32(g.IntN(connected)), closing})
	}
	return system.System[T]{
		States:      n,
		Transitions: g.price(arcs),
		Initial:     g.marks(n, 0),
		Final:       g.marks(n, connected-1),
	}
}

// marks draws initial or final states, mostly with the given one among them.
func (g *Gen[T]) marks(n, usual int) []int {
	switch roll := g.IntN(32); {
	case roll < 11:
		return []int{usual}
	case roll < 21:
		return system.All(n)
	case roll < 28:
		marked := make([]int, 0, n)
		for s := range n {
			if s == usual || oneIn(g, 3) {
				marked = append(marked, s)
			}
		}
		return marked
	case roll < 31:
		return []int{g.IntN(n)}
	}
	return nil
}

// price gives the arcs their costs: independent ones, or one for each role,
// which makes many ties. An outlier weighs as much as a whole lap, so that its
// effect has to travel across the graph.
func (g *Gen[T]) price(arcs []arc) []system.Transition[T] {
	transitions := make([]system.Transition[T], len(arcs))
	var palette [roles]T
	byRole := oneIn(g, 6) || g.Size >= 8 && oneIn(g, 2)
	if byRole {
		for role := range palette {
			palette[role] = g.step()
		}
	}
	outlier := -1
	for i, a := range arcs {
		q := palette[a.role]
		if !byRole {
			q = g.step()
		}
		if transitions[i] = (system.Transition[T]{From: int(a.from), To: int(a.to), Cost: q}); a.role == closing {
			outlier = i
		}
	}
	if byRole && len(arcs) > 0 && !oneIn(g, 3) {
		if outlier < 0 || oneIn(g, 4) {
			outlier = g.IntN(len(arcs))
		}
		q := &transitions[outlier].Cost
		*q = g.fit(dioids.Power(g.Dioid, *q, g.Size*between(g, 1, 3)))
	}
	return transitions
}

// step draws the cost of a transition, which is seldom ⊥.
func (g *Gen[T]) step() T {
	q := g.Cost()
	if g.isZero(q) {
		return g.Cost()
	}
	return q
}
