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
// If d breaks the axioms the result means nothing, but the call ends.
func GlobalCost[T any](d dioids.Dioid[T], s System[T]) Result[T] {
	arena := graph.NewArena()
	defer arena.Release()
	p := problem[T]{d: d, transitions: s.Transitions, g: pathGraph(arena, d, s)}
	if p.g.Len() == 0 {
		return Result[T]{Value: d.Zero()}
	}
	if r, ok := solveBuiltin(&p); ok {
		return r
	}
	return p.sumPaths(1)
}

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
func LongRunCost[T any](d dioids.Dioid[T], s System[T]) Result[T] {
	arena := graph.NewArena()
	defer arena.Release()
	p := problem[T]{d: d, transitions: s.Transitions, g: cycleGraph(arena, d, s), mean: true}
	if p.g.Len() == 0 {
		return Result[T]{Value: d.Zero()}
	}
	if r, ok := solveBuiltin(&p); ok {
		return r
	}
	return p.sumMeans()
}

// The types behind the rows that take a parameter. A type that wraps one has its
// Carrier but perhaps other operations, so it takes the generic route.
var (
	setsType    = typeOf(dioids.UnionIntersect("a"))
	vectorsType = typeOf(dioids.MinPlusVector(1))
)

func typeOf(d dioids.Builtin, _ error) reflect.Type { return reflect.TypeOf(d) }

// solveBuiltin solves a problem whose dioid has an algorithm of its own.
func solveBuiltin[T any](general *problem[T]) (Result[T], bool) {
	p, ok := any(general).(*problem[dioids.Cost])
	if !ok {
		return Result[T]{}, false
	}
	var r Result[dioids.Cost]
	switch d, _ := p.d.(dioids.Builtin); {
	case d == nil:
		return Result[T]{}, false
	case d == dioids.MaxPlus, d == dioids.MinPlus, d == dioids.MaxTimes:
		r = solveAdditive(p, d)
	case d == dioids.MaxMin:
		r = solveBottleneck(p, 1)
	case d == dioids.MinMax:
		r = solveBottleneck(p, -1)
	case reflect.TypeOf(d) == setsType:
		r = solveSets(p, d.Carrier().Width)
	case reflect.TypeOf(d) == vectorsType:
		r = solveVectors(p, d.Carrier().Width)
	case d.Carrier().Kind == dioids.Symbols && dioids.Is(p.d, dioids.DoubleIdempotent):
		r = solveTable(p, d.Carrier().Width)
	default:
		return Result[T]{}, false
	}
	return *any(&r).(*Result[T]), true
}
