package shrink_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/matrix"
	"github.com/costdioid/fuzzcheck/gen"
)

func TestMatricesShrinkTogether(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MaxPlus),
		draw: func(g *gen.Gen[cost]) costCase {
			return costCase{Matrices: []matrix.Matrix[cost]{g.Matrix(g.Size, g.Size), g.Matrix(g.Size, g.Size)}, Exponent: 9}
		},
		fails: func(c costCase) bool {
			d, a, b := c.Dioid, c.Matrices[0], c.Matrices[1]
			return c.Exponent >= 3 && !matrix.Equal(d, matrix.Times(d, a, b), matrix.Times(d, b, a))
		},
		describe: func(c costCase) string {
			entries := slices.DeleteFunc(c.Costs(), func(q cost) bool { return q.IsInf(-1) })
			return fmt.Sprint(c.Matrices[0].Rows, c.Matrices[1].Cols, entries, c.Exponent)
		},
		want: "2 2 [0 0] 3",
	}.require(t)
}

func TestALatticeShrinksToTheDiamondOrThePentagon(t *testing.T) {
	goal[cost]{
		family: gen.Of(dioids.MaxPlus),
		draw: func(g *gen.Gen[cost]) costCase {
			k := gen.Connection(g, g.Size)
			return costCase{Connection: &k, Sets: [][]string{k.Points}}
		},
		fails: func(c costCase) bool { return !c.Connection.Lattice.IsDistributive() && len(c.Sets[0]) >= 2 },
		describe: func(c costCase) string {
			return fmt.Sprint(c.Connection.Lattice.Len(), c.Connection.Image, len(c.Sets[0]))
		},
		want: "5 [0] 2",
	}.require(t)
}
