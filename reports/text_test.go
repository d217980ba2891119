package reports

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRunText(t *testing.T) {
	r := failingRun()
	text := render(t, r.WriteText)
	assert.Regexp(t, `(?m)^dioid/top +ok 71% +inconclusive$`, text)
	assert.Regexp(t, `(?m)^linear/path +ok 71% +n/a$`, text)
	assert.Regexp(t, `(?m)^linear/rho +VIOLATED +ok 71%\*$`, text)
	for _, want := range []string{"the dioid is not selective", "the order is distributive", loopFinding().String(), loopReplay} {
		assert.Contains(t, text, want)
	}
	assert.True(t, strings.HasSuffix(text, r.headline()+"\n"), "the verdict comes last")
}

func TestTextOfOneClaimGivesTheCounts(t *testing.T) {
	text := render(t, runs()["missing shard"].WriteText)
	assert.Regexp(t, `(?m)^linear/gc +max-plus +holds +1,000 +71% +0$`, text)
	assert.Contains(t, text, "problem: shard 2/8 is missing")
}

func TestHuntTextShowsOneFindingInFull(t *testing.T) {
	first, saved, unsaved := loopFound(), loopFound(), loopFound()
	first.Smallest, first.Replayed = true, true
	saved.Dioid, saved.Path, unsaved.Path = "min-plus", "other.json", ""
	text := render(t, judged(Run{Command: "hunt", Findings: []Found{first, saved, unsaved}}, violated("linear/rho", "max-plus")).WriteText)
	assert.Equal(t, 2, strings.Count(text, loopFinding().Title()), "one that is not saved must be printed")
	for _, want := range []string{"also in min-plus: other.json", "the smallest counterexample in max-plus", "an earlier run"} {
		assert.Contains(t, text, want)
	}
}

func TestCheckText(t *testing.T) {
	assert.Regexp(t, `(?m)^ρ +7/2 +4 +a bound, loose by 1/2; within the budget 5$`, render(t, soundCheck().WriteText))

	c := checks()[Unsound]
	c.Violations, c.ViolationCount = slices.Repeat(c.Violations, 30), 1500
	text := render(t, c.WriteText)
	assert.Equal(t, shownFaults, strings.Count(text, "is not covered"))
	for _, want := range []string{"… and 1,490 more", "cycle s → s", loopFinding().Sketch(), loopReplay, "\nUnsound: "} {
		assert.Contains(t, text, want)
	}
}
