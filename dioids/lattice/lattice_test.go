package lattice_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/lattice"
)

// order reads pairs of one-letter names, as in "0a a1".
func order(text string) (pairs [][2]string) {
	for _, pair := range strings.Fields(text) {
		pairs = append(pairs, [2]string{pair[:1], pair[1:]})
	}
	return pairs
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestShapes(t *testing.T) {
	for text, want := range map[string]string{
		"00":                "0 irreducibles, distributive true, atomistic true",
		"b1 ab 0a":          "3 irreducibles, distributive true, atomistic false",
		"0a 0b a1 b1 01":    "2 irreducibles, distributive true, atomistic true",
		"0a 0b 0c a1 b1 c1": "3 irreducibles, distributive false, atomistic true",
		"0a ab b1 0c c1":    "3 irreducibles, distributive false, atomistic false",
	} {
		l := must(lattice.New(order(text)))
		assert.Equal(t, want, fmt.Sprintf("%d irreducibles, distributive %t, atomistic %t", len(l.Irreducibles()), l.IsDistributive(), l.IsAtomistic()), text)
		assert.ElementsMatch(t, l.Order(), must(lattice.New(l.Order())).Order())
	}
}

func TestNewNamesWhatIsWrong(t *testing.T) {
	for text, cause := range map[string]string{
		"":                        "at least one element",
		"ab bc ca":                "not an order",
		"a1 b1":                   `"a" and "b" have no common lower bound`,
		"0a 0b":                   `"a" and "b" have no least upper bound`,
		"0a 0b ac ad bc bd c1 d1": `"a" and "b" have no least upper bound`,
	} {
		_, err := lattice.New(order(text))
		assert.ErrorContains(t, err, cause, text)
	}
}

func TestJoinAndMeetAreBounds(t *testing.T) {
	l := must(lattice.Intervals(0, 11)).Lattice // more elements than one word holds
	require.Greater(t, l.Len(), 64)
	for x := range l.Len() {
		for y := range l.Len() {
			for z := range l.Len() {
				if l.Leq(l.Join(x, y), z) != (l.Leq(x, z) && l.Leq(y, z)) || l.Leq(z, l.Meet(x, y)) != (l.Leq(z, x) && l.Leq(z, y)) {
					t.Fatal(l.Name(x), l.Name(y), l.Name(z))
				}
			}
		}
	}
}

func TestEvenIntervalsOfThePaper(t *testing.T) {
	for n := 0; n <= 8; n += 2 {
		assert.Equal(t, (n+1)*(n+2)/2+1, must(lattice.EvenIntervals(n)).Lattice.Len())
	}
	c := must(lattice.EvenIntervals(2))
	l := c.Lattice
	assert.False(t, l.IsDistributive())
	assert.Equal(t, "[-2,0]", l.Name(c.Image[slices.Index(c.Points, "-1")]))
	assert.Equal(t, abstraction.Alpha{{0}, {0, 1}, {1}, {1, 2}, {2}}, c.Linear(), "the columns of Figure 1(c)")

	ends := c.Alpha1([]bool{true, false, false, false, true})
	assert.Equal(t, []bool{true, false, true}, ends)
	assert.Equal(t, []bool{true, true, true}, l.Iota(l.Pi(ends)), "π∘α₁ is not linear")
	assert.Equal(t, []bool{true, true, true, false, false}, c.Gamma1([]bool{true, true, false}))
}

func TestReadyMadeDomains(t *testing.T) {
	signs, parity := must(lattice.Signs(-2, 2)), must(lattice.Parity(-2, 2))
	for want, c := range map[string]lattice.Connection{
		"≠0 [true true false true true]":         signs,
		"odd [false true false true false]":      parity,
		"⊤ [true true true true true]":           must(lattice.Constants(-2, 2)),
		"[-1,1] [false true true true false]":    must(lattice.Intervals(-2, 2)),
		"(≠0,odd) [false true false true false]": must(lattice.Product(signs, parity)),
	} {
		x := c.Alpha([]bool{false, true, false, true, false})
		assert.Equal(t, want, fmt.Sprint(c.Lattice.Name(x), " ", c.Gamma(x)))
	}
	_, err := lattice.Product(signs, must(lattice.Parity(0, 4)))
	assert.ErrorContains(t, err, "same points")
	_, err = lattice.Intervals(0, 1000)
	assert.ErrorContains(t, err, "from 1 to 90")
	_, err = lattice.Signs(1, 0)
	assert.ErrorContains(t, err, "from 1 to 0")
	_, err = lattice.EvenIntervals(3)
	assert.ErrorContains(t, err, "even bound")
}

func ExampleEvenIntervals() {
	c, _ := lattice.EvenIntervals(2)
	for p, image := range c.Linear() {
		fmt.Println(c.Points[p], c.Lattice.Name(c.Image[p]), image)
	}
	// Output:
	// -2 [-2] [0]
	// -1 [-2,0] [0 1]
	// 0 [0] [1]
	// 1 [0,2] [1 2]
	// 2 [2] [2]
}
