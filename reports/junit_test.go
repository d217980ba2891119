package reports

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/finding"
)

// An element is any XML element, so that reading does not share the writer's types.
type element struct {
	XMLName  xml.Name
	Class    string    `xml:"classname,attr"`
	Name     string    `xml:"name,attr"`
	Tests    int       `xml:"tests,attr"`
	Failures int       `xml:"failures,attr"`
	Errors   int       `xml:"errors,attr"`
	Skipped  int       `xml:"skipped,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

// readJUnit checks the totals, and returns the outcome and the text of each case.
func readJUnit(t *testing.T, r report) (outcomes, texts map[string]string, red bool) {
	t.Helper()
	var root element
	require.NoError(t, xml.Unmarshal([]byte(render(t, r.WriteJUnit)), &root))
	require.Equal(t, "testsuites", root.XMLName.Local)
	outcomes, texts = map[string]string{}, map[string]string{}
	total := map[string]int{}
	for _, suite := range root.Children {
		count := map[string]int{}
		for _, c := range suite.Children {
			id := c.Class + " " + c.Name
			require.NotContains(t, outcomes, id, "CI systems fold cases of one name")
			outcomes[id] = "passed"
			for _, child := range c.Children {
				if texts[id] += child.Text; child.XMLName.Local != "system-out" {
					outcomes[id] = child.XMLName.Local
				}
			}
			count[outcomes[id]]++
			total[outcomes[id]]++
		}
		assert.Equal(t, []int{len(suite.Children), count["failure"], count["error"], count["skipped"]}, []int{suite.Tests, suite.Failures, suite.Errors, suite.Skipped})
	}
	assert.Equal(t, []int{len(outcomes), total["failure"], total["error"]}, []int{root.Tests, root.Failures, root.Errors})
	return outcomes, texts, root.Failures+root.Errors > 0
}

func TestJUnitIsGreenExactlyOnAPass(t *testing.T) {
	for name, r := range runs() {
		_, _, red := readJUnit(t, r)
		assert.Equal(t, r.Verdict != laws.VerdictHolds, red, name)
	}
	for verdict, c := range checks() {
		_, _, red := readJUnit(t, c)
		assert.Equal(t, verdict != Sound, red, verdict)
	}
}

func TestJUnitOfARun(t *testing.T) {
	outcomes, texts, _ := readJUnit(t, failingRun())
	assert.Equal(t, map[string]string{
		"fuzzcheck the run is conclusive": "passed",
		"dioid/top max-plus":              "passed", "dioid/top union-intersect": "skipped",
		"linear/path max-plus": "passed", "linear/path union-intersect": "skipped",
		"linear/rho max-plus": "failure", "linear/rho union-intersect": "passed",
	}, outcomes)
	assert.Contains(t, texts["linear/rho max-plus"], loopFinding().String())
	assert.Contains(t, texts["linear/rho max-plus"], loopReplay)
	assert.Contains(t, texts["linear/path union-intersect"], "not selective")
	assert.Contains(t, texts["linear/rho union-intersect"], "the order is distributive")

	_, texts, _ = readJUnit(t, runs()["missing shard"])
	assert.Contains(t, texts["fuzzcheck the run is conclusive"], "shard 2/8 is missing")
	outcomes, _, _ = readJUnit(t, runs()["trivial on every dioid"])
	assert.Equal(t, "error", outcomes["linear/rho max-plus"])
}

func TestJUnitOfACheck(t *testing.T) {
	c := checks()[Unsound]
	outcomes, texts, _ := readJUnit(t, c)
	const transitions, initial = "model.json condition transitions: αM ≤ M♯α", "model.json condition initial: α(I) ⊆ I♯"
	assert.Equal(t, map[string]string{
		transitions: "failure", initial: "passed",
		"model.json condition final: α(F) ⊆ F♯":              "passed",
		"model.json condition total: no α(s) is empty":       "passed",
		"model.json the abstract gc bounds the concrete one": "passed",
		"model.json the abstract ρ bounds the concrete one":  "failure",
		"model.json the abstract ρ is within its budget":     "passed",
	}, outcomes)
	assert.Contains(t, texts[transitions], "is not covered")
	assert.Contains(t, texts[transitions], loopReplay)

	c.ViolationCount = 5000
	outcomes, _, _ = readJUnit(t, c)
	assert.Equal(t, "passed", outcomes[initial], "each failing condition has a listed fault")
}

func TestJUnitKeepsTextAsText(t *testing.T) {
	for _, text := range hostileTexts {
		for _, r := range filledWith(text) {
			_, texts, red := readJUnit(t, r)
			assert.True(t, red)
			var all strings.Builder
			for _, text := range texts {
				all.WriteString(text)
			}
			assert.Contains(t, all.String(), finding.Printable(text))
		}
	}
	r := judged(Run{Notes: []string{"[[ATTACHMENT|secret]]"}}, holds("a/b", "max-plus"))
	assert.NotContains(t, render(t, r.WriteJUnit), "[[ATTACHMENT|")
}
