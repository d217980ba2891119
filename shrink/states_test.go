package shrink_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/shrink"
)

func rho(c costCase) system.Result[cost] { return system.LongRunCost(c.Dioid, c.Concrete) }

func TestACycleShrinksToALoop(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MaxPlus), draw: aSystem[cost], fails: func(c costCase) bool { return rho(c).Cycles != nil },
		describe: whole[cost], want: "1 [{0 0 0}] [0] []",
	}.require(t)
}

func TestStatesMergeWhereNoneCanGo(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MinPlus), draw: aSystem[cost], fails: func(c costCase) bool { return len(c.Concrete.Transitions) >= 3 },
		describe: size[cost], want: "1+0 states, 3+0 transitions",
	}.require(t)
}

func TestALongCycleShrinksToItsThreshold(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MinPlus), seeds: 8,
		draw: func(g *gen.Gen[cost]) costCase {
			g.Size = 60
			return aSystem(g)
		},
		fails:    func(c costCase) bool { return len(slices.Concat(rho(c).Cycles...)) >= 25 },
		describe: size[cost], want: "25+0 states, 25+0 transitions",
	}.require(t)
}

func TestALargeCaseTakesFewEvaluations(t *testing.T) {
	evaluations := 0
	small := shrink.Shrinker[cost]{}.Minimize(t.Context(), ring(300), func(c costCase) bool {
		evaluations++
		return len(slices.Concat(rho(c).Cycles...)) > 100
	})
	assert.Equal(t, "101+0 states, 101+0 transitions", size(small))
	assert.Less(t, evaluations, 1500)
}

func TestIdleStatesStayWhereTheirNumberMatters(t *testing.T) {
	small := shrink.Shrinker[cost]{}.Minimize(t.Context(), ring(50), func(c costCase) bool { return c.Concrete.States > 32 && rho(c).Cycles != nil })
	assert.Equal(t, "33+0 states, 1+0 transitions", size(small))
}

func TestStepsCombineToKeepATotal(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MinPlus, func(src gen.Source) cost { return dioids.Int(int64(src.IntN(10))) }), draw: aSystem[cost],
		fails:    func(c costCase) bool { return system.GlobalCost(c.Dioid, c.Concrete).Value.String() == "17" },
		describe: whole[cost], want: "1 [{0 0 17}] [0] [0]",
	}.require(t)
}

func TestAFractionalMeanNeedsTwoSteps(t *testing.T) {
	family, _ := gen.Within(gen.Of(dioids.MaxPlus), gen.Range{Integer: true})
	goal[cost]{
		family: family, draw: aSystem[cost],
		fails: func(c costCase) bool {
			mean := rho(c).Value.Rat()
			return family.Admits(c) && mean != nil && !mean.IsInt()
		},
		describe: size[cost], want: "2+0 states, 2+0 transitions",
	}.require(t)
}

func TestStatesAreNumberedAlongThePath(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MinPlus, gen.OneOf(dioids.Int(1))), draw: aSystem[cost],
		fails: func(c costCase) bool {
			gc := system.GlobalCost(c.Dioid, c.Concrete)
			return !gc.Value.IsInf(0) && len(slices.Concat(gc.Paths...)) >= 3 && !slices.ContainsFunc(c.Concrete.Final, func(s int) bool { return slices.Contains(c.Concrete.Initial, s) })
		},
		describe: whole[cost], want: "4 [{0 1 0} {1 2 0} {2 3 0}] [0] [3]",
	}.require(t)
}

func aModel(g *gen.Gen[cost]) costCase {
	return costCase{Dioid: g.Dioid, Model: g.Model(gen.Linear(g, g.Size), gen.AnyFit, gen.LongRun)}
}

func TestAModelStaysCorrectWhileAlphaThins(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MaxPlus), draw: aModel,
		fails: func(c costCase) bool {
			return len(slices.Collect(abstraction.Faults(c.Dioid, c.Model))) == 0 && rho(c).Cycles != nil && !c.Alpha.IsPartition()
		},
		describe: func(c costCase) string { return fmt.Sprint(size(c), " ", len(c.Alpha[0])) }, want: "1+2 states, 1+2 transitions 2",
	}.require(t)
}

func TestWeightsFollowAlpha(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MaxPlus), draw: func(g *gen.Gen[cost]) costCase { return g.Weigh(aModel(g)) },
		fails: func(c costCase) bool {
			return slices.ContainsFunc(c.AlphaMatrix().Entries, func(q cost) bool { return dioids.Leq(c.Dioid, dioids.Int(2), q) })
		},
		describe: func(c costCase) string { return fmt.Sprint(size(c), c.Alpha, c.Weights) }, want: "1+1 states, 0+0 transitions[[0]] [[2]]",
	}.require(t)
}
