package findings_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/internal/formats"
	"github.com/costdioid/fuzzcheck/internal/replay"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/finding"
	"github.com/costdioid/fuzzcheck/soundness"
)

func published(t *testing.T) []replay.File {
	files, err := replay.Read([]string{"."})
	require.NoError(t, err)
	return files
}

func TestEachFindingStillFailsAndIsTheSmallest(t *testing.T) {
	for _, file := range published(t) {
		t.Run(file.Path, func(t *testing.T) {
			d, err := file.Dioid.Open()
			require.NoError(t, err)
			whole := soundness.Claims(gen.Of(d)).Only(file.Claim)[0]
			result, err := replay.Evaluate(whole, file.Finding)
			require.NoError(t, err)
			require.Equal(t, laws.VerdictViolated, result.Verdict)
			assert.Equal(t, file.Witness.Left, result.Finding.Witness.Left)
			assert.Equal(t, file.Witness.Right, result.Finding.Witness.Right)

			c, err := finding.Case(file.Finding, d)
			require.NoError(t, err)
			assert.Nil(t, whole.Eval(c).Violation, "it needs the hypothesis dropped")
			_, err = formats.ReadSystem(file.Path, formats.Options{})
			assert.NoError(t, err, "cost takes it")
			if c.Alpha != nil {
				_, err = formats.ReadModel(file.Path, formats.Options{})
				assert.NoError(t, err, "check takes it")
			}

			without, err := whole.Without(file.Dropped...)
			require.NoError(t, err)
			search, err := laws.Exhaustive(without, gen.Scope{Concrete: 2, Abstract: 2})
			require.NoError(t, err)
			first, outcome := search.Try(0)
			for k := uint64(1); outcome.Violation == nil; k++ {
				first, outcome = search.Try(k)
			}
			assert.Equal(t, first.Measure()[:3], c.Measure()[:3], "states, elements and transitions")
		})
	}
}

func TestEachHypothesisThatIsNeededHasAFinding(t *testing.T) {
	shown := map[string]bool{}
	for _, file := range published(t) {
		shown[file.Claim+" "+strings.Join(file.Dropped, " ")] = true
	}
	var without []string
	for _, l := range soundness.Claims(gen.Of(dioids.MaxPlus)) {
		for _, name := range l.HypothesisNames() {
			if !shown[l.ID+" "+name] {
				without = append(without, l.ID+" "+name)
			}
		}
	}
	// Without their partition these three are the linear claims.
	assert.Equal(t, []string{"partition/iterate partition", "partition/gc partition", "partition/rho partition"}, without)
}
