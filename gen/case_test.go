package gen_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/dioids/matrix"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

func wholeCase() gen.Case[int] {
	c := gen.Case[int]{Dioid: latency{}, Values: []int{1}, Matrices: []matrix.Matrix[int]{{Rows: 1, Cols: 1, Entries: []int{2}}}, Weights: [][]int{{50}}}
	c.Concrete = system.System[int]{States: 1, Transitions: []system.Transition[int]{{Cost: 3}}}
	c.Abstract = system.System[int]{States: 28, Transitions: []system.Transition[int]{{Cost: 4}}}
	c.Alpha = [][]int{{1}}
	return c
}

func TestMapCostsReachesEveryPartAndCopies(t *testing.T) {
	c := wholeCase()
	assert.Equal(t, []int{2, 4, 6, 8, 100}, c.MapCosts(func(q int) int { return 2 * q }).Costs())
	assert.Equal(t, []int{1, 2, 3, 4, 50}, c.Costs())
}

func TestTheViewsOfACase(t *testing.T) {
	c := wholeCase()
	assert.Equal(t, []int{29, 0, 2, 6, 6}, c.Measure())
	assert.Equal(t, []int{-1, 50, -1}, c.AlphaMatrix().Entries[:3])
	assert.Equal(t, "[s1] [Z A1 B1]", fmt.Sprint(c.Named().Concrete.Names, c.Named().Abstract.Names[25:]))
}
