package system

import (
	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/internal/graph"
)

// GlobalCost returns gc with its witness.
func GlobalCost[T any](d dioids.Dioid[T], s System[T]) Result[T] {
	arena := graph.NewArena()
	defer arena.Release()
	p := problem[T]{d, s.Transitions, pathGraph(arena, d, s)}
	if p.g.Len() == 0 {
		return Result[T]{Value: d.Zero()}
	}
	return p.sumPaths(8)
}

// LongRunCost returns ρ with its witness.
func LongRunCost[T any](d dioids.Dioid[T], s System[T]) Result[T] {
	arena := graph.NewArena()
	defer arena.Release()
	p := problem[T]{d, s.Transitions, cycleGraph(arena, d, s)}
	return p.sumMeans()
}
