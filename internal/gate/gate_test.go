package gate

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/laws/finding"
	"github.com/costdioid/fuzzcheck/reports"
)

// ring returns 3,000 states in a ring of free steps, merged in blocks of three,
// with one step of the given cost inside a block.
func ring(heavy int64) model {
	const n = 3000
	concrete, class := system.System[cost]{States: n, Initial: system.All(n)}, make([]int, n)
	for s := range n {
		concrete.Names, class[s] = append(concrete.Names, fmt.Sprint("pc", s)), s/3
		concrete.Transitions = append(concrete.Transitions, system.Transition[cost]{From: s, To: (s + 1) % n})
	}
	concrete.Transitions[1500].Cost = dioids.Int(heavy)
	alpha := abstraction.Partition(class)
	return model{Concrete: concrete, Abstract: abstraction.Induce(dioids.MaxPlus, concrete, alpha, n/3), Alpha: alpha}
}

func TestVerdictsAndCuts(t *testing.T) {
	d := dioids.MaxPlus
	for want, c := range map[reports.ModelVerdict]struct {
		concrete int64
		budget   Budget
	}{
		reports.Sound:     {9, Budget{Rho: new(dioids.Int(9))}},
		reports.OverBound: {9, Budget{Rho: new(dioids.Int(8))}},
		reports.Incorrect: {10, Budget{Rho: new(dioids.Int(8))}},
		reports.Unsound:   {30_000, Budget{}},
	} {
		m := ring(9)
		m.Concrete = ring(c.concrete).Concrete
		g := Judge(d, m, c.budget)
		assert.Equal(t, want, g.Report().Verdict)
		cut := g.Shrink()
		assert.Equal(t, [][3]string{{"pc1500", "pc1501", fmt.Sprint(c.concrete)}}, cut.Concrete.Transitions, want)
		assert.Equal(t, [][3]string{{"501", "501", "9"}}, cut.Abstract.Transitions, want)
	}
}

func TestReportGivesPrecision(t *testing.T) {
	rho := Judge(dioids.MaxPlus, ring(9), Budget{}).Report().Rho
	assert.Equal(t, []string{"3/1000", "9", "8997/1000"}, []string{rho.Concrete, rho.Abstract, rho.Loss})
	assert.Equal(t, [][]string{{"501", "501"}}, rho.AbstractWitness.Cycles)
}

func TestACutFailsForAReasonThatTheModelHas(t *testing.T) {
	seen := map[reports.ModelVerdict]int{}
	for _, family := range gen.Table1() {
		stream := gen.NewStream(1, family.String())
		for k := range uint64(120) {
			src := stream.At(k)
			g := family.Start(src, 2+src.IntN(12))
			d, m := g.Dioid.(dioids.Builtin), g.Model(gen.Linear(g, g.Size), gen.AnyFit, gen.Goal(k%2))
			if k%4 < 3 {
				m = g.Damage(m, []abstraction.Condition{abstraction.Transitions, abstraction.Initial, abstraction.Final}[k%3])
			}
			m = gen.Case[cost]{Model: m}.Named().Model
			budget := Budget{GC: new(g.Cost()), Rho: new(g.Cost())}
			whole := Judge(d, m, budget).Report()
			seen[whole.Verdict]++

			cut, err := finding.Case(Judge(d, m, budget).Shrink(), d)
			require.NoError(t, err)
			part := Judge(d, cut.Model, budget).Report()
			require.Equal(t, whole.Correct, part.Correct)
			require.Subset(t, whole.Violations, part.Violations)
			if whole.Correct {
				require.Equal(t, whole.Verdict, part.Verdict)
			}
		}
	}
	assert.Len(t, seen, 4)
}

func TestEachFailingConditionIsListed(t *testing.T) {
	m := ring(9)
	m.Abstract.Transitions, m.Abstract.Initial = nil, m.Abstract.Initial[1:]
	report := Judge(dioids.MaxPlus, m, Budget{}).Report()
	assert.Equal(t, 3003, report.ViolationCount)
	require.Len(t, report.Violations, listedFaults+3)
	assert.Equal(t, "initial", report.Violations[listedFaults].Condition)
}
