package gen_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

func TestLatticesOfEveryKindOccur(t *testing.T) {
	seen := census{}
	for k := range uint64(500) {
		l := gen.Lattice(gen.NewStream(1).At(k))
		require.GreaterOrEqual(t, l.Len(), 2)
		distributive, atomistic := l.IsDistributive(), l.IsAtomistic()
		seen.note("Boolean", distributive && atomistic && l.Len() > 2)
		seen.note("distributive only", distributive && !atomistic)
		seen.note("atomistic only", !distributive && atomistic)
		seen.note("neither", !distributive && !atomistic)
		seen.note("ten elements or more", l.Len() >= 10)
	}
	seen.requireAll(t, 5)
}

func TestConnectionsMapEveryPoint(t *testing.T) {
	seen := census{}
	for k := range uint64(200) {
		c := gen.Connection(gen.NewStream(1).At(k), 3)
		require.Equal(t, []string{"s1", "s2", "s3"}, c.Points)
		require.Len(t, c.Image, 3)
		require.Less(t, slices.Max(c.Image), c.Lattice.Len())
		_, intervals := c.Lattice.Find("[-2,0]")
		seen.note("intervals", intervals)
		seen.note("a point at the bottom", slices.Contains(c.Image, c.Lattice.Bottom()))
	}
	seen.requireAll(t, 3)
}

func TestSubsetsKeepTheOrder(t *testing.T) {
	seen := census{}
	for k := range uint64(200) {
		subset := gen.Subset(gen.NewStream(1).At(k), system.All(100))
		require.True(t, slices.IsSorted(subset))
		seen.note("empty", len(subset) == 0)
		seen.note("single", len(subset) == 1)
		seen.note("most", len(subset) > 50)
	}
	seen.requireAll(t, 3)
	require.Empty(t, gen.Subset(gen.Bytes(nil), []int{}))
}
