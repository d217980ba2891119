package gen_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/matrix"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

// commutes is condition (1) as the paper writes it.
func commutes[T any](c gen.Case[T]) bool {
	d, alpha := c.Dioid, c.AlphaMatrix()
	return matrix.Leq(d, matrix.Times(d, alpha, c.Concrete.Matrix(d)), matrix.Times(d, c.Abstract.Matrix(d), alpha))
}

func requireCorrectModels[T any](t *testing.T, family gen.Family[T]) {
	t.Helper()
	partial := func(src gen.Source, n int) gen.Map { return gen.Partial(src, gen.Linear(src, n)) }
	for g := range starts(family, 24, 1, 12) {
		for _, fit := range []gen.Fit{gen.Best, gen.Tight, gen.Loose} {
			for i, draw := range []func(gen.Source, int) gen.Map{gen.Partition, gen.Linear, partial} {
				m := g.Model(draw(g, g.Size), fit, gen.Goal(g.IntN(3)))
				require.NoError(t, m.Validate())
				require.Equal(t, i < 2, m.Alpha.IsTotal())
				require.True(t, commutes(gen.Case[T]{Dioid: g.Dioid, Model: m}), "%s, fit %d", family, fit)
				require.Subset(t, m.Abstract.Initial, m.Alpha.Image(m.Concrete.Initial))
				require.Subset(t, m.Abstract.Final, m.Alpha.Image(m.Concrete.Final))
			}
		}
	}
}

func TestModelsAreCorrectByConstruction(t *testing.T) {
	for _, family := range append(gen.Table1(), lookup(t, "finite:6"), within(t, "max-plus", gen.Integers(1, 9))) {
		requireCorrectModels(t, family)
	}
	requireCorrectModels(t, gen.Of(latency{}, latencies))
}

func TestBestIsTheInducedSystemAndLooseIsAbove(t *testing.T) {
	d, seen := dioids.MaxPlus, census{}
	for g := range starts(gen.Of(d), 100, 2, 6) {
		induced := func(m abstraction.Model[cost]) matrix.Matrix[cost] {
			alpha := abstraction.Matrix(d, m.Alpha, m.Abstract.States)
			return matrix.Times(d, matrix.Times(d, alpha, m.Concrete.Matrix(d)), alpha.Transpose())
		}
		best, loose := g.Model(gen.Linear(g, g.Size), gen.Best, gen.Global), g.Model(gen.Linear(g, g.Size), gen.Loose, gen.Global)
		require.True(t, matrix.Equal(d, induced(best), best.Abstract.Matrix(d)))
		require.True(t, matrix.Leq(d, induced(loose), loose.Abstract.Matrix(d)))
		seen.note("strictly above", !matrix.Equal(d, induced(loose), loose.Abstract.Matrix(d)))
	}
	seen.requireAll(t, 50)
}

func TestTightIsTight(t *testing.T) {
	const cases = 200
	for _, spec := range []string{"max-plus", "union-intersect:a,b,c", "min-plus-vector:2"} {
		seen, split := census{}, 0
		for g := range starts(lookup(t, spec), cases, 1, 2) {
			everywhere := gen.Map{Alpha: slices.Repeat([][]int{{0, 1}}, g.Size), States: 2}
			d, m := g.Dioid.(dioids.Builtin), g.Model(everywhere, gen.Tight, gen.Cyclic)
			abstract, induced := m.Abstract.Matrix(d), abstraction.Induce(d, m.Concrete, m.Alpha, 2).Matrix(d)
			limit := d.Meet(d.Plus(abstract.At(0, 0), abstract.At(0, 1)), d.Plus(abstract.At(1, 0), abstract.At(1, 1)))
			seen.note("no concrete cost can rise", !slices.ContainsFunc(m.Concrete.Transitions, func(t system.Transition[cost]) bool { return !d.Equal(t.Cost, limit) }))
			seen.note("not above the induced system", !matrix.Leq(d, induced, abstract))
			if !dioids.Leq(d, limit, abstract.At(0, 0)) && !dioids.Leq(d, limit, abstract.At(0, 1)) {
				split++
			}
		}
		seen.requireAll(t, cases*3/4)
		assert.Equal(t, spec != "max-plus", split > cases/5, "%s splits a cost in %d cases", spec, split)
	}
}

func TestDamageBreaksOneConditionOnly(t *testing.T) {
	conditions, seen := []abstraction.Condition{abstraction.Transitions, abstraction.Initial, abstraction.Final}, census{}
	for g := range starts(gen.Of(dioids.MinPlus), 100, 2, 6) {
		m := g.Model(gen.Partition(g, g.Size), gen.Best, gen.Global)
		for _, target := range conditions {
			damaged := g.Damage(m, target)
			for _, condition := range conditions {
				require.True(t, abstraction.Holds(g.Dioid, m, condition), "the original changed")
				require.True(t, condition == target || abstraction.Holds(g.Dioid, damaged, condition))
			}
			seen.note(string(target), !abstraction.Holds(g.Dioid, damaged, target))
		}
	}
	seen.requireAll(t, 60)
}

func TestWeighKeepsTheMatrixCondition(t *testing.T) {
	d, seen := dioids.MaxPlus, census{}
	for g := range starts(gen.Of(d), 100, 1, 4) {
		c := g.Weigh(gen.Case[cost]{Dioid: d, Model: g.Model(gen.Linear(g, g.Size), gen.AnyFit, gen.Global)})
		require.True(t, commutes(c))
		seen.note("the weights matter", !abstraction.Holds(d, c.Model, abstraction.Transitions))
	}
	seen.requireAll(t, 20)
}

func TestMapsMergeAndSplit(t *testing.T) {
	seen := census{}
	for g := range starts(gen.Of(dioids.MaxPlus), 600, 1, 12) {
		partition, linear := gen.Partition(g, g.Size), gen.Linear(g, g.Size)
		require.True(t, partition.Alpha.IsPartition())
		used := len(partition.Alpha.Image(system.All(g.Size)))
		seen.note("merges", used < g.Size)
		seen.note("renames", used == g.Size && used > 1)
		seen.note("leaves a class empty", used < partition.States)
		for _, image := range linear.Alpha {
			require.Len(t, slices.Compact(slices.Sorted(slices.Values(image))), len(image))
			seen.note("splits in more than four", len(image) > 4)
		}
	}
	seen.requireAll(t, 3)
}
