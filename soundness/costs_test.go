package soundness

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

func TestAWitnessMustBeRealAndGiveTheValue(t *testing.T) {
	s := system.System[dioids.Cost]{States: 3, Initial: []int{0}, Final: []int{2}, Transitions: []system.Transition[dioids.Cost]{
		{From: 0, To: 1, Cost: dioids.Int(1)}, {From: 1, To: 0, Cost: dioids.Int(-3)}, {From: 1, To: 2, Cost: dioids.Int(4)},
	}}
	kind := func(m measure[dioids.Cost], value int64, paths, cycles [][]int) string {
		if v := m.checkWitness(dioids.MaxPlus, s, system.Result[dioids.Cost]{Value: dioids.Int(value), Paths: paths, Cycles: cycles}); v != nil {
			return v.Kind
		}
		return ""
	}
	gc, rho := globalCost[dioids.Cost](), longRunCost[dioids.Cost]()
	assert.Empty(t, kind(gc, 5, [][]int{{0, 2}}, nil))
	assert.Empty(t, kind(rho, -1, nil, [][]int{{0, 1}}))
	assert.Equal(t, "witness", kind(gc, 4, [][]int{{2}}, nil), "the path starts elsewhere")
	assert.Equal(t, "witness", kind(gc, 2, [][]int{{0, 1, 2}}, nil), "the path has a gap")
	assert.Equal(t, "witness", kind(rho, 1, nil, [][]int{{1, 0, 2}}), "a cycle with its exit is no cycle")
	assert.Equal(t, "gc(P) = the cost of its witness", kind(gc, 6, [][]int{{0, 2}}, nil))
}
