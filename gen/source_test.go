package gen_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/gen"
)

func TestAStreamDependsOnSeedLabelsAndNumberAlone(t *testing.T) {
	draw := func(seed, k uint64, labels ...string) int {
		return gen.NewStream(seed, labels...).At(k).IntN(math.MaxInt32)
	}
	first := draw(1, 5, "a", "b")
	assert.Equal(t, first, draw(1, 5, "a", "b"))
	assert.NotContains(t, []int{draw(2, 5, "a", "b"), draw(1, 6, "a", "b"), draw(1, 5, "ab"), draw(1, 5, "b", "a")}, first)
}

func TestBytesReadsWhatTheOptionsNeed(t *testing.T) {
	src := gen.Bytes([]byte{7, 255, 1, 2, 9})
	var choices []int
	for _, options := range []int{1, 5, 256, 1000, 1000, 1000} {
		choices = append(choices, src.IntN(options))
	}
	assert.Equal(t, []int{0, 2, 255, 513, 9, 0}, choices)
}

func drawModel(family gen.Family[cost], src gen.Source) abstraction.Model[cost] {
	g := family.Start(src, gen.Size(src, 63))
	return g.Model(gen.Linear(src, g.Size), gen.AnyFit, gen.Global)
}

func TestARecordedTapeGivesTheSameCase(t *testing.T) {
	for _, family := range gen.Table1() {
		for k := range uint64(50) {
			recorder := &gen.Recorder{Source: gen.NewStream(1).At(k)}
			first := drawModel(family, recorder)
			replay := &gen.Recorder{Source: gen.Bytes(recorder.Tape)}
			require.Equal(t, first, drawModel(family, replay))
			require.Equal(t, recorder.Tape, replay.Tape)
		}
	}
}

func TestNoBytesGiveTheSimplestCase(t *testing.T) {
	m := drawModel(gen.Of(dioids.MaxPlus), gen.Bytes(nil))
	require.NoError(t, m.Validate())
	assert.Equal(t, 1, m.Concrete.States)
	assert.Len(t, m.Concrete.Transitions, 1)
}

func TestSizesStartSmallAndPassRoundLimits(t *testing.T) {
	stream, seen, small := gen.NewStream(1), census{}, 0
	for k := range uint64(10_000) {
		n, most := gen.Size(stream.At(k), k), 1280
		switch {
		case k < 4:
			most = 3
		case k < 32:
			most = 7
		case k < 64:
			most = 24
		case k < 4096:
			most = 320
		}
		require.True(t, 1 <= n && n <= most, "case %d has %d states", k, n)
		if n < 8 {
			small++
		}
		seen.note("exactly 64", n == 64)
		seen.note("past 1000", n > 1000)
		seen.note("past 256, early", n > 256 && k < 1000)
		seen.note("just past 100, early", n > 100 && n < 128 && k < 1000)
	}
	seen.requireAll(t, 2)
	assert.Greater(t, small, 8000)
}
