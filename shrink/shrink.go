// Package shrink makes a failing case small by changing its structure: it drops
// and merges states, drops transitions, thins α, simplifies costs, and passes to
// a smaller dioid.
//
// The caller's predicate decides which candidates still fail, so it is what
// keeps a law's hypotheses and its kind of failure. Shrinking is deterministic.
package shrink

import (
	"context"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

// A Shrinker proposes simpler cases. The zero value is ready to use.
type Shrinker[T any] struct {
	// Dioids are those that a case may move to, smallest first.
	Dioids []dioids.Dioid[T]
	// Samples are further costs to try, for a type that the shrinker cannot
	// look into. It always tries ⊥, e, ⊤ and the other costs of the case.
	Samples []T
	// Extra, if set, proposes further candidates. Each must be simpler, so that
	// no chain of them is endless.
	Extra func(gen.Case[T]) []gen.Case[T]
}

// A move builds one candidate. Moves are cheap to list, and most never run.
type move[T any] func() gen.Case[T]

// A pass lists the moves of one kind for a case, boldest first.
type pass[T any] func(gen.Case[T]) []move[T]

func (s Shrinker[T]) passes() []pass[T] {
	return []pass[T]{
		dropStates[T], dropTransitions[T], dropIndices[T], contract[T], mergeStates[T], thinAlpha[T],
		shrinkLattice[T], dropMembers[T], lowerExponent[T], s.projectDioid, s.simplifyTies, s.simplifyEach,
		dropMarks[T], s.extra,
	}
}

// lastResorts are the passes with many moves that seldom succeed.
func (s Shrinker[T]) lastResorts() []pass[T] {
	return []pass[T]{combineSteps[T], s.simplifyPairs, s.relabel}
}

// Minimize returns a case that fails and has no failing candidate, starting
// from c, which must fail. If ctx ends first, it returns the smallest so far.
func (s Shrinker[T]) Minimize(ctx context.Context, c gen.Case[T], fails func(gen.Case[T]) bool) gen.Case[T] {
	// sweep goes on at the same place after a success, as the moves before it
	// have just been tried on nearly the same case.
	sweep := func(passes []pass[T]) (progress bool) {
		for _, list := range passes {
			moves := safely(list, c)
			for i := 0; i < len(moves) && ctx.Err() == nil; {
				if candidate, ok := moves[i].build(); ok && fails(candidate) {
					c, progress = candidate, true
					moves = safely(list, c)
				} else {
					i++
				}
			}
		}
		return progress
	}
	for progress := true; progress; {
		progress = sweep(s.passes()) || sweep(s.lastResorts())
	}
	return c
}

// Candidates returns a function that yields the cases one step simpler than c,
// and false after the last. It has the form of gopter's Shrink.
func (s Shrinker[T]) Candidates(c gen.Case[T]) func() (gen.Case[T], bool) {
	passes := append(s.passes(), s.lastResorts()...)
	var moves []move[T]
	return func() (gen.Case[T], bool) {
		for len(moves) > 0 || len(passes) > 0 {
			if len(moves) == 0 {
				moves, passes = safely(passes[0], c), passes[1:]
				continue
			}
			candidate, ok := moves[0].build()
			if moves = moves[1:]; ok {
				return candidate, true
			}
		}
		return c, false
	}
}

func (s Shrinker[T]) extra(c gen.Case[T]) (moves []move[T]) {
	if s.Extra != nil {
		for _, candidate := range s.Extra(c) {
			moves = append(moves, func() gen.Case[T] { return candidate })
		}
	}
	return moves
}

// safely lists no moves if the dioid under test panics.
func safely[T any](list pass[T], c gen.Case[T]) (moves []move[T]) {
	defer func() { _ = recover() }()
	return list(c)
}

// build gives no candidate if the move declines, or the dioid under test panics.
func (m move[T]) build() (c gen.Case[T], ok bool) {
	defer func() { _ = recover() }()
	c = m()
	return c, c.Dioid != nil
}

// A span is the indices from lo to hi-1.
type span struct{ lo, hi int }

// spans covers n things by halves, then quarters, and so on down to single
// things. The first span is all of them.
func spans(n int) []span {
	var all []span
	for width := n; width >= 1; width /= 2 {
		for lo := 0; lo < n; lo += width {
			all = append(all, span{lo, min(lo+width, n)})
		}
	}
	return all
}

func without[E any](list []E, s span) []E {
	return append(list[:s.lo:s.lo], list[s.hi:]...)
}
