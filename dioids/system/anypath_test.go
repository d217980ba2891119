package system_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// extremes is a user's dioid that is not selective and has improving cycles: a
// worst case beside a best case.
type extremes struct{}

type span struct{ worst, best cost }

func both(a, b span, op func(d dioids.Builtin, a, b cost) cost) span {
	return span{op(dioids.MaxPlus, a.worst, b.worst), op(dioids.MinPlus, a.best, b.best)}
}

func (extremes) Zero() span           { return span{dioids.Inf(-1), dioids.Inf(1)} }
func (extremes) One() span            { return span{} }
func (extremes) Plus(a, b span) span  { return both(a, b, dioids.Builtin.Plus) }
func (extremes) Times(a, b span) span { return both(a, b, dioids.Builtin.Times) }

func (extremes) Equal(a, b span) bool {
	return dioids.MaxPlus.Equal(a.worst, b.worst) && dioids.MinPlus.Equal(a.best, b.best)
}

func (extremes) Star(a span) span {
	return both(a, a, func(d dioids.Builtin, a, _ cost) cost { return d.Star(a) })
}

func (extremes) Root(a span, n int) span {
	return both(a, a, func(d dioids.Builtin, a, _ cost) cost { return d.Root(a, n) })
}

func drawSpan(r *rand.Rand) span {
	return span{dioids.Int(r.Int64N(12) - 9), dioids.Int(9 - r.Int64N(12))}
}

func TestUserDioidAgreesWithDefinitions(t *testing.T) {
	agree(t, extremes{}, 1500, drawSpan)
}

func TestUserDioidAtHundredsOfStates(t *testing.T) {
	s := shapes[1].build(200, numbers[0].draw)
	spans := system.System[span]{States: s.States, Initial: s.Initial, Final: s.Final}
	for _, step := range s.Transitions {
		spans.Transitions = append(spans.Transitions, system.Transition[span]{From: step.From, To: step.To, Cost: span{step.Cost, step.Cost}})
	}
	same(t, extremes{}, span{longRunCost(t, dioids.MaxPlus, s), longRunCost(t, dioids.MinPlus, s)}, longRunCost(t, extremes{}, spans), spans)
	same(t, extremes{}, span{globalCost(t, dioids.MaxPlus, s), globalCost(t, dioids.MinPlus, s)}, globalCost(t, extremes{}, spans), spans)
}

// lawless draws the outcome of every operation, or counts paths.
type lawless struct{ r *rand.Rand }

func (d lawless) or(x float64) float64 {
	if d.r == nil {
		return x
	}
	return pick(d.r, 0, 1, 2, math.NaN())
}

func (lawless) Zero() float64                   { return 0 }
func (lawless) One() float64                    { return 1 }
func (d lawless) Plus(a, b float64) float64     { return d.or(a + b) }
func (d lawless) Times(a, b float64) float64    { return d.or(a * b) }
func (d lawless) Star(a float64) float64        { return d.or(1 / (1 - a)) }
func (d lawless) Root(a float64, _ int) float64 { return d.or(a) }
func (lawless) Equal(a, b float64) bool         { return a == b }

// lawlessTable claims to be a table of costs with an idempotent ⊗.
type lawlessTable struct {
	dioids.Builtin
	r        *rand.Rand
	elements []cost
}

func (d lawlessTable) Plus(_, _ cost) cost  { return pick(d.r, d.elements...) }
func (d lawlessTable) Times(_, _ cost) cost { return pick(d.r, d.elements...) }
func (lawlessTable) Carrier() dioids.Carrier {
	return dioids.Carrier{Kind: dioids.Symbols, Width: 3}
}

// ends checks that both costs come back, with walks that can be taken.
func ends[T any](t *testing.T, d dioids.Dioid[T], s system.System[T]) {
	t.Helper()
	gc, rho := system.GlobalCost(d, s), system.LongRunCost(d, s)
	for _, walk := range slices.Concat(gc.Paths, gc.Cycles, rho.Cycles) {
		follow(t, d, s, walk)
	}
	require.Empty(t, rho.Paths)
}

func TestBrokenDioidsEnd(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 0))
	table := lawlessTable{dioids.MaxMin, r, []cost{dioids.Inf(-1), dioids.Int(0), dioids.Int(1), dioids.Inf(1)}}
	for i := range 60 {
		for _, d := range []lawless{{}, {r}} {
			ends(t, d, randomSystem(r, d, 1+i%5, func(r *rand.Rand) float64 { return pick(r, 0.5, 1, 2, math.NaN()) }))
		}
		ends(t, table, randomSystem(r, table, 1+i%5, func(r *rand.Rand) cost { return pick(r, table.elements...) }))
	}
}

// joined is a row with another ⊗.
type joined struct{ dioids.Builtin }

func (d joined) Times(a, b cost) cost { return d.Plus(a, b) }

func TestWrapperKeepsItsOwnOperations(t *testing.T) {
	d := joined{must(dioids.UnionIntersect("a", "b"))}
	s := parse(d, 3, "0 1 {a}; 1 2 {b}")
	s.Initial, s.Final = []int{0}, []int{2}
	assert.Equal(t, "{a,b}", system.GlobalCost(d, s).Value.String())
}
