package finite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids/finite"
)

func TestNewNamesTheBrokenAxiom(t *testing.T) {
	const (
		or, and     = "0 e / e e", "0 0 / 0 e"
		max3, min3  = "0 a e / a a e / e e e", "0 0 0 / 0 a a / 0 a e"
		explanation = " (a finite cost dioid needs x ⊗ x = x for every x)"
	)
	for _, c := range []struct{ elements, plus, times, want string }{
		{"0 e", "0 e / 0 e", and, "plus is not commutative: 0 ⊕ e = e, but e ⊕ 0 = 0"},
		{"0 e", or, "0 0 / e e", "times is not commutative: 0 ⊗ e = 0, but e ⊗ 0 = e"},
		{"0 a e", "0 a 0 / a a e / 0 e e", min3, "plus is not associative: (0 ⊕ a) ⊕ e = e, but 0 ⊕ (a ⊕ e) = 0"},
		{"0 a e", max3, "0 0 e / 0 a a / e a e", "times is not associative: (0 ⊗ a) ⊗ e = e, but 0 ⊗ (a ⊗ e) = 0"},
		{"0 e", "e e / e e", and, "plus has no identity: 0 comes closest, but 0 ⊕ 0 = e, not 0"},
		{"0 a e", max3, "0 0 0 / 0 0 0 / 0 0 e", "times has no identity: e comes closest, but e ⊗ a = 0, not a"},
		{"0 e", "0 e / e 0", and, "plus is not idempotent: e ⊕ e = 0, not e"},
		{"0 e", or, or, "the identity of plus does not absorb: 0 ⊗ e = e, not 0"},
		{
			"0 a b e", "0 a b e / a a b e / b b b e / e e e e", "0 0 0 0 / 0 a 0 a / 0 0 b b / 0 a b e",
			"times does not distribute over plus: a ⊗ (a ⊕ b) = 0, but (a ⊗ a) ⊕ (a ⊗ b) = a",
		},
		{"0 a e", max3, "0 0 0 / 0 0 a / 0 a e", "roots are not unique: 0^2 = a^2 = 0" + explanation},
		{ // the sets of cube roots of 1, under union and the product of sets
			"0 e w v ew ev wv all",
			"0 e w v ew ev wv all / e e ew ev ew ev all all / w ew w wv ew all wv all / v ev wv v all ev wv all / " +
				"ew ew ew all ew all all all / ev ev all ev all ev all all / wv all wv wv all all wv all / " +
				"all all all all all all all all",
			"0 0 0 0 0 0 0 0 / 0 e w v ew ev wv all / 0 w v e wv ew ev all / 0 v e w ev wv ew all / " +
				"0 ew wv ev all all all all / 0 ev ew wv all all all all / 0 wv ev ew all all all all / " +
				"0 all all all all all all all",
			"roots are not unique: ew^2 = ev^2 = all" + explanation,
		},
	} {
		_, err := finite.New(parseTable(c.elements, c.plus, c.times))
		assert.EqualError(t, err, c.want)
	}
}

// The tables next to a dioid are where a missing check would show.
func TestNewAcceptsExactlyTheDioids(t *testing.T) {
	accepted := 0
	for size := 2; size <= 5; size++ {
		known := bruteForce(size)
		for d := range finite.Enumerate(size) {
			plus, times := grids(d)
			for _, g := range []grid{plus, times} {
				for cell := range size * size {
					a, b := cell/size, cell%size
					old := g[a][b]
					for c := range size {
						g[a][b], g[b][a] = c, c
						_, err := finite.New(tableOf(plus, times))
						require.Equal(t, known[key(plus, times)], err == nil, "%v %v: %v", plus, times, err)
						if err == nil && c != old {
							accepted++
						}
					}
					g[a][b], g[b][a] = old, old
				}
			}
		}
	}
	assert.Positive(t, accepted)
}
