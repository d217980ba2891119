package dioids_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
)

func lookup(t *testing.T, spec string) dioids.Builtin {
	t.Helper()
	d, err := dioids.Lookup(spec)
	require.NoError(t, err)
	return d
}

func parse(t *testing.T, d dioids.Builtin, text string) dioids.Cost {
	t.Helper()
	q, err := d.Parse(text)
	require.NoError(t, err)
	return q
}

func TestEachCostHasOneTextForm(t *testing.T) {
	for spec, forms := range map[string]map[string]string{
		"max-plus": {
			"8": "8", "+8": "8", " 008 ": "8", "-0": "0", "-14/4": "-7/2", "−3": "-3", "0.37": "37/100", ".5": "1/2", "5.": "5",
			"1e-9": "1/1000000000", "1.5E+3": "1500", "0.1e1": "1", "+inf": "inf", "Infinity": "inf", "-∞": "-inf", "-INF": "-inf",
			"-9223372036854775808": "-9223372036854775808", "1e20": "100000000000000000000",
			"0.30000000000000004": "7500000000000001/25000000000000000",
		},
		"max-times": {
			"2^(1/3)": "2^(1/3)", "(3/2)^(1/2)": "(3/2)^(1/2)", "8^(1/3)": "2", "4^(1/4)": "2^(1/2)", "(9/4)^(1/6)": "(3/2)^(1/3)",
			"0.25^(1/2)": "1/2", "1^(1/7)": "1", "0^(1/2)": "0", "inf": "inf",
		},
		"union-intersect:a,b,c": {"{}": "{}", "{ }": "{}", "{c, a}": "{a,c}", "{a,a}": "{a}"},
		"min-plus-vector:2":     {"(1, 2.5)": "(1,5/2)", "Infinity": "inf"},
	} {
		d := lookup(t, spec)
		for text, want := range forms {
			assert.Equal(t, want, parse(t, d, text).String(), "%s in %s", text, spec)
			assert.True(t, d.Equal(parse(t, d, text), parse(t, d, want)), "%s in %s", text, spec)
		}
	}
}

func TestParseNamesTheCause(t *testing.T) {
	for spec, causes := range map[string]map[string]string{
		"max-plus": {
			"": "want a number", "x": "want a number", "--1": "want a number", "1/-2": "want a number", "0x10": "want a number",
			"1_000": "want a number", "1e": "want a number", ".": "want a number", "1,5": "want a number", "NaN": "NaN", "1/0": "denominator",
			"1e999999999": "exponent", "1e-99999999999999999999": "exponent", strings.Repeat("9", 20_001): "digits",
		},
		"max-times":             {"-1": "negative", "-inf": "negative", "2^3": "want a root", "2^(1/0)": "index", "2^(1/99999999999999999999)": "index", "3/2^(1/2)": "brackets"},
		"union-intersect:a,b,c": {"a": "want a set", "{d}": `"d" is not in the universe`, "{a,}": "not in the universe"},
		"min-plus-vector:2":     {"1": "want a vector", "-inf": "want a vector", "(1)": "needs 2 components", "(1,-1)": "component 2", "(inf,1)": "component 1"},
	} {
		for text, cause := range causes {
			_, err := lookup(t, spec).Parse(text)
			assert.ErrorContains(t, err, cause, "%.20q in %s", text, spec)
		}
	}
}

func TestWordsPromoteInsteadOfOverflowing(t *testing.T) {
	edges := []int64{0, 1, -1, 2, 3, math.MaxInt32, 1 << 32, 3037000500, 1 << 62, math.MaxInt64 - 1, math.MaxInt64, -math.MaxInt64, math.MinInt64}
	var numbers []*big.Rat
	for _, num := range edges {
		for _, den := range []int64{1, 2, 1 << 32, math.MaxInt64} {
			numbers = append(numbers, big.NewRat(num, den))
			require.Equal(t, big.NewRat(num, den).RatString(), dioids.Frac(num, den).String())
		}
	}
	for _, x := range numbers {
		for _, y := range numbers {
			a, b := dioids.FromRat(x), dioids.FromRat(y)
			require.Equal(t, x.Cmp(y), dioids.Compare(a, b))
			require.Equal(t, new(big.Rat).Add(x, y).RatString(), dioids.MaxPlus.Times(a, b).String())
			require.Equal(t, new(big.Rat).Sub(y, x).RatString(), dioids.MaxPlus.Residual(a, b).String())
			require.True(t, dioids.MaxPlus.Equal(a, dioids.MaxPlus.Residual(b, dioids.MaxPlus.Times(a, b))), "a value has one representation")
			if x.Sign() > 0 && y.Sign() > 0 {
				require.Equal(t, new(big.Rat).Mul(x, y).RatString(), dioids.MaxTimes.Times(a, b).String())
			}
		}
	}
}

func TestFloatsConvertExactly(t *testing.T) {
	assert.Equal(t, "3602879701896397/36028797018963968", dioids.FromFloat(0.1).String())
	assert.Equal(t, "-inf", dioids.FromFloat(math.Inf(-1)).String())
	assert.Equal(t, -3.5, dioids.Frac(7, -2).Float64())
	assert.True(t, math.IsInf(dioids.Inf(1).Float64(), 1))
	assert.Panics(t, func() { dioids.FromFloat(math.NaN()) })
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-7/2", "1.5e-3", "(3/2)^(1/2)", "{a,b}", "(1,5/2)", "∞"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, spec := range []string{"max-plus", "max-times", "union-intersect:a,b", "min-plus-vector:2"} {
			d := lookup(t, spec)
			if q, err := d.Parse(text); err == nil && len(q.String()) < 20_000 {
				require.True(t, d.Equal(q, parse(t, d, q.String())))
			}
		}
	})
}
