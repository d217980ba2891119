package subject

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws/finding"
)

func TestBounds(t *testing.T) {
	t.Parallel()
	const ops, bounds = `"gc","rho"`, `"bounds":true`
	requireHolds(t, start(t, hello("max-plus", ops, bounds), "off=1").Suite())
	for _, s := range []*Subject{start(t, hello("max-plus", ops), "off=1"), start(t, hello("min-plus", ops, bounds), "off=1")} {
		for _, l := range s.Suite() {
			f := firstFailure(t, l)
			assert.Equal(t, []string{"0", "1"}, []string{f.Violation.Left.Value, f.Violation.Right.Value})
			assert.Len(t, f.Case.Concrete.Transitions, 1)
		}
	}
	l := claim(t, start(t, hello("max-plus", ops, bounds), `say={"value":"inf"}`), "subject/gc")
	assert.True(t, eval(t, l, model("a b 1")).Trivial, "⊤ bounds everything")
}

func TestAbstract(t *testing.T) {
	t.Parallel()
	greeting := hello("max-plus", `"abstract"`)
	requireHolds(t, start(t, greeting, "own").Suite())
	requireHolds(t, start(t, greeting, "off=1").Suite())
	for kind, traits := range map[string][]string{"condition transitions": {"off=-1", "own"}, "condition final": {"unmarked"}} {
		l := claim(t, start(t, greeting, traits...), "subject/abstract")
		f := finding.New(l, firstFailure(t, l))
		assert.Equal(t, kind, f.Witness.Kind)
		assert.Len(t, f.Concrete.States, 1)
		assert.Equal(t, kind, eval(t, l, *f).Violation.Kind, "the finding replays")
	}
}

func TestAnswersToAbstract(t *testing.T) {
	t.Parallel()
	c := model("a a 5")
	c.Request = &finding.Request{States: []string{"A"}, Alpha: finding.Alpha{"a": {"A"}}}
	const marks = `"states":["A"],"initial":["A"],"final":["A","A"]`
	for answer, want := range map[string]string{
		`{"system":{` + marks + `,"transitions":[["A","A",5.0]]}}`:                                    "",
		`{"system":{"states":[1],"initial":[1],"final":[1],"transitions":[[1,1,5]]},"alpha":{"a":1}}`: "",
		`{"system":{` + marks + `,"transitions":null}}`:                                               "is not covered",
		`{"system":{` + marks + `,"transitions":[["A","A","5"]]},"alpha":{"a":[]}}`:                   "to no abstract state",
		`{"system":{` + marks + `,"transitions":[]},"alpha":{}}`:                                      `"alpha" is empty`,
		`{"system":{` + marks + `,"transitions":[]},"alpha":{"b":"A"}}`:                               `"b" is not declared`,
		`{"system":{` + marks + `,"transitions":[]},"alpha":{"a":true}}`:                              "needs a name or a list",
		`{"system":{` + marks + `}}`:                                                                  `lacks "transitions"`,
		`{"system":{` + marks + `,"transitions":[["A","A","5","6"]]}}`:                                "must be [source, target, cost]",
		`{"system":{` + marks + `,"transitions":[["A","B","5"]]}}`:                                    `"B" is not declared`,
		`{"system":{` + marks + `,"transitions":[["A","A","five"]]}}`:                                 `cost "five"`,
		`{"value":"5"}`: `"system" is missing`,
	} {
		v := eval(t, claim(t, start(t, hello("max-plus", `"abstract"`), "say="+answer), "subject/abstract"), c).Violation
		if want == "" {
			assert.Nil(t, v, answer)
			continue
		}
		require.NotNil(t, v, answer)
		assert.Contains(t, v.Note, want)
	}
}
