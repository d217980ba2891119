package reports

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/laws"
)

func TestReplay(t *testing.T) {
	r := new(Replay)
	r.Judge()
	assert.Equal(t, laws.VerdictInconclusive, r.Verdict, "nothing was replayed")
	// Each verdict outweighs those before it.
	for _, verdict := range []laws.Verdict{laws.VerdictHolds, laws.VerdictInconclusive, laws.VerdictViolated} {
		r.Results = append(r.Results, Replayed{Path: string(verdict) + "\n.json", Claim: "linear/rho", Verdict: verdict, Finding: loopFinding()})
		r.Judge()
		assert.Equal(t, verdict, r.Verdict)
	}
	text := render(t, r.WriteText)
	for _, want := range []string{
		`holds\n.json: linear/rho now holds`, `inconclusive\n.json: inconclusive`, `violated\n.json: still fails`,
		"3 findings: 1 still failing, 1 passing, 1 inconclusive.",
	} {
		assert.Contains(t, text, want)
	}
}
