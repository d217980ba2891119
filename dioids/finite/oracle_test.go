package finite_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/dioids/finite"
)

// This file finds cost dioids from their definition, and shares no code with
// the search that it checks.

// A grid is an operation on 0 to n-1.
type grid [][]int

func newGrid(n int, entry func(a, b int) int) grid {
	g := make(grid, n)
	for a := range g {
		g[a] = make([]int, n)
		for b := range g[a] {
			g[a][b] = entry(a, b)
		}
	}
	return g
}

func grids(d *finite.Dioid) (plus, times grid) {
	e := d.Elements()
	return newGrid(len(e), func(a, b int) int { return d.Plus(e[a], e[b]).Index() }),
		newGrid(len(e), func(a, b int) int { return d.Times(e[a], e[b]).Index() })
}

func tableOf(plus, times grid) finite.Table {
	var t finite.Table
	for a := range plus {
		t.Elements = append(t.Elements, fmt.Sprint("x", a))
	}
	spell := func(g grid) [][]string {
		rows := make([][]string, len(g))
		for a := range g {
			for _, c := range g[a] {
				rows[a] = append(rows[a], t.Elements[c])
			}
		}
		return rows
	}
	t.Plus, t.Times = spell(plus), spell(times)
	return t
}

// fill calls found with each way to fill the cells of g that hold -1 so that g
// is commutative and associative. A cell takes the values that allowed admits.
func fill(g grid, allowed func(a, b int) bool, found func()) {
	for a := range g {
		if b := slices.Index(g[a], -1); b >= 0 {
			for c := range g {
				g[a][b], g[b][a] = c, c
				if allowed(a, b) && associative(g) {
					fill(g, allowed, found)
				}
			}
			g[a][b], g[b][a] = -1, -1
			return
		}
	}
	found()
}

// associative and distributes ignore the equations that meet an empty cell.
func associative(g grid) bool {
	for a := range g {
		for b, ab := range g[a] {
			for c, bc := range g[b] {
				if ab >= 0 && bc >= 0 && differ(g[ab][c], g[a][bc]) {
					return false
				}
			}
		}
	}
	return true
}

func distributes(plus, times grid) bool {
	for b := range plus {
		for c, sum := range plus[b][:b] {
			for _, by := range times {
				if sum >= 0 && differ(by[sum], plus[by[b]][by[c]]) {
					return false
				}
			}
		}
	}
	return true
}

func differ(a, b int) bool { return a != b && a >= 0 && b >= 0 }

// bruteForce returns the keys of all doubly idempotent semirings on n elements.
// It numbers them so that a ⊗ b is at most a and b, with ⊥ first and e last.
func bruteForce(n int) map[string]bool {
	keys := map[string]bool{}
	times := newGrid(n, func(a, b int) int {
		if a == b || min(a, b) == 0 || max(a, b) == n-1 {
			return min(a, b)
		}
		return -1
	})
	plus := newGrid(n, func(a, b int) int {
		if a == b || min(a, b) == 0 {
			return max(a, b)
		}
		return -1
	})
	products := map[string]bool{}
	fill(times, func(a, b int) bool { return times[a][b] <= min(a, b) }, func() {
		if k := key(times, times); !products[k] {
			products[k] = true
			fill(plus, func(int, int) bool { return distributes(plus, times) }, func() { keys[key(plus, times)] = true })
		}
	})
	return keys
}

// key is equal for two pairs of tables exactly when they are isomorphic. It is
// the least spelling over all numberings that sort the elements by how often
// each occurs in the tables.
func key(plus, times grid) string {
	n := len(plus)
	weight := make([]int, n)
	for a := range n {
		for b := range n {
			weight[plus[a][b]] += n * n
			weight[times[a][b]]++
		}
	}
	sorted := slices.Sorted(slices.Values(weight))

	var least string
	var order []int
	var try func()
	try = func() {
		if len(order) == n {
			if text := spelling(plus, times, order); least == "" || text < least {
				least = text
			}
			return
		}
		for a := range n {
			if weight[a] == sorted[len(order)] && !slices.Contains(order, a) {
				order = append(order, a)
				try()
				order = order[:len(order)-1]
			}
		}
	}
	try()
	return least
}

func spelling(plus, times grid, order []int) string {
	letter := make([]byte, len(order))
	for i, a := range order {
		letter[a] = 'a' + byte(i)
	}
	var text strings.Builder
	for i, a := range order {
		for _, b := range order[:i+1] {
			text.WriteByte(letter[plus[a][b]])
			text.WriteByte(letter[times[a][b]])
		}
	}
	return text.String()
}
