package system_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

type (
	cost  = dioids.Cost
	model = system.System[cost]
	step  = system.Transition[cost]
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// parse reads transitions such as "0 1 5/2; 1 0 inf". All states are initial and
// final.
func parse(d dioids.Builtin, states int, text string) model {
	s := model{States: states, Initial: system.All(states), Final: system.All(states)}
	for item := range strings.SplitSeq(text, ";") {
		var t step
		var q string
		must(fmt.Sscan(item, &t.From, &t.To, &q))
		t.Cost = must(d.Parse(q))
		s.Transitions = append(s.Transitions, t)
	}
	return s
}

// A palette is a dioid with a way to draw its costs.
type palette struct {
	name string
	d    dioids.Builtin
	draw func(r *rand.Rand) cost
}

func pick[T any](r *rand.Rand, items ...T) T { return items[r.IntN(len(items))] }

// power returns baseⁿ + offset.
func power(base, n, offset int64) cost {
	x := new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil)
	return dioids.FromRat(new(big.Rat).SetInt(x.Add(x, big.NewInt(offset))))
}

func plus(a, b cost) cost  { return dioids.MaxPlus.Times(a, b) }
func minus(a, b cost) cost { return dioids.MaxPlus.Residual(b, a) }
func over(a, b cost) cost  { return dioids.MaxTimes.Residual(b, a) }

// numbers are mostly negative, so that gc in max-plus is often finite.
var numbers = []palette{
	{name: "small", draw: func(r *rand.Rand) cost { return dioids.Int(r.Int64N(14) - 11) }},
	{name: "ties", draw: func(r *rand.Rand) cost { return dioids.Int(-r.Int64N(2)) }},
	{name: "fractions", draw: func(r *rand.Rand) cost { return dioids.Frac(r.Int64N(14)-11, 1+r.Int64N(6)) }},
	{name: "long fractions", draw: func(r *rand.Rand) cost { return dioids.Frac(r.Int64N(1<<40)-7<<37, 1+r.Int64N(1<<40)) }},
	{name: "word edges", draw: func(r *rand.Rand) cost {
		edge := pick[int64](r, math.MinInt64, math.MinInt64, -1<<62, -1<<56, -1<<54, -1<<52, -1<<31, 0, 1<<53, math.MaxInt64)
		return plus(dioids.Int(edge), dioids.Int(r.Int64N(3)-1))
	}},
	{name: "huge", draw: func(r *rand.Rand) cost { return minus(dioids.Int(r.Int64N(5)-3), power(10, 30*r.Int64N(2), -1)) }},
	{name: "near ties", draw: func(r *rand.Rand) cost {
		return plus(dioids.Int(-r.Int64N(2)), dioids.MaxPlus.Root(over(dioids.Int(1), power(10, 90, r.Int64N(9))), 1+r.IntN(2)))
	}},
}

var factors = []palette{
	{name: "fractions", draw: func(r *rand.Rand) cost { return dioids.Frac(1+r.Int64N(5), 1+r.Int64N(9)) }},
	{name: "ties", draw: func(r *rand.Rand) cost { return dioids.Frac(1, pick[int64](r, 1, 2, 3, 6)) }},
	{name: "radicals", draw: func(r *rand.Rand) cost {
		return dioids.MaxTimes.Root(dioids.Frac(1+r.Int64N(4), 1+r.Int64N(9)), 1+r.IntN(3))
	}},
	{name: "near one", draw: func(r *rand.Rand) cost { return over(power(10, 25, r.Int64N(6)-4), power(10, 25, 0)) }},
	{name: "huge", draw: func(r *rand.Rand) cost { return power(2, 63, r.Int64N(4)-2) }},
}

// palettes returns several palettes for each row of Table 1.
func palettes() []palette {
	var all []palette
	add := func(d dioids.Builtin, name string, draw func(*rand.Rand) cost) {
		all = append(all, palette{strings.Split(d.String(), ":")[0] + "/" + name, d, draw})
	}
	for i, p := range numbers {
		add(dioids.MaxPlus, p.name, p.draw)
		add(dioids.MinPlus, p.name, func(r *rand.Rand) cost { return minus(cost{}, p.draw(r)) })
		if i%2 == 0 {
			add(dioids.MaxMin, p.name, p.draw)
			add(dioids.MinMax, p.name, p.draw)
			add(must(dioids.MinPlusVector(2+i/4)), p.name, func(r *rand.Rand) cost {
				parts := make([]cost, 2+i/4)
				for j := range parts {
					q := p.draw(r)
					parts[j] = dioids.MaxPlus.Plus(q, minus(cost{}, q))
				}
				return dioids.Vector(parts...)
			})
		}
	}
	for _, p := range factors {
		add(dioids.MaxTimes, p.name, p.draw)
	}
	for _, width := range []int{3, 70} {
		names := make([]string, width)
		for i := range names {
			names[i] = fmt.Sprint("m", i)
		}
		for _, d := range []dioids.Builtin{must(dioids.UnionIntersect(names...)), must(dioids.IntersectUnion(names...))} {
			add(d, fmt.Sprint(width), func(r *rand.Rand) cost { return d.Carrier().Subset(func(int) bool { return r.IntN(2) == 0 }) })
		}
	}
	return all
}

// randomSystem has parallel transitions, loops and repeated states, and in some
// draws ⊥ and ⊤ transitions.
func randomSystem[T any](r *rand.Rand, d dioids.Dioid[T], n int, draw func(*rand.Rand) T) system.System[T] {
	s := system.System[T]{States: n}
	if n == 0 {
		return s
	}
	for range 1 + r.IntN(3) {
		s.Initial, s.Final = append(s.Initial, r.IntN(n)), append(s.Final, r.IntN(n))
	}
	top, hasTop := d.(dioids.Topper[T])
	extremes := hasTop && r.IntN(4) == 0
	for range n + r.IntN(3*n) {
		t := system.Transition[T]{From: r.IntN(n), To: r.IntN(n), Cost: draw(r)}
		if extremes && r.IntN(6) == 0 {
			t.Cost = pick(r, d.Zero(), d.Zero(), d.One(), top.Top())
		}
		s.Transitions = append(s.Transitions, t)
	}
	return s
}

// follow checks that a walk is connected, and returns its states and its cost.
func follow[T any](t *testing.T, d dioids.Dioid[T], s system.System[T], walk []int) ([]int, T) {
	t.Helper()
	require.NotEmpty(t, walk)
	states, costs := []int{s.Transitions[walk[0]].From}, []T(nil)
	for _, i := range walk {
		if s.Transitions[i].From != states[len(states)-1] {
			require.Fail(t, "the walk is broken", "at transition %d", i)
		}
		states, costs = append(states, s.Transitions[i].To), append(costs, s.Transitions[i].Cost)
	}
	for ; len(costs) > 1; costs = costs[2:] {
		costs = append(costs, d.Times(costs[0], costs[1]))
	}
	return states, costs[0]
}

// followCycle is follow for a simple cycle.
func followCycle[T any](t *testing.T, d dioids.Dioid[T], s system.System[T], cycle []int) (map[int]bool, T) {
	t.Helper()
	states, q := follow(t, d, s, cycle)
	require.Equal(t, states[0], states[len(cycle)], "the cycle is open")
	on := map[int]bool{}
	for _, state := range states {
		on[state] = true
	}
	require.Len(t, on, len(cycle), "the cycle is not simple")
	return on, q
}

func same[T any](t *testing.T, d dioids.Dioid[T], want, got T, s system.System[T]) {
	t.Helper()
	if !d.Equal(want, got) {
		require.Failf(t, "wrong cost", "want %.200s, got %.200s in %.2000s", dioids.Format(d, want), dioids.Format(d, got), fmt.Sprint(s))
	}
}

// globalCost returns gc, having checked its witness.
func globalCost[T any](t *testing.T, d dioids.Dioid[T], s system.System[T]) T {
	t.Helper()
	r, sum := system.GlobalCost(d, s), d.Zero()
	met := make([]bool, len(r.Cycles))
	for _, path := range r.Paths {
		states, q := follow(t, d, s, path)
		require.True(t, slices.Contains(s.Initial, states[0]) && slices.Contains(s.Final, states[len(path)]), "the path is no trace")
		for i, cycle := range r.Cycles {
			on, loop := followCycle(t, d, s, cycle)
			require.False(t, dioids.Leq(d, loop, d.One()), "the cycle does not improve")
			if slices.ContainsFunc(states, func(state int) bool { return on[state] }) {
				q, met[i] = d.Times(q, d.(dioids.Starrer[T]).Star(loop)), true
			}
		}
		sum = d.Plus(sum, q)
	}
	require.NotContains(t, met, false, "a cycle meets no path")
	same(t, d, r.Value, sum, s)
	if dioids.Is(d, dioids.Selective) {
		require.LessOrEqual(t, max(len(r.Paths), len(r.Cycles)), 1)
	}
	return r.Value
}

// longRunCost returns ρ, having checked its witness.
func longRunCost[T any](t *testing.T, d dioids.Dioid[T], s system.System[T]) T {
	t.Helper()
	r, sum, reached := system.LongRunCost(d, s), d.Zero(), reachable(d, s)
	require.Empty(t, r.Paths)
	for _, cycle := range r.Cycles {
		_, q := followCycle(t, d, s, cycle)
		require.True(t, reached[s.Transitions[cycle[0]].From], "the cycle is not reachable")
		require.False(t, dioids.IsZero(d, q), "the cycle is impossible")
		sum = d.Plus(sum, d.(dioids.Rooter[T]).Root(q, len(cycle)))
	}
	same(t, d, r.Value, sum, s)
	if dioids.Is(d, dioids.Selective) {
		require.LessOrEqual(t, len(r.Cycles), 1)
	}
	return r.Value
}

func reachable[T any](d dioids.Dioid[T], s system.System[T]) []bool {
	next, seen := make([][]int, s.States), make([]bool, s.States)
	for _, t := range s.Transitions {
		if !dioids.IsZero(d, t.Cost) {
			next[t.From] = append(next[t.From], t.To)
		}
	}
	for queue := slices.Clone(s.Initial); len(queue) > 0; queue = queue[1:] {
		if !seen[queue[0]] {
			seen[queue[0]], queue = true, append(queue, next[queue[0]]...)
		}
	}
	return seen
}

// agree checks both costs against the definitions, on small random systems.
func agree[T any](t *testing.T, d dioids.Dioid[T], cases int, draw func(*rand.Rand) T) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, uint64(cases)))
	for i := range cases {
		s := randomSystem(r, d, (i+1)%7, draw)
		before := s.Clone()
		gc, rho := system.GlobalCostByDefinition(d, s), system.LongRunCostByDefinition(d, s)
		same(t, d, gc, globalCost(t, d, s), s)
		same(t, d, rho, longRunCost(t, d, s), s)
		require.Equal(t, before, s)
		s.States += 8 // too many for the table of a small system
		same(t, d, gc, globalCost(t, d, s), s)
		same(t, d, rho, longRunCost(t, d, s), s)
	}
}

// disguised hides which built-in dioid it is, and so takes the generic route.
type disguised struct{ dioids.Builtin }
