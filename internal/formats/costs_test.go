package formats

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
)

func TestLimitsOnRoots(t *testing.T) {
	o := Options{Dioid: "max-times"}
	runSamples(t, "g.csv", []sample{
		{name: "within", options: o, content: "a,b,2^(1/16)\nb,a,(3/2)^(1/45)\na,a,1e20\n", want: "a>b:2^(1/16) b>a:(3/2)^(1/45) a>a:100000000000000000000"},
		{name: "common index", options: o, content: "a,b,2^(1/101)\nb,a,3^(1/103)\n", fail: `g.csv:2: cost "3^(1/103)": the least common multiple of the root indices is now 10403, beyond the limit of 10,000`},
		{name: "digits", options: o, content: "a,b,1e900\nb,a,3^(1/103)\n", fail: "under the common root of index 103, a cost has more than the limit of 20,000 digits"},
	})
}

func FuzzShortNumber(f *testing.F) {
	for _, seed := range []string{"0", "-0", "007", "5.", "-0.370", "6/4", "1/0", "1/", "999999999999999999", "9999999999999999999", "99999999.999999999", "1e3", "-", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, ok := shortNumber([]byte(text)); ok {
			want, err := dioids.ParseNumber(text)
			require.NoError(t, err)
			require.Equal(t, want.String(), got.String())
		}
	})
}
