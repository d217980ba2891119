package soundness_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/soundness"
)

type cost = dioids.Cost

func family(t testing.TB, spec string) gen.Family[cost] {
	t.Helper()
	f, err := gen.Lookup(spec)
	require.NoError(t, err)
	return f
}

func claim(t testing.TB, id, spec string, drop ...string) laws.Law[cost] {
	t.Helper()
	l, err := soundness.Claims(family(t, spec)).Only(id)[0].Without(drop...)
	require.NoError(t, err)
	return l
}

func TestClaimsHoldAndMostCasesSaySomething(t *testing.T) {
	costClaims := []string{"cost/traces", "cost/cycles", "partition/gc", "partition/rho", "linear/gc", "linear/rho"}
	for _, spec := range append(dioids.Names(), "finite:6", "union-intersect:a,b", "intersect-union:a", "min-plus-vector:1") {
		t.Run(spec, func(t *testing.T) {
			t.Parallel()
			for _, l := range soundness.Claims(family(t, spec)) {
				if l.NotApplicable() != "" {
					continue
				}
				tally := laws.Hunt(t.Context(), laws.Random(l, 1, 100)).Searched[0]
				assert.Equal(t, laws.VerdictHolds, tally.Verdict(), l.ID)
				assert.Zero(t, tally.Skipped, l.ID)
				if slices.Contains(costClaims, l.ID) {
					assert.GreaterOrEqual(t, 2*tally.Nontrivial, tally.Cases, l.ID)
				}
			}
		})
	}
}

func TestWhereClaimsApply(t *testing.T) {
	for _, spec := range dioids.Names() {
		selective := !strings.Contains(spec, "union") && spec != "min-plus-vector"
		for _, l := range soundness.Claims(family(t, spec)) {
			switch {
			case strings.HasPrefix(l.ID, "class/"):
			case !selective && (l.ID == "linear/path" || l.ID == "linear/cycle"):
				assert.Equal(t, "the dioid is not selective", l.NotApplicable())
			default:
				assert.Empty(t, l.NotApplicable(), "%s on %s", l.ID, spec)
				assert.Equal(t, !selective && l.ID == "linear/rho", l.Extension() != "", "%s on %s", l.ID, spec)
			}
		}
	}
}

// failures lists what breaks without each hypothesis, with the least numbers of
// concrete states, abstract states and transitions.
var failures = []struct {
	claim, drop, dioid string
	size               [3]int
}{
	{"cost/traces", "nonempty-trace", "max-plus", [3]int{1, 0, 0}},
	{"cost/cycles", "reachable", "max-plus", [3]int{1, 0, 1}},
	{"partition/galois", "partition", "max-plus", [3]int{1, 2, 0}},
	{"partition/best", "partition", "max-plus", [3]int{1, 2, 3}},
	{"partition/iterate", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"partition/gc", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"partition/gc", "initial", "max-plus", [3]int{1, 1, 2}},
	{"partition/gc", "final", "max-plus", [3]int{1, 1, 2}},
	{"partition/rho", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"partition/rho", "initial", "max-plus", [3]int{1, 1, 2}},
	{"linear/expand", "unit-weights", "max-plus", [3]int{1, 1, 2}},
	{"linear/iterate", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"linear/path", "selective", "union-intersect:a,b", [3]int{1, 2, 4}},
	{"linear/path", "selective", "intersect-union:a,b", [3]int{1, 2, 4}},
	{"linear/path", "selective", "min-plus-vector:2", [3]int{1, 2, 4}},
	{"linear/cycle", "selective", "union-intersect:a,b", [3]int{1, 2, 5}},
	{"linear/cycle", "selective", "intersect-union:a,b", [3]int{1, 2, 5}},
	{"linear/cycle", "selective", "min-plus-vector:2", [3]int{1, 2, 5}},
	{"linear/gc", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"linear/gc", "initial", "max-plus", [3]int{1, 1, 2}},
	{"linear/gc", "final", "max-plus", [3]int{1, 1, 2}},
	{"linear/gc", "total", "max-plus", [3]int{1, 0, 1}},
	{"linear/gc", "unit-weights", "max-plus", [3]int{1, 1, 2}},
	{"linear/rho", "transitions", "max-plus", [3]int{1, 1, 1}},
	{"linear/rho", "initial", "max-plus", [3]int{1, 1, 2}},
	{"linear/rho", "total", "max-plus", [3]int{1, 0, 1}},
	{"linear/rho", "selective", "finite:5", [3]int{1, 2, 4}},
}

func sizeOf(c gen.Case[cost]) [3]int {
	return [3]int{c.Concrete.States, c.Abstract.States, len(c.Concrete.Transitions) + len(c.Abstract.Transitions)}
}

func TestRandomAndExhaustiveHuntsAgreeOnTheSmallestFailure(t *testing.T) {
	for _, f := range failures {
		t.Run(f.claim+" without "+f.drop+" in "+f.dioid, func(t *testing.T) {
			t.Parallel()
			random, err := soundness.Hunt(t.Context(), f.claim, []string{f.drop}, 1, family(t, f.dioid))
			require.NoError(t, err)
			require.NotNil(t, random.Failure)
			assert.Equal(t, f.size, sizeOf(random.Failure.Case))

			search, err := laws.Exhaustive(claim(t, f.claim, f.dioid, f.drop), gen.Scope{Concrete: 1, Abstract: 2})
			require.NoError(t, err)
			for k := range search.Len() {
				if c, outcome := search.Try(k); outcome.Violation != nil {
					assert.NotEqual(t, laws.KindPanic, outcome.Violation.Kind)
					assert.Equal(t, f.size, sizeOf(c))
					whole := claim(t, f.claim, f.dioid)
					assert.Nil(t, whole.Eval(c).Violation, "with the hypothesis it is no counterexample")
					return
				}
			}
			t.Error("the exhaustive search found nothing")
		})
	}
}

func TestNoDioidBelowFiveElementsBreaksTheLongRunTheorem(t *testing.T) {
	for _, spec := range []string{"finite:4", "union-intersect:a,b", "min-plus-vector:2"} {
		search, err := laws.Exhaustive(claim(t, "linear/rho", spec, "selective"), gen.Scope{Concrete: 1, Abstract: 2})
		require.NoError(t, err)
		tally := laws.Hunt(t.Context(), search).Searched[0]
		assert.Equal(t, laws.VerdictHolds, tally.Verdict(), spec)
		assert.Equal(t, search.Len(), tally.Cases)
	}
}

func TestHuntRefusesWhatTheClaimLacks(t *testing.T) {
	_, err := soundness.Hunt(t.Context(), "linear/gc", []string{"selective"}, 1)
	assert.EqualError(t, err, `linear/gc has no hypothesis "selective"; it has total, transitions, initial, final, unit-weights`)
	_, err = soundness.Hunt(t.Context(), "linear", []string{"total"}, 1)
	assert.EqualError(t, err, `no claim has the id "linear"`)
}

func TestEveryTheoremHasATestInWhichItFails(t *testing.T) {
	tested := map[string]bool{}
	for _, f := range failures {
		tested[f.claim] = true
	}
	for _, l := range soundness.Claims(gen.Of(dioids.MaxPlus))[len(laws.CostDioid(dioids.MaxPlus)):] {
		assert.True(t, tested[l.ID] || strings.HasPrefix(l.ID, "lattice/"), l.ID) // see TestLatticeLawsCatchABrokenLift
	}
}
