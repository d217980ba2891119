package goptergen_test

import (
	"fmt"
	"testing"

	"github.com/leanovate/gopter"
	plain "github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/gen/goptergen"
)

func TestOfGivesEverySize(t *testing.T) {
	generator := goptergen.Of(gen.Of(dioids.MaxPlus), 3, func(g *gen.Gen[dioids.Cost]) int { return g.System(gen.Global).States })
	parameters, sizes := gopter.DefaultGenParameters().CloneWithSeed(1), map[any]bool{}
	for range 50 {
		size, ok := generator(parameters).Retrieve()
		require.True(t, ok)
		sizes[size] = true
	}
	assert.Equal(t, map[any]bool{1: true, 2: true, 3: true}, sizes)
}

func TestCostsDependOnTheSourceAloneAndPassTheSieve(t *testing.T) {
	costs, seen := goptergen.Costs[int](plain.IntRange(1, 5).SuchThat(func(n int) bool { return n%2 == 1 })), map[int]bool{}
	for k := range uint64(50) {
		q := costs(gen.NewStream(1).At(k))
		require.Equal(t, q, costs(gen.NewStream(1).At(k)))
		seen[q] = true
	}
	assert.Equal(t, map[int]bool{1: true, 3: true, 5: true}, seen)

	none := goptergen.Costs[int](plain.Int().SuchThat(func(int) bool { return false }))
	assert.PanicsWithValue(t, "goptergen: the generator gives no value", func() { none(gen.Bytes(nil)) })
}

func ExampleOf() {
	models := goptergen.Of(gen.Of(dioids.MaxPlus), 6, func(g *gen.Gen[dioids.Cost]) abstraction.Model[dioids.Cost] {
		return g.Model(gen.Linear(g, g.Size), gen.Tight, gen.LongRun)
	})
	result := prop.ForAll(func(m abstraction.Model[dioids.Cost]) bool {
		return abstraction.Holds(dioids.MaxPlus, m, abstraction.Transitions)
	}, models).Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Status, result.Succeeded)
	// Output: PASSED 100
}
