package gen

import (
	"cmp"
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
	Cyclic              // a cycle is reachable, and nothing keeps costs from ⊤
)

// System draws a system of Size states. It makes these choices independently,
// so that their combinations occur too:
//
//   - a shape, such as a uniform graph, a ring, a chain, a ladder, a star, a
//     grid or several components, with self-loops and parallel transitions;
//   - costs that are independent, tied, or built around a long route that wins
//     narrowly although each of its steps looks worse than a detour, or around
//     cycles whose means nearly tie; and a huge cost at the start;
//   - a part that must not count, as it is isolated, unreachable or a dead end;
//   - transitions at ⊥ or ⊤, or very many between two states;
//   - the order of the states and of the transitions.
func (g *Gen[T]) System(goal Goal) system.System[T] {
	aside := 0
	if g.Size > 1 && oneIn(g.Source, 5) {
		aside = 1 + favourLow(g.Source, min(g.Size/2, 8))
	}
	s, tame := g.core(g.Size-aside, goal)
	if len(s.Transitions) > 0 && oneIn(g.Source, 48) {
		g.bundle(&s)
		tame = false
	}
	if !tame {
		rule := g.newRegime(goal, system.All(s.States))
		s.Transitions = rule.apply(s.Transitions)
	}
	if g.member.ruler != nil && g.member.ruler.additive && oneIn(g.Source, 12) {
		g.offset(&s)
	}
	if aside > 0 {
		g.annex(&s, aside, goal)
	}
	if g.member.fit == nil && oneIn(g.Source, 12) {
		g.extremes(&s)
	}
	g.reorder(&s)
	return s
}

// A plan ties the shape of a system to its costs, where independent choices
// would hardly ever meet.
type plan uint8

const (
	anyPlan plan = iota
	course       // one long route that must be preferred at every state
	race         // cycles whose means are as close as their lengths allow
)

var plans = []plan{anyPlan, anyPlan, anyPlan, anyPlan, anyPlan, anyPlan, course, course, course, course, race, race}

// core draws a system of n states. Unless it is tame, its costs take no account
// of the goal yet.
func (g *Gen[T]) core(n int, goal Goal) (s system.System[T], tame bool) {
	graph := newGraph(g.Source)
	defer graph.release()
	s.States = n
	plan := anyPlan
	if n >= largeStates {
		plan = pick(g.Source, plans)
	}
	switch {
	case plan == course:
		graph.course(n, goal != Global || oneIn(g.Source, 4))
	case plan == race && goal != Global:
		pick(g.Source, raceShapes)(graph, 0, n)
	default:
		plan = anyPlan
		graph.anyShape(n)
	}
	if goal != Global && !slices.ContainsFunc(graph.arcs, func(a arc) bool { return a.to <= a.from }) && !oneIn(g.Source, 8) {
		graph.add(n-1, g.IntN(n), closing)
	}
	if n >= largeStates && oneIn(g.Source, 2) {
		s.Initial, s.Final = []int{0}, []int{n - 1} // only a whole crossing counts
	} else {
		s.Initial, s.Final = g.marks(n, 0), g.marks(n, n-1)
	}
	s.Transitions, tame = g.price(graph.arcs, n, goal, plan)
	return s, tame
}

// marks draws initial or final states, mostly with the given one among them.
func (g *Gen[T]) marks(n, usual int) []int {
	switch roll := g.IntN(64); {
	case roll < 24:
		return []int{usual}
	case roll < 41:
		return system.All(n)
	case roll < 59:
		marked, once := make([]int, 0, n), between(g.Source, 2, max(3, n/4))
		for s := range n {
			if s == usual || oneIn(g.Source, once) {
				marked = append(marked, s)
			}
		}
		return marked
	case roll < 63:
		return []int{g.IntN(n)}
	}
	return nil
}

// bundle adds many transitions beside one that exists.
func (g *Gen[T]) bundle(s *system.System[T]) {
	twin := pick(g.Source, s.Transitions)
	for range pastLimit(g.Source, pick(g.Source, []int{8, 16, 16, 32, 32, 64, 64, 100, 128, 256, 256, 1024})) {
		twin.Cost = g.step()
		s.Transitions = append(s.Transitions, twin)
	}
}

// offset adds one huge cost to each transition from an initial state. All sums
// are then large, and differ in their last digits only.
func (g *Gen[T]) offset(s *system.System[T]) {
	scale := g.newScale()
	huge := scale.worse
	for range pick(g.Source, []int{16, 24, 25, 26, 28, 31, 32, 40, 53, 54, 56, 62}) {
		if twice := scale.d.Times(huge, huge); g.Dioid.Equal(g.fit(twice), twice) || g.member.onlyGains {
			huge = twice
		}
	}
	for i, t := range s.Transitions {
		if _, initial := slices.BinarySearch(s.Initial, t.From); initial {
			s.Transitions[i].Cost = g.fit(scale.d.Times(t.Cost, huge))
		}
	}
}

// annex adds n states that mostly have no bearing on the goal. Their cycle is
// better than any other, so code that lets it count gives a wrong answer.
func (g *Gen[T]) annex(s *system.System[T], n int, goal Goal) {
	d, first := g.Dioid, s.States
	s.States += n
	const isolated, detached, unreachable, deadEnd, cutOff = 0, 1, 2, 3, 4
	kind := pick(g.Source, []int{isolated, isolated, detached, unreachable, unreachable, deadEnd, deadEnd, cutOff})
	if kind == cutOff && g.member.fit != nil {
		kind = unreachable
	}
	add := func(from, to int, q T) {
		s.Transitions = append(s.Transitions, system.Transition[T]{From: from, To: to, Cost: q})
	}
	if kind != isolated {
		best := d.Plus(d.One(), g.step())
		for _, t := range s.Transitions[:min(len(s.Transitions), 64)] {
			best = d.Plus(best, t.Cost)
		}
		best = g.fit(g.improve(best))
		if g.can(dioids.HasTop) && g.member.fit == nil && oneIn(g.Source, 8) {
			best = g.top()
		}
		for i := range n {
			if i+1 < n || !oneIn(g.Source, 4) {
				add(first+i, first+(i+1)%n, best)
			}
		}
	}
	inner, outer := first+g.IntN(n), g.IntN(first)
	switch kind {
	case unreachable:
		add(inner, outer, g.step())
	case deadEnd:
		add(outer, inner, g.step())
	case cutOff:
		add(outer, inner, d.Zero())
		add(inner, outer, g.step())
	}
	switch roll := g.IntN(4); {
	case roll == 3 && (kind == isolated || kind == deadEnd || kind == detached && goal == Global):
		s.Initial = append(s.Initial, inner)
	case roll == 2 && kind != deadEnd:
		s.Final = append(s.Final, inner)
	}
}

// extremes sets or adds a few transitions at ⊥ or ⊤.
func (g *Gen[T]) extremes(s *system.System[T]) {
	for range between(g.Source, 1, 3) {
		t := system.Transition[T]{From: g.IntN(s.States), To: g.IntN(s.States), Cost: g.Dioid.Zero()}
		if g.can(dioids.HasTop) && oneIn(g.Source, 3) {
			t.Cost = g.top()
		}
		if len(s.Transitions) > 0 && oneIn(g.Source, 3) {
			s.Transitions[g.IntN(len(s.Transitions))].Cost = t.Cost
		} else {
			s.Transitions = append(s.Transitions, t)
		}
	}
}

// reorder renumbers the states and lists the transitions anew. Code that sweeps
// over them converges at once in one order and slowest in its reverse, and code
// that cuts a list short errs when the best comes last.
func (g *Gen[T]) reorder(s *system.System[T]) {
	switch g.IntN(4) {
	case 2:
		backwards := system.All(s.States)
		slices.Reverse(backwards)
		*s = s.Rename(backwards, s.States)
	case 3:
		*s = s.Rename(permutation(g.Source, s.States), s.States)
	}
	list := s.Transitions
	switch g.IntN(8) {
	case 2:
		slices.SortStableFunc(list, func(a, b system.Transition[T]) int { return g.compare(a.Cost, b.Cost) })
	case 3, 4:
		slices.Reverse(list)
	case 5:
		slices.SortStableFunc(list, func(a, b system.Transition[T]) int {
			return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
		})
	case 6, 7:
		for i := range list {
			j := i - g.IntN(i+1)
			list[i], list[j] = list[j], list[i]
		}
	}
}

// compare orders two costs, and takes incomparable ones for equal.
func (g *Gen[T]) compare(a, b T) int {
	switch sum := g.Dioid.Plus(a, b); {
	case g.Dioid.Equal(a, b):
	case g.Dioid.Equal(sum, b):
		return -1
	case g.Dioid.Equal(sum, a):
		return 1
	}
	return 0
}
