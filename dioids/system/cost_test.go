package system_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/finite"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

func TestRowsAgreeWithDefinitions(t *testing.T) {
	for _, p := range palettes() {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			agree(t, p.d, 105, p.draw)
		})
	}
}

// At this size the later stages of the additive rows come into play.
func TestRowsAgreeWithGenericRoute(t *testing.T) {
	for _, p := range palettes() {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(2, 0))
			for range 4 {
				s := randomSystem(r, p.d, 12, p.draw)
				for range 6 {
					s.Transitions = append(s.Transitions, randomSystem(r, p.d, 12, p.draw).Transitions...)
				}
				same(t, p.d, globalCost(t, disguised{p.d}, s), globalCost(t, p.d, s), s)
				same(t, p.d, longRunCost(t, disguised{p.d}, s), longRunCost(t, p.d, s), s)
			}
		})
	}
}

func TestTablesAgreeWithDefinitions(t *testing.T) {
	for size := 2; size <= 6; size++ {
		for d := range finite.Enumerate(size) {
			agree(t, d, 49, func(r *rand.Rand) cost { return pick(r, d.Elements()...) })
		}
	}
}

func TestKnownValues(t *testing.T) {
	for _, c := range []struct {
		name, spec, transitions string
		from, to                int // or -1 for every state
		gc, rho                 string
	}{
		{"the graph of section 3.2", "max-plus", "0 1 8; 1 2 3; 2 2 2; 2 3 4; 3 1 5", 0, 3, "inf", "4"},
		{"⊥ absorbs", "min-plus", "1 2 -5", 0, 2, "inf", "inf"},
		{"negative costs are above ⊥", "max-plus", "0 1 -1", -1, -1, "-1", "-inf"},
		{"zero is a cost", "min-plus", "0 1 0", 0, 1, "0", "inf"},
		{"tiny costs count", "min-plus", "0 1 1e-9", 0, 1, "1/1000000000", "inf"},
		{"parallel transitions combine", "min-plus", "0 1 15; 0 1 25", -1, -1, "15", "inf"},
		{"⊥ absorbs ⊤", "max-times", "0 1 0; 1 2 inf; 2 0 1", 0, 2, "0", "0"},
		{"sums are exact", "max-plus", "0 1 1; 1 2 1; 2 3 16777216", 0, 3, "16777218", "-inf"},
		{"the empty path does not count", "min-plus", "0 0 5", 0, 0, "5", "5"},
		{"an improving cycle with an exit", "min-plus", "0 1 1; 1 0 -2; 1 2 7", 0, 2, "-inf", "-1/2"},
		{"an improving cycle off every trace", "max-plus", "0 1 3; 0 2 1; 2 2 1; 3 3 9; 3 1 1", 0, 1, "3", "1"},
		{"⊤ off every trace and cycle", "max-plus", "0 1 3; 1 1 0; 0 2 inf", 0, 1, "3", "0"},
		{"⊤ on a cycle", "min-plus", "0 1 -inf; 1 0 1; 0 0 -9", 0, 1, "-inf", "-inf"},
		{"sums pass int64", "max-plus", "0 1 9223372036854775807; 1 2 9223372036854775807", 0, 2, "18446744073709551614", "-inf"},
		{"means pass int64", "min-plus", "0 1 9223372036854775807; 1 0 9223372036854775806; 0 0 9223372036854775807",
			0, 0, "9223372036854775807", "18446744073709551613/2"},
		{"the least int64", "max-plus", "0 1 -9223372036854775808; 1 0 9223372036854775807", 0, 1, "-9223372036854775808", "-1/2"},
		{"a cycle that barely improves", "max-plus", "0 1 0; 0 2 -1e40; 2 3 1e40; 3 2 -9999999999999999999999999999999999999999; 2 1 -1e40",
			0, 1, "inf", "1/2"},
		{"a product of exactly 1", "max-times", "0 1 6; 1 2 1/2; 2 0 1/3", 0, 1, "6", "1"},
		{"an irrational mean", "max-times", "0 1 2; 1 2 1; 2 0 1; 0 0 5/4", 0, 1, "inf", "2^(1/3)"},
		{"each member has its own cycle", "union-intersect:a,b,c", "0 0 {a}; 0 1 {b,c}; 1 0 {b}", 0, 1, "{b,c}", "{a,b}"},
		{"each component has its own cycle", "min-plus-vector:2", "0 0 (1,9); 0 1 (4,2); 1 0 (4,3)", 0, 0, "(1,5)", "(1,5/2)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := must(dioids.Lookup(c.spec))
			s := parse(d, 4, c.transitions)
			if c.from >= 0 {
				s.Initial, s.Final = []int{c.from}, []int{c.to}
			}
			for _, d := range []dioids.Builtin{d, disguised{d}} {
				assert.Equal(t, c.gc, globalCost(t, d, s).String())
				assert.Equal(t, c.rho, longRunCost(t, d, s).String())
			}
		})
	}
}

func TestNoInitialOrFinalStates(t *testing.T) {
	s := parse(dioids.MaxPlus, 1, "0 0 1")
	s.Final = nil
	assert.Equal(t, system.Result[cost]{Value: dioids.Inf(-1)}, system.GlobalCost(dioids.MaxPlus, s))
	s.Initial = nil
	assert.Equal(t, system.Result[cost]{Value: dioids.Inf(-1)}, system.LongRunCost(dioids.MaxPlus, s))
}

func TestConcurrentUse(t *testing.T) {
	var group sync.WaitGroup
	for _, p := range palettes() {
		s := randomSystem(rand.New(rand.NewPCG(3, 0)), p.d, 6, p.draw)
		gc, rho := system.GlobalCost(p.d, s), system.LongRunCost(p.d, s)
		for range 4 {
			group.Go(func() {
				assert.Equal(t, fmt.Sprint(gc), fmt.Sprint(system.GlobalCost(p.d, s)))
				assert.Equal(t, fmt.Sprint(rho), fmt.Sprint(system.LongRunCost(p.d, s)))
			})
		}
	}
	group.Wait()
}

func TestBenchmarkGraphs(t *testing.T) {
	folder := filepath.Join("..", "..", "..", "shared", "graphs")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Skip("the benchmark graphs are absent:", err)
	}
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	require.NotEmpty(t, rows)
	for _, row := range rows {
		var name, least, greatest string
		var s model
		var transitions int
		must(fmt.Sscan(row, &name, &s.States, &transitions, &least, &greatest))
		for lines := bufio.NewScanner(strings.NewReader(string(must(os.ReadFile(filepath.Join(folder, name)))))); lines.Scan(); {
			var from, to int
			var q int64
			if fields, ok := strings.CutPrefix(lines.Text(), "a"); ok {
				must(fmt.Sscan(fields, &from, &to, &q))
				s.Transitions = append(s.Transitions, step{From: from - 1, To: to - 1, Cost: dioids.Int(q)})
			}
		}
		s.Initial = system.All(s.States)
		require.Len(t, s.Transitions, transitions, name)
		assert.Equal(t, must(dioids.ParseNumber(least)).String(), longRunCost(t, dioids.MinPlus, s).String(), name)
		assert.Equal(t, must(dioids.ParseNumber(greatest)).String(), longRunCost(t, dioids.MaxPlus, s).String(), name)
	}
}

// BenchmarkTiny measures what a campaign pays for one system of 6 states and 18
// transitions.
func BenchmarkTiny(b *testing.B) {
	table := palette{name: "table"}
	for d := range finite.Enumerate(5) {
		table.d, table.draw = d, func(r *rand.Rand) cost { return pick(r, d.Elements()...) }
	}
	seen := map[string]bool{}
	for _, p := range append(palettes(), table) {
		row, _, _ := strings.Cut(p.name, "/")
		if seen[row] {
			continue
		}
		seen[row] = true
		r, systems := rand.New(rand.NewPCG(4, 0)), make([]model, 256)
		for i := range systems {
			systems[i] = model{States: 6, Initial: []int{0, 1}, Final: []int{4, 5}}
			for range 18 {
				systems[i].Transitions = append(systems[i].Transitions, step{From: r.IntN(6), To: r.IntN(6), Cost: p.draw(r)})
			}
		}
		run := func(name string, solve func(dioids.Dioid[cost], model) system.Result[cost]) {
			b.Run(row+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				var d dioids.Dioid[cost] = p.d
				for i := 0; b.Loop(); i++ {
					solve(d, systems[i%len(systems)])
				}
			})
		}
		run("gc", system.GlobalCost)
		run("rho", system.LongRunCost)
	}
}
