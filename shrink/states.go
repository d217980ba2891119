package shrink

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

// A side is the concrete or the abstract system of a case.
type side bool

const concrete, abstract side = false, true

var sides = []side{concrete, abstract}

func systemOf[T any](c *gen.Case[T], s side) *system.System[T] {
	if s == abstract {
		return &c.Abstract
	}
	return &c.Concrete
}

// rename moves state i of one side to to[i], or drops it for -1, and numbers
// the places anew. Merged concrete states get the α of the one that stays.
func rename[T any](c gen.Case[T], s side, to []int) gen.Case[T] {
	number, n := make([]int, len(to)), 0
	for i := range to {
		if number[i] = n; to[i] == i {
			n++
		}
	}
	place := make([]int, len(to))
	for i, target := range to {
		if place[i] = -1; target >= 0 {
			place[i] = number[target]
		}
	}
	*systemOf(&c, s) = systemOf(&c, s).Rename(place, n)
	if c.Alpha == nil {
		return c
	}
	old := c
	c.Alpha, c.Weights = abstraction.Alpha{}, nil
	for state, image := range old.Alpha {
		if s == concrete && to[state] != state {
			continue
		}
		var targets []int
		var weights []T
		for i, a := range image {
			if s == abstract {
				a = place[a]
			}
			if a < 0 || slices.Contains(targets, a) {
				continue
			}
			if targets = append(targets, a); old.Weights != nil {
				weights = append(weights, old.Weights[state][i])
			}
		}
		if c.Alpha = append(c.Alpha, targets); old.Weights != nil {
			c.Weights = append(c.Weights, weights)
		}
	}
	return c
}

// collapse returns the renaming that moves the states of a span to target.
func collapse(n int, s span, target int) []int {
	to := system.All(n)
	for i := s.lo; i < s.hi; i++ {
		to[i] = target
	}
	return to
}

func dropStates[T any](c gen.Case[T]) (moves []move[T]) {
	for _, s := range sides {
		n := systemOf(&c, s).States
		for _, part := range spans(n) {
			if s == abstract || part.hi-part.lo < n {
				moves = append(moves, func() gen.Case[T] { return rename(c, s, collapse(n, part, -1)) })
			}
		}
	}
	return moves
}

// allPairsStates is the most states for which every pair is merged. In larger
// systems only neighbours by number are.
const allPairsStates = 12

func mergeStates[T any](c gen.Case[T]) (moves []move[T]) {
	for _, s := range sides {
		n := systemOf(&c, s).States
		if n > allPairsStates {
			for _, part := range spans(n) {
				if part.hi-part.lo > 1 {
					moves = append(moves, func() gen.Case[T] { return rename(c, s, collapse(n, part, part.lo)) })
				}
			}
			continue
		}
		for keep := range n {
			for gone := range n {
				// The order matters only where it decides whose α or weight stays.
				if gone > keep || gone < keep && c.Alpha != nil && (s == concrete || c.Weights != nil) {
					moves = append(moves, merges(c, s, keep, gone)...)
				}
			}
		}
	}
	return moves
}

// merges returns the ways to merge two states. Two concrete states may have to
// take their abstract states with them to keep the abstraction correct.
func merges[T any](c gen.Case[T], s side, keep, gone int) []move[T] {
	merge := func(c gen.Case[T], s side, keep, gone int) gen.Case[T] {
		return rename(c, s, collapse(systemOf(&c, s).States, span{gone, gone + 1}, keep))
	}
	moves := []move[T]{func() gen.Case[T] { return merge(c, s, keep, gone) }}
	if s == concrete && c.Alpha != nil && len(c.Alpha[keep]) > 0 && len(c.Alpha[gone]) > 0 {
		if a, b := c.Alpha[keep][0], c.Alpha[gone][0]; a != b {
			moves = append(moves, func() gen.Case[T] { return merge(merge(c, abstract, a, b), s, keep, gone) })
		}
	}
	return moves
}

// contract removes transitions and merges their ends, which shortens a path or
// a cycle without opening it.
func contract[T any](c gen.Case[T]) (moves []move[T]) {
	for _, s := range sides {
		transitions := systemOf(&c, s).Transitions
		for _, part := range spans(len(transitions)) {
			if slices.ContainsFunc(transitions[part.lo:part.hi], func(t system.Transition[T]) bool { return t.From != t.To }) {
				moves = append(moves, func() gen.Case[T] { return contracted(c, s, part) })
			}
		}
	}
	return moves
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
	const maxTransitions = 24
	for _, s := range sides {
		transitions := systemOf(&c, s).Transitions
		for i, gone := range transitions {
			for j, kept := range transitions {
				with := func(q T) gen.Case[T] {
					changed := c
					systemOf(&changed, s).Transitions = slices.Clone(transitions)
					systemOf(&changed, s).Transitions[j].Cost = q
					return changed
				}
				switch {
				case i == j:
				case gone.From == kept.From && gone.To == kept.To:
					moves = append(moves, func() gen.Case[T] {
						return withoutTransitions(with(c.Dioid.Plus(kept.Cost, gone.Cost)), s, span{i, i + 1})
					})
				case gone.From != gone.To && (gone.To == kept.From || len(transitions) <= maxTransitions):
					moves = append(moves, func() gen.Case[T] {
						return contracted(with(c.Dioid.Times(kept.Cost, gone.Cost)), s, span{i, i + 1})
					})
				}
			}
		}
	}
	return moves
}

func dropTransitions[T any](c gen.Case[T]) (moves []move[T]) {
	for _, s := range sides {
		for _, part := range spans(len(systemOf(&c, s).Transitions)) {
			moves = append(moves, func() gen.Case[T] { return withoutTransitions(c, s, part) })
		}
	}
	return moves
}

func withoutTransitions[T any](c gen.Case[T], s side, part span) gen.Case[T] {
	sys := systemOf(&c, s)
	sys.Transitions = without(sys.Transitions, part)
	return c
}

func dropMarks[T any](c gen.Case[T]) (moves []move[T]) {
	for _, s := range sides {
		for _, marks := range []func(*system.System[T]) *[]int{
			func(sys *system.System[T]) *[]int { return &sys.Initial },
			func(sys *system.System[T]) *[]int { return &sys.Final },
		} {
			for _, part := range spans(len(*marks(systemOf(&c, s)))) {
				moves = append(moves, func() gen.Case[T] {
					changed := c
					list := marks(systemOf(&changed, s))
					*list = without(*list, part)
					return changed
				})
			}
		}
	}
	return moves
}

func thinAlpha[T any](c gen.Case[T]) (moves []move[T]) {
	for state, image := range c.Alpha {
		for i := range image {
			moves = append(moves, func() gen.Case[T] {
				changed := c
				changed.Alpha = slices.Clone(c.Alpha)
				changed.Alpha[state] = without(image, span{i, i + 1})
				if c.Weights != nil {
					changed.Weights = slices.Clone(c.Weights)
					changed.Weights[state] = without(c.Weights[state], span{i, i + 1})
				}
				return changed
			})
		}
	}
	return moves
}
