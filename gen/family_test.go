package gen_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

func TestLookup(t *testing.T) {
	for spec, members := range map[string]int{"max-plus": 1, "union-intersect:a,b": 1, "union-intersect": 5, "min-plus-vector": 3, "finite:5": 1 + 2 + 6 + 20} {
		family := lookup(t, spec)
		assert.Equal(t, spec, family.String())
		assert.Equal(t, members, family.Len(), spec)
	}
	for spec, message := range map[string]string{"finite": "want finite:N", "finite:1": "from 2 to 9", "finite:10": "from 2 to 9", "maxplus": "unknown dioid"} {
		_, err := gen.Lookup(spec)
		assert.ErrorContains(t, err, message)
	}
}

func TestDioidsOfOneSizeAreEquallyLikely(t *testing.T) {
	family := lookup(t, "finite:6").Filter(func(d dioids.Dioid[cost]) bool { return !dioids.Is(d, dioids.Distributive) })
	require.Equal(t, 5+33, family.Len())
	drawn := map[dioids.Dioid[cost]]int{}
	for g := range starts(family, 30_000, 1, 1) {
		drawn[g.Dioid]++
	}
	all := family.Dioids()
	for _, tier := range [][]dioids.Dioid[cost]{all[:5], all[5:]} {
		for _, d := range tier {
			assert.InEpsilon(t, drawn[tier[0]], drawn[d], 0.25)
		}
	}
	assert.Greater(t, drawn[all[4]], drawn[all[5]], "a small dioid is likelier than a large one")
}

func TestAUsersDioidNeedsCostsAndGivesSamples(t *testing.T) {
	assert.PanicsWithValue(t, "gen: gen_test.latency is not a built-in dioid, so it needs a generator of costs", func() { gen.Of(latency{}) })
	assert.Subset(t, gen.Of(latency{}, latencies).Samples(), []int{0, 1, 2})
	assert.Empty(t, gen.Of(dioids.MaxPlus).Samples())
}
