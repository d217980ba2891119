package gen_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

func within(t *testing.T, spec string, r gen.Range) gen.Family[cost] {
	t.Helper()
	family, err := gen.Within(lookup(t, spec), r)
	require.NoError(t, err)
	return family
}

func inside(r gen.Range, d dioids.Dioid[cost], q cost) bool {
	for i := range max(1, d.(dioids.Builtin).Carrier().Width) {
		x := q.Part(i).Rat()
		if x == nil || r.Integer && !x.IsInt() || r.Min != nil && x.Cmp(r.Min) < 0 || r.Max != nil && x.Cmp(r.Max) > 0 {
			return false
		}
	}
	return true
}

func TestWithinNeverLeavesItsRange(t *testing.T) {
	for _, r := range []gen.Range{
		gen.Integers(0, 1000), gen.Integers(7, 7), gen.Integers(-3, 2), gen.Integers(math.MinInt64, math.MaxInt64), {},
		{Integer: true}, {Min: big.NewRat(1, 2)}, {Max: big.NewRat(5, 1)}, {Min: big.NewRat(1, 3), Max: big.NewRat(1, 2)},
		{Integer: true, Min: big.NewRat(1, 2), Max: big.NewRat(7, 2)},
	} {
		for _, spec := range []string{"max-plus", "min-plus", "max-min", "max-times", "min-plus-vector"} {
			family := within(t, spec, r)
			for g := range starts(family, 40, 1, 10) {
				d, goal := g.Dioid, gen.Goal(g.IntN(2))
				c := gen.Case[cost]{Dioid: d, Values: g.Values(3), Model: g.Model(gen.Partition(g, g.Size), gen.Best, goal)}
				c.Concrete, c.Abstract = g.System(goal), c.Concrete
				require.True(t, family.Admits(c))
				for i, q := range c.Costs() {
					special := i < len(c.Values) && (d.Equal(q, d.Zero()) || d.Equal(q, d.One()))
					require.True(t, special || inside(r, d, q), "%s in %s, %v", q, spec, r)
				}
			}
		}
	}
}

func TestWithinReachesBothBoundsAndTheMiddle(t *testing.T) {
	seen := census{}
	for g := range starts(within(t, "min-plus", gen.Integers(-123_456, 7_654_321)), 1000, 1, 1) {
		n, _, _ := g.Cost().Frac()
		seen.note("least", n == -123_456)
		seen.note("greatest", n == 7_654_321)
		seen.note("middle", n > 3e6 && n < 4e6)
	}
	seen.requireAll(t, 2)
}

func TestAdmitsRefusesCostsOutsideTheRange(t *testing.T) {
	family := within(t, "max-plus", gen.Integers(1, 9))
	admits := func(q cost) bool { return family.Admits(gen.Case[cost]{Dioid: dioids.MaxPlus, Values: []cost{q}}) }
	for _, q := range []cost{dioids.Int(1), dioids.Int(9), dioids.Int(0), dioids.Inf(-1)} {
		assert.True(t, admits(q), q)
	}
	for _, q := range []cost{dioids.Int(10), dioids.Int(-1), dioids.Frac(3, 2), dioids.Inf(1)} {
		assert.False(t, admits(q), q)
	}
}

func TestWithinRefusesWhatHasNoCosts(t *testing.T) {
	for spec, r := range map[string]gen.Range{
		"max-plus": gen.Integers(2, 1), "max-times": gen.Integers(-5, -1), "min-plus": {Integer: true, Min: big.NewRat(1, 3), Max: big.NewRat(1, 2)},
	} {
		_, err := gen.Within(lookup(t, spec), r)
		assert.EqualError(t, err, "the range holds no cost of "+spec)
	}
	_, err := gen.Within(lookup(t, "finite:3"), gen.Integers(0, 1))
	assert.ErrorContains(t, err, "not numbers")
}
