package system

import (
	"reflect"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/internal/graph"
)

// GlobalCost returns gc, the ⊕ of the costs of all paths of one step or more
// from an initial to a final state, with its witness. The dioid must be a
// [dioids.Starrer], and s must be valid, with fewer than 2³⁰ states and as few
// transitions. The result is exact, and s is only read.
//
// For n states and m transitions, space is linear in the rows of Table 1, and
// the time in arithmetic operations is:
//
//   - max-plus, min-plus, max-times, and each component of a vector: policy
//     iteration, O(m log n) if no step improves a cost and O(nm log n) at worst;
//   - max-min and min-max: a search over thresholds, O(m log m) expected;
//   - sets: one search for each member of the universe, O(m) each;
//   - a table of k elements: propagation of sums, O(km);
//   - any other dioid: propagation in O(nm), and if a cycle improves without
//     end, elimination in O(n³).
//
// In a dioid that is not built in, the witness of a limit holds the improving
// cycles that were found, and may fall short of Value. If d breaks the axioms
// the result means nothing, but the call ends.
func GlobalCost[T any](d dioids.Dioid[T], s System[T]) Result[T] { return solve(d, &s, false) }

// LongRunCost returns ρ, the ⊕ of the means of the cycles that the initial
// states reach, with simple cycles as its witness. The dioid must be a
// [dioids.Rooter]; the rest of the contract is that of [GlobalCost].
//
// For n states and m transitions, the time in arithmetic operations is:
//
//   - max-plus, min-plus, max-times, and each component of a vector: Howard's
//     policy iteration, O(m) a round and mostly some tens of rounds, though no
//     polynomial bound on them is known;
//   - max-min and min-max: a search over thresholds, O(m log m) expected;
//   - sets: one search for each member of the universe, O(m) each;
//   - a table of k elements: strong components for each element, O(km), and
//     O(m) for each cycle tried as a witness;
//   - any other dioid: closed walks from each state, O(n²m) at worst.
func LongRunCost[T any](d dioids.Dioid[T], s System[T]) Result[T] { return solve(d, &s, true) }

// solve returns ρ if mean is set, and gc otherwise.
func solve[T any](d dioids.Dioid[T], s *System[T], mean bool) Result[T] {
	if costs, ok := any(s).(*System[dioids.Cost]); ok {
		r := solveCosts(any(d).(dioids.Dioid[dioids.Cost]), costs, mean)
		return *any(&r).(*Result[T])
	}
	return solveWith(d, s, mean, solveAny)
}

// The types behind the rows that take a parameter. A type that wraps one has its
// Carrier but perhaps other operations, so it takes the generic route.
var (
	setsType    = typeOf(dioids.UnionIntersect("a"))
	vectorsType = typeOf(dioids.MinPlusVector(1))
)

func typeOf(d dioids.Builtin, _ error) reflect.Type { return reflect.TypeOf(d) }

// solveCosts picks the algorithm for a dioid over the built-in costs.
func solveCosts(d dioids.Dioid[dioids.Cost], s *System[dioids.Cost], mean bool) Result[dioids.Cost] {
	algorithm := solveAny[dioids.Cost]
	switch builtin, _ := d.(dioids.Builtin); {
	case builtin == nil:
	case builtin == dioids.MaxPlus, builtin == dioids.MinPlus:
		if r, ok := solveSmallNumbers(builtin, s, mean); ok {
			return r
		}
		algorithm = solveAdditive
	case builtin == dioids.MaxTimes:
		algorithm = solveAdditive
	case builtin == dioids.MaxMin, builtin == dioids.MinMax:
		algorithm = solveBottleneck
	case reflect.TypeOf(d) == setsType:
		algorithm = solveSets
	case reflect.TypeOf(d) == vectorsType:
		if r, ok := solveSmallVectors(builtin, s, mean); ok {
			return r
		}
		algorithm = solveVectors
	case builtin.Carrier().Kind == dioids.Symbols && dioids.Is(d, dioids.DoubleIdempotent):
		algorithm = solveTable
	}
	return solveWith(d, s, mean, algorithm)
}

// solveWith runs an algorithm on the part of s that matters, if there is any.
func solveWith[T any](d dioids.Dioid[T], s *System[T], mean bool, algorithm func(problem[T]) Result[T]) Result[T] {
	arena := graph.NewArena()
	defer arena.Release()
	p := problem[T]{d: d, transitions: s.Transitions, mean: mean}
	if mean {
		p.g = cycleGraph(arena, d, s)
	} else {
		p.g = pathGraph(arena, d, s)
	}
	if p.g.Len() == 0 {
		return Result[T]{Value: d.Zero()}
	}
	return algorithm(p)
}

func solveAny[T any](p problem[T]) Result[T] {
	if p.mean {
		return p.sumMeans()
	}
	return p.sumPaths(1)
}

// width returns the Width of the carrier of a built-in dioid.
func width(d dioids.Dioid[dioids.Cost]) int { return d.(dioids.Builtin).Carrier().Width }
