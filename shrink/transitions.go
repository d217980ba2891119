package shrink

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

func dropTransitions[T any](cover func(n int) []span) pass[T] {
	return func(c gen.Case[T]) (moves []move[T]) {
		for _, s := range sides {
			for _, part := range cover(len(systemOf(&c, s).Transitions)) {
				moves = append(moves, func() gen.Case[T] { return withoutTransitions(c, s, part) })
			}
		}
		return moves
	}
}

func withoutTransitions[T any](c gen.Case[T], s side, part span) gen.Case[T] {
	sys := systemOf(&c, s)
	sys.Transitions = without(sys.Transitions, part)
	return c
}

// keepWitness drops from a large system all but the path behind gc, the cycle
// behind ρ, or all but its self-loops or its other transitions. These lie
// scattered over the list, where dropping by stretches is slow.
func keepWitness[T any](c gen.Case[T]) (moves []move[T]) {
	all := c.Concrete.Transitions
	if len(all) <= fewThings {
		return nil
	}
	keep := func(kept func(i int) bool) gen.Case[T] {
		changed := c
		changed.Concrete.Transitions = nil
		for i, t := range all {
			if kept(i) {
				changed.Concrete.Transitions = append(changed.Concrete.Transitions, t)
			}
		}
		if len(changed.Concrete.Transitions) == len(all) {
			return gen.Case[T]{}
		}
		return changed
	}
	if _, builtin := any(c.Dioid).(dioids.Builtin); builtin { // others may take cubic time
		for _, solve := range []func(dioids.Dioid[T], system.System[T]) system.Result[T]{system.GlobalCost[T], system.LongRunCost[T]} {
			moves = append(moves, func() gen.Case[T] {
				r, used := solve(c.Dioid, c.Concrete), make([]bool, len(all))
				for _, i := range slices.Concat(slices.Concat(r.Paths, r.Cycles)...) {
					used[i] = true
				}
				return keep(func(i int) bool { return used[i] })
			})
		}
	}
	for _, loops := range []bool{false, true} {
		moves = append(moves, func() gen.Case[T] {
			changed := keep(func(i int) bool { return (all[i].From == all[i].To) == loops })
			if loops {
				changed.Concrete.Initial = system.All(changed.Concrete.States)
			}
			return changed
		})
	}
	return moves
}

// cutTransitions drops transitions and lets traces begin or end at the cut.
func cutTransitions[T any](c gen.Case[T]) (moves []move[T]) {
	all := c.Concrete.Transitions
	for _, part := range sampled(len(all)) {
		moves = append(moves, func() gen.Case[T] {
			changed := withoutTransitions(c, concrete, part)
			sys := &changed.Concrete
			entered, left := make([]bool, sys.States), make([]bool, sys.States)
			for _, t := range sys.Transitions {
				left[t.From], entered[t.To] = left[t.From] || t.From != t.To, entered[t.To] || t.From != t.To
			}
			sys.Initial, sys.Final = slices.Clone(sys.Initial), slices.Clone(sys.Final)
			for _, t := range all[part.lo:part.hi] {
				if !entered[t.To] {
					sys.Initial = append(sys.Initial, t.To)
				}
				if !left[t.From] {
					sys.Final = append(sys.Final, t.From)
				}
			}
			sys.Initial, sys.Final = sortedSet(sys.Initial), sortedSet(sys.Final)
			return changed
		})
	}
	return moves
}

func sortedSet(states []int) []int {
	slices.Sort(states)
	return slices.Compact(states)
}

// contract removes transitions and merges their ends, which shortens a path or
// a cycle without opening it.
func contract[T any](cover func(n int) []span) pass[T] {
	return func(c gen.Case[T]) (moves []move[T]) {
		for _, s := range sides {
			transitions := systemOf(&c, s).Transitions
			for _, part := range cover(len(transitions)) {
				if slices.ContainsFunc(transitions[part.lo:part.hi], func(t system.Transition[T]) bool { return t.From != t.To }) {
					moves = append(moves, func() gen.Case[T] { return contracted(c, s, part) })
				}
			}
		}
		return moves
	}
}

func contracted[T any](c gen.Case[T], s side, part span) gen.Case[T] {
	sys := systemOf(&c, s)
	to := system.All(sys.States)
	find := func(i int) int {
		for to[i] != i {
			to[i], i = to[to[i]], to[i]
		}
		return i
	}
	for _, t := range sys.Transitions[part.lo:part.hi] {
		a, b := find(t.From), find(t.To)
		to[max(a, b)] = min(a, b)
	}
	for i := range to {
		to[i] = find(i)
	}
	sys.Transitions = without(sys.Transitions, part)
	return rename(c, s, to)
}

// combineSteps keeps what contracting and dropping lose: it moves the cost of a
// contracted transition onto another by ⊗, or of a parallel one by ⊕.
func combineSteps[T any](c gen.Case[T]) (moves []move[T]) {
	const maxPairs = 4 * fewThings * fewThings
	for _, s := range sides {
		transitions := systemOf(&c, s).Transitions
		for _, part := range sampled(len(transitions)) {
			i, gone := part.lo, transitions[part.lo]
			for j, kept := range transitions {
				with := func(q T) gen.Case[T] {
					changed := c
					systemOf(&changed, s).Transitions = slices.Clone(transitions)
					systemOf(&changed, s).Transitions[j].Cost = q
					return changed
				}
				switch {
				case i == j || part.hi-part.lo > 1 || len(moves) >= maxPairs:
				case gone.From == kept.From && gone.To == kept.To:
					moves = append(moves, func() gen.Case[T] {
						return withoutTransitions(with(c.Dioid.Plus(kept.Cost, gone.Cost)), s, part)
					})
				case gone.From != gone.To && (gone.To == kept.From || len(transitions) <= fewThings):
					moves = append(moves, func() gen.Case[T] { return contracted(with(c.Dioid.Times(kept.Cost, gone.Cost)), s, part) })
				}
			}
		}
	}
	return moves
}

// levelCosts gives every transition of a large system the greatest or the least
// cost. Where the failure needs a total, a shorter line then reaches it. Where it
// needs a long list, one state then does, if the last transition stands out.
func levelCosts[T any](c gen.Case[T]) (moves []move[T]) {
	d, all, n := c.Dioid, c.Concrete.Transitions, c.Concrete.States
	if len(all) <= fewThings {
		return nil
	}
	least, greatest := all[0].Cost, all[0].Cost
	for _, t := range all {
		if greatest = d.Plus(greatest, t.Cost); dioids.Leq(d, t.Cost, least) {
			least = t.Cost
		}
	}
	for _, costs := range [][2]T{{greatest, least}, {least, greatest}} {
		level := c.MapCosts(func(T) T { return costs[0] })
		for width := len(all) / 2; width > 0; width /= 2 {
			moves = append(moves, func() gen.Case[T] { return contracted(level, concrete, span{0, width}) })
		}
		if n > 1 {
			moves = append(moves, func() gen.Case[T] {
				merged := rename(level, concrete, make([]int, n))
				merged.Concrete.Transitions[len(all)-1].Cost = costs[1]
				return merged
			})
		}
	}
	return moves
}
