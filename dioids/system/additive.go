package system

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/internal/longest"
)

// solveAdditive solves a problem in max-plus, min-plus or max-times.
func solveAdditive(p *problem[dioids.Cost], d dioids.Builtin) Result[dioids.Cost] {
	best := optimum(p, longest.Costs{Dioid: d, Of: func(id int32) dioids.Cost { return p.transitions[id].Cost }})
	if !p.mean && best.Cycle != nil {
		search := p.g.Search()
		best.Path = p.g.IDs(p.meet(&search, best.Cycle))
	}
	r := Result[dioids.Cost]{Value: best.Value}
	r.witness(best.Path, best.Cycle)
	return r
}

// solveVectors solves a problem in min-plus-vector as one in min-plus for each
// component.
func solveVectors(p *problem[dioids.Cost], dimension int) Result[dioids.Cost] {
	var r Result[dioids.Cost]
	parts := make([]dioids.Cost, 0, 8)
	for i := range dimension {
		best := optimum(p, longest.Costs{Dioid: dioids.MinPlus, Of: func(id int32) dioids.Cost { return p.transitions[id].Cost.Part(i) }})
		parts = append(parts, best.Value)
		if !holds(r.Paths, best.Path) && !holds(r.Cycles, best.Cycle) {
			r.witness(best.Path, best.Cycle)
		}
	}
	r.Value = dioids.Vector(parts...)
	return r
}

func optimum(p *problem[dioids.Cost], costs longest.Costs) longest.Result {
	if p.mean {
		return longest.Cycle(&p.g, costs)
	}
	return longest.Path(&p.g, costs)
}

// holds reports whether walks has the given walk, from whichever start.
func holds(walks [][]int, walk []int) bool {
	return len(walk) > 0 && slices.ContainsFunc(walks, func(other []int) bool {
		i := slices.Index(other, walk[0])
		return i >= 0 && len(other) == len(walk) &&
			slices.Equal(other[i:], walk[:len(walk)-i]) && slices.Equal(other[:i], walk[len(walk)-i:])
	})
}
