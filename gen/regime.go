package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// A regime adjusts transitions so that a goal's cost stays between ⊥ and ⊤,
// also after states of one class are merged. Some regimes change nothing, so no
// system is ruled out.
type regime[T any] struct {
	g     *Gen[T]
	class []int // of each state
	kind  regimeKind
	// potential and its inverse, by class. Conjugating by them changes the cost
	// of no cycle, but lets single transitions improve.
	potential, inverse []T
	// ceiling and floor, if set, bound every cost. They keep sums from ⊤ and
	// products from ⊥ where ⊗ is idempotent.
	ceiling, floor *T
}

type regimeKind uint8

const (
	free    regimeKind = iota
	acyclic            // classes are ordered; no transition within a class improves
	level              // no cycle improves
)

func (g *Gen[T]) newRegime(goal Goal, class []int) regime[T] {
	r := regime[T]{g: g, class: class}
	if dioids.Is(g.Dioid, dioids.DoubleIdempotent) && !dioids.Is(g.Dioid, dioids.Selective) && g.can(dioids.HasMeet) && !oneIn(g, 6) {
		ceiling := g.step()
		if r.ceiling = &ceiling; oneIn(g, 2) {
			if floor := g.meet(ceiling, g.step()); !g.Dioid.Equal(floor, ceiling) {
				r.floor = &floor
			}
		}
	}
	if goal != Global || g.can(dioids.HasTop) && g.Dioid.Equal(g.top(), g.Dioid.One()) {
		return r
	}
	r.kind = pick(g, []regimeKind{acyclic, acyclic, acyclic, level, level, level, level, free})
	if r.kind == level && g.can(dioids.HasResidual) && !oneIn(g, 4) {
		one, classes := g.Dioid.One(), slices.Max(class)+1
		both := make([]T, 2*classes)
		r.potential, r.inverse = both[:classes], both[classes:]
		for i := range classes {
			p := g.Cost()
			r.potential[i], r.inverse[i] = p, g.residual(p, one)
			if !g.Dioid.Equal(g.Dioid.Times(p, r.inverse[i]), one) {
				r.potential[i], r.inverse[i] = one, one
			}
		}
	}
	return r
}

func (r regime[T]) apply(transitions []system.Transition[T]) {
	g, d := r.g, r.g.Dioid
	for i := range transitions {
		t := &transitions[i]
		if r.ceiling != nil {
			if t.Cost = g.meet(t.Cost, *r.ceiling); g.isZero(t.Cost) {
				t.Cost = *r.ceiling
			}
		}
		if r.floor != nil {
			t.Cost = d.Plus(t.Cost, *r.floor)
		}
		from, to := r.class[t.From], r.class[t.To]
		switch {
		case r.kind == free:
		case r.kind == acyclic && from > to:
			t.From, t.To = t.To, t.From
		case r.kind == level || from == to:
			t.Cost = g.atMostFree(t.Cost)
			if r.potential != nil && from != to {
				t.Cost = d.Times(d.Times(r.inverse[from], t.Cost), r.potential[to])
			}
			t.Cost = g.fit(t.Cost)
		}
	}
}

// atMostFree returns a cost ≤ e that stands for q.
func (g *Gen[T]) atMostFree(q T) T {
	one := g.Dioid.One()
	if g.leq(q, one) {
		return q
	}
	if g.can(dioids.HasResidual) {
		if mirrored := g.residual(q, one); !g.isZero(mirrored) && g.leq(mirrored, one) {
			return mirrored
		}
	}
	return one
}
