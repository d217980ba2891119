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
	// toll, if set, is added to every cost. It keeps sums from ⊤ where ⊤ is e.
	toll *T
}

type regimeKind uint8

const (
	free    regimeKind = iota
	acyclic            // classes are ordered; no transition within a class improves
	level              // no cycle improves
)

var regimeKinds = []regimeKind{acyclic, acyclic, acyclic, level, level, level, level, free}

func (g *Gen[T]) newRegime(goal Goal, class []int) regime[T] {
	r := regime[T]{g: g, class: class}
	if g.member.coarse && goal != Cyclic && !oneIn(g.Source, 10) {
		r.bound()
		return r
	}
	if g.can(dioids.HasTop) && g.Dioid.Equal(g.top(), g.Dioid.One()) {
		if goal != Cyclic && g.member.ruler != nil && !g.member.idempotent && !oneIn(g.Source, 3) {
			r.toll = new(g.newScale().worse)
		}
		return r
	}
	if goal != Global || g.member.idempotent {
		return r
	}
	if r.kind = pick(g.Source, regimeKinds); r.kind == level && g.member.onlyGains && !oneIn(g.Source, 8) {
		r.kind = acyclic
	}
	if r.kind == level && g.can(dioids.HasResidual) && !oneIn(g.Source, 3) {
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

// bound draws a high ceiling below ⊤, and often a floor above ⊥.
func (r *regime[T]) bound() {
	const tries = 4
	g, d := r.g, r.g.Dioid
	isTop := func(q T) bool { return g.can(dioids.HasTop) && d.Equal(q, g.top()) }
	ceiling := d.Zero()
	for range tries {
		if higher := d.Plus(ceiling, g.step()); !isTop(higher) {
			ceiling = higher
		}
	}
	if g.isZero(ceiling) {
		return
	}
	if r.ceiling = &ceiling; oneIn(g.Source, 2) {
		return
	}
	floor := ceiling
	for range tries {
		if lower := g.meet(floor, g.step()); !g.isZero(lower) {
			floor = lower
		}
	}
	r.floor = &floor
}

// apply changes the transitions in place. It leaves out those that have no
// suitable cost within the range.
func (r *regime[T]) apply(transitions []system.Transition[T]) []system.Transition[T] {
	g, d := r.g, r.g.Dioid
	if r.ceiling != nil {
		for i := range transitions {
			q := &transitions[i].Cost
			if *q = g.meet(*q, *r.ceiling); r.floor != nil {
				*q = d.Plus(*q, *r.floor)
			} else if g.isZero(*q) {
				*q = *r.ceiling
			}
		}
	}
	if r.toll != nil {
		for i := range transitions {
			transitions[i].Cost = g.fit(d.Times(transitions[i].Cost, *r.toll))
		}
	}
	if r.kind == free {
		return transitions
	}
	kept := transitions[:0]
	for _, t := range transitions {
		switch from, to := r.class[t.From], r.class[t.To]; {
		case r.kind == acyclic && from > to:
			t.From, t.To = t.To, t.From
		case r.kind == level || from == to:
			t.Cost = g.atMostFree(t.Cost)
			if r.potential != nil && from != to {
				t.Cost = d.Times(d.Times(r.inverse[from], t.Cost), r.potential[to])
			}
			if g.member.fit != nil {
				limit := t.Cost
				if t.Cost = g.fit(limit); !g.leq(t.Cost, limit) {
					t.Cost = g.member.clamp(limit)
				}
				if g.member.onlyGains && from >= to && !g.leq(t.Cost, d.One()) {
					continue
				}
			}
		}
		kept = append(kept, t)
	}
	return kept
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
