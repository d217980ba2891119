package draw

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids/finite"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/finding"
)

// covers reads the lines of a Hasse diagram, each from its lower end.
func covers(t *testing.T, p *Picture) (pairs []string) {
	t.Helper()
	root := read(t, p.SVG())
	requireLegible(t, root)
	elements, lines := root.all("element"), root.all("cover")
	passage := map[string]shape{} // the lines that start at no element
	var starts []shape
	for _, line := range lines {
		start, touches := line.all("line")[0].points()[0], false
		for _, e := range elements {
			touches = touches || start.In(e.all("shape")[0].bounds())
		}
		if touches {
			starts = append(starts, line)
		} else {
			passage[start.String()] = line
		}
	}
	for _, line := range starts {
		points := line.all("line")[0].points()
		start, end := points[0], points[len(points)-1]
		for next, more := passage[end.String()]; more; next, more = passage[end.String()] {
			points = next.all("line")[0].points()
			end = points[len(points)-1]
		}
		require.Less(t, end.Y, start.Y)
		pairs = append(pairs, nameAt(t, elements, start)+"<"+nameAt(t, elements, end))
	}
	return pairs
}

func TestDioidOrder(t *testing.T) {
	f := &finding.Finding{
		Dioid: finding.Dioid{Table: &finite.Table{
			Elements: []string{"1", "a", "0", "b"},
			Plus:     [][]string{{"1", "1", "1", "1"}, {"1", "a", "a", "1"}, {"1", "a", "0", "b"}, {"1", "1", "b", "b"}},
		}},
		Witness: *laws.Violated(laws.Side{Expr: "left", Value: "a"}, "≤", laws.Side{Expr: "right", Value: "b"}),
	}
	p := DioidOrder(f)
	assert.ElementsMatch(t, []string{"0<a", "0<b", "a<1", "b<1"}, covers(t, p))
	var marks []string
	for _, element := range read(t, p.SVG()).all("marked") {
		marks = append(marks, element.text("note")+" is "+element.text("name"))
	}
	assert.ElementsMatch(t, []string{"left is a", "right is b"}, marks)
}

func TestLatticeOrder(t *testing.T) {
	pentagon := &finding.Finding{
		Lattice:  [][2]string{{"0", "a"}, {"a", "b"}, {"b", "1"}, {"0", "c"}, {"c", "1"}, {"0", "1"}, {"a", "a"}},
		Concrete: &finding.System{States: []string{"p", "q"}}, Alpha: finding.Alpha{"p": {"c"}, "q": {"c"}},
	}
	p := LatticeOrder(pentagon)
	assert.ElementsMatch(t, []string{"0<a", "a<b", "b<1", "0<c", "c<1"}, covers(t, p))
	assert.Equal(t, "α of p, q", read(t, p.SVG()).text("note"))
	assert.Nil(t, Systems(pentagon))
}

func TestALargeLatticeKeepsItsEndsAndImages(t *testing.T) {
	chain := &finding.Finding{Concrete: &finding.System{States: []string{"p"}}, Alpha: finding.Alpha{"p": {"70"}}}
	for i := range 999 {
		chain.Lattice = append(chain.Lattice, [2]string{fmt.Sprint(i), fmt.Sprint(i + 1)})
	}
	p := LatticeOrder(chain)
	assert.ElementsMatch(t, []string{"0<70", "70<999"}, covers(t, p))
	assert.Equal(t, []string{"The lattice is drawn in part: 3 of its 1,000 elements."}, p.Omitted)
}

func TestNoOrderNoDiagram(t *testing.T) {
	assert.Nil(t, DioidOrder(&finding.Finding{}))
	assert.Nil(t, LatticeOrder(&finding.Finding{}))
	assert.Nil(t, LatticeOrder(&finding.Finding{Lattice: [][2]string{{"a", "b"}, {"b", "a"}}}))
}
