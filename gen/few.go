package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
)

// fewCosts returns ⊥, e, and then the rest of a table, or else a few costs that
// show how the dioid behaves: ⊤, and costs on either side of e or incomparable
// ones.
func fewCosts(d dioids.Builtin) []dioids.Cost {
	few := []dioids.Cost{d.Zero(), d.One()}
	add := func(costs ...dioids.Cost) {
		for _, q := range costs {
			if !slices.ContainsFunc(few, func(known dioids.Cost) bool { return d.Equal(known, q) }) {
				few = append(few, q)
			}
		}
	}
	switch carrier := d.Carrier(); carrier.Kind {
	case dioids.Numbers:
		add(dioids.Int(1), dioids.Int(-1))
	case dioids.Radicals:
		add(dioids.Int(2), dioids.Frac(1, 2))
	case dioids.Sets:
		for bits := range 1 << min(carrier.Width, 3) {
			add(d.Carrier().Subset(func(i int) bool { return bits>>i&1 == 1 }))
		}
	case dioids.Vectors:
		for bits := range 1 << min(carrier.Width, 2) {
			parts := make([]dioids.Cost, carrier.Width)
			for i := range parts {
				parts[i] = dioids.Int(int64(bits >> i & 1))
			}
			add(dioids.Vector(parts...))
		}
	case dioids.Symbols:
		for _, name := range carrier.Names {
			add(must(d.Parse(name)))
		}
	}
	add(d.Top())
	return few
}
