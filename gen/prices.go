package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// price gives the arcs of a graph on n states their costs, and reports whether
// they suit the goal as they are.
func (g *Gen[T]) price(arcs []arc, n int, goal Goal, plan plan) (transitions []system.Transition[T], tame bool) {
	transitions = make([]system.Transition[T], len(arcs))
	for i, a := range arcs {
		transitions[i].From, transitions[i].To = int(a.from), int(a.to)
	}
	independent, tied := 12, 14 // of 16
	switch {
	case plan != anyPlan:
		independent, tied = 1, 2
	case n >= largeStates:
		independent, tied = 8, 11
	}
	switch roll := g.IntN(16); {
	case roll < independent || len(arcs) == 0:
		for i := range transitions {
			transitions[i].Cost = g.step()
		}
	case roll < tied || g.member.ruler == nil:
		g.priceByRole(transitions, arcs, n)
	default:
		return g.priceContest(transitions, arcs, goal, plan), true
	}
	return transitions, false
}

// step draws the cost of a transition, which is seldom ⊥.
func (g *Gen[T]) step() T {
	q := g.Cost()
	if g.isZero(q) {
		return g.Cost()
	}
	return q
}

// priceByRole gives one cost to each role, which makes many ties. A few
// outliers have to make themselves felt across the graph.
func (g *Gen[T]) priceByRole(transitions []system.Transition[T], arcs []arc, n int) {
	var palette [roles]T
	for role := range palette {
		palette[role] = g.step()
	}
	for i, a := range arcs {
		transitions[i].Cost = palette[a.role]
	}
	for range g.IntN(3) {
		q := &transitions[g.IntN(len(arcs))].Cost
		if g.member.ruler == nil || oneIn(g.Source, 2) {
			*q = g.step()
		} else {
			*q = g.fit(g.newScale().shift(*q, int(zigzag(g.Source, 3))*n))
		}
	}
}

// priceContest decides first which route is best and by how much, and then
// hides it. In whole units of penalty, the main line has none and the other arcs
// have a little slack. A potential then moves penalty between the arcs of each
// route without changing any total: under a rising one, each step of the main
// line looks worse than its detour. Last, a few arcs, or one on each cycle, change
// by one unit, which separates the means of tied cycles by as little as 1/(n·m),
// or makes one cycle just improve.
func (g *Gen[T]) priceContest(transitions []system.Transition[T], arcs []arc, goal Goal, plan plan) []system.Transition[T] {
	src, scale := g.Source, g.newScale()
	slack, spread := pick(src, []int{1, 1, 1, 1, 2, 0}), pick(src, []int{1, 1, 1, 3})
	slope := pick(src, []int{0, 1, 1, 1, 1, -1}) * (slack + spread)
	if plan != course && oneIn(src, 2) {
		slack, spread, slope = 0, 1, 0
	}
	levels, lap := make([]int, len(arcs)), 0
	if plan == race {
		lap = 1 - 2*src.IntN(2)
	}
	for i, a := range arcs {
		switch levels[i] = slope * int(a.to-a.from); a.role {
		case along:
		case closing:
			levels[i] += lap
		default:
			levels[i] += slack + src.IntN(spread)
		}
	}
	tips := pick(src, []int{0, 0, 0, 1, 2, 3})
	for range tips {
		if i := src.IntN(len(arcs)); (goal == Global) == oneIn(src, 4) {
			levels[i]--
		} else {
			levels[i]++
		}
	}

	base := scale.d.One()
	if goal != Global {
		base = g.step()
		if !scale.signed {
			least := slices.Min(levels)
			for i := range levels {
				levels[i] -= least
			}
		}
		base = g.centre(base, scale, slices.Min(levels), slices.Max(levels))
	}
	// For gc, a stride makes all routes between two states longer by the same.
	stride, strides := base, goal == Global && g.member.ruler.additive && oneIn(src, 2)
	if strides {
		stride = scale.d.(dioids.Meeter[T]).Meet(g.atMostFree(g.step()), base)
	}
	kept := transitions[:0]
	for i, t := range transitions {
		exact := scale.shift(base, levels[i])
		if strides && t.From < t.To {
			exact = scale.d.Times(exact, dioids.Power(scale.d, stride, t.To-t.From))
		}
		// A cost that the range makes better must not close an improving cycle.
		if t.Cost = g.fit(exact); goal != Global || g.member.fit == nil || t.From < t.To || g.leq(t.Cost, exact) {
			kept = append(kept, t)
		}
	}
	return kept
}

// centre moves base so that the levels from lo to hi stay within the range, if
// it is wide enough. That changes all means alike.
func (g *Gen[T]) centre(base T, s scale[T], lo, hi int) T {
	if g.member.clamp == nil || !s.signed {
		return base
	}
	for _, level := range []int{lo, hi} {
		base = s.shift(g.member.clamp(s.shift(base, level)), -level)
	}
	return base
}

// A ruler measures small differences between the costs of one dioid.
type ruler[T any] struct {
	// d has the order of that dioid, and a ⊗ that is not idempotent.
	d dioids.Dioid[T]
	// units are costs just below the e of d. If there are none, costs are drawn.
	units []T
	// additive says that high powers of any cost stay short.
	additive bool
}

// A scale is one unit of a ruler.
type scale[T any] struct {
	d             dioids.Dioid[T]
	worse, better T
	signed        bool // better is the inverse of worse
}

func (g *Gen[T]) newScale() scale[T] {
	r := g.member.ruler
	s := scale[T]{d: r.d}
	if len(r.units) > 0 {
		s.worse = pick(g.Source, r.units)
	} else {
		s.worse = g.atMostFree(g.step())
	}
	if g.can(dioids.HasResidual) {
		s.better = r.d.(dioids.Residuator[T]).Residual(s.worse, r.d.One())
		s.signed = r.d.Equal(r.d.Times(s.worse, s.better), r.d.One())
	}
	return s
}

// shift returns q made worse by some units. A negative number makes it better,
// where the unit has an inverse.
func (s scale[T]) shift(q T, units int) T {
	if units < 0 && s.signed {
		return s.d.Times(q, dioids.Power(s.d, s.better, -units))
	}
	return s.d.Times(q, dioids.Power(s.d, s.worse, max(units, -units)))
}

// improve returns a cost above q if it can find one, and otherwise q.
func (g *Gen[T]) improve(q T) T {
	if g.member.ruler == nil {
		return q
	}
	return g.Dioid.Plus(q, g.newScale().shift(q, -1))
}

// rulerFor returns nil for sets and tables, which have no small differences.
func rulerFor(d dioids.Builtin) *ruler[dioids.Cost] {
	one := dioids.Int(1)
	amounts := slices.Concat(slices.Repeat([]dioids.Cost{one}, 10), []dioids.Cost{
		dioids.Int(1000), dioids.Frac(1, 10), dioids.Frac(1, 3), dioids.Frac(1, 1e6), dioids.Frac(1, 1e10), dioids.Frac(1, 1e17),
	})
	r := &ruler[dioids.Cost]{d: d, additive: d.Carrier().Kind != dioids.Radicals}
	switch carrier := d.Carrier(); carrier.Kind {
	case dioids.Numbers:
		r.d, r.units = dioids.MinPlus, amounts
		if dioids.Leq(d, dioids.Int(0), one) {
			r.d = dioids.MaxPlus
			for i, amount := range amounts {
				r.units[i] = negative(amount)
			}
		}
	case dioids.Radicals:
		r.units = []dioids.Cost{dioids.Frac(1, 2), dioids.Frac(1, 2), dioids.Frac(2, 3), dioids.Frac(9, 10)}
	case dioids.Vectors:
		for i, amount := range amounts {
			parts := make([]dioids.Cost, carrier.Width)
			parts[i%carrier.Width], parts[i/2%carrier.Width] = amount, amount
			r.units = append(r.units, dioids.Vector(parts...))
		}
	default:
		return nil
	}
	return r
}
