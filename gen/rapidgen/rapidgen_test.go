package rapidgen_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/gen/rapidgen"
)

func model(g *gen.Gen[dioids.Cost]) abstraction.Model[dioids.Cost] {
	return g.Model(gen.Partition(g, g.Size), gen.AnyFit, gen.Global)
}

func TestOfGivesCorrectModelsOfEverySize(t *testing.T) {
	models, sizes := rapidgen.Of(gen.Of(dioids.MaxPlus), 4, model), map[int]bool{}
	for seed := range 100 {
		m := models.Example(seed)
		require.True(t, abstraction.Holds(dioids.MaxPlus, m, abstraction.Transitions))
		sizes[m.Concrete.States] = true
	}
	assert.Equal(t, map[int]bool{1: true, 2: true, 3: true, 4: true}, sizes)
}

// The generators weigh their choices for an even source. rapid's own integers
// favour the ends of their range.
func TestChoicesAreEven(t *testing.T) {
	const draws = 6000
	for _, options := range []int{1, 2, 3, 12, 64} {
		counts := make([]int, options)
		rapid.Custom(func(t *rapid.T) bool {
			src := rapidgen.Source(t)
			for range draws {
				counts[src.IntN(options)]++
			}
			return rapid.Bool().Draw(t, "")
		}).Example(1)
		for _, count := range counts {
			assert.InEpsilon(t, draws/options, count, 0.4, "%d options", options)
		}
	}
}

func TestCostsDependOnTheSourceAlone(t *testing.T) {
	costs, seen := rapidgen.Costs(rapid.IntRange(3, 5)), map[int]bool{}
	for k := range uint64(50) {
		q := costs(gen.NewStream(1).At(k))
		require.Equal(t, q, costs(gen.NewStream(1).At(k)))
		seen[q] = true
	}
	assert.Equal(t, map[int]bool{3: true, 4: true, 5: true}, seen)
}

func ExampleOf() {
	models := rapidgen.Of(gen.Of(dioids.MaxPlus), 6, func(g *gen.Gen[dioids.Cost]) abstraction.Model[dioids.Cost] {
		return g.Model(gen.Linear(g, g.Size), gen.Tight, gen.LongRun)
	})
	m := models.Example(1) // in a test, models.Draw(t, "model")
	fmt.Println(abstraction.Holds(dioids.MaxPlus, m, abstraction.Transitions))
	// Output: true
}
