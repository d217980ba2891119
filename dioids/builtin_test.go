package dioids_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
)

func TestTable1(t *testing.T) {
	rows := [][5]string{
		{"min-max", "inf", "-inf", "-inf", "selective, double-idempotent, distributive"},
		{"max-min", "-inf", "inf", "inf", "selective, double-idempotent, distributive"},
		{"intersect-union:a,b", "{a,b}", "{}", "{}", "double-idempotent, distributive"},
		{"union-intersect:a,b", "{}", "{a,b}", "{a,b}", "double-idempotent, distributive"},
		{"min-plus-vector:2", "inf", "(0,0)", "(0,0)", "cancellative, distributive"},
		{"max-times", "0", "1", "inf", "selective, distributive"},
		{"max-plus", "-inf", "0", "inf", "selective, distributive"},
		{"min-plus", "inf", "0", "-inf", "selective, distributive"},
	}
	require.Len(t, dioids.Names(), len(rows))
	for i, row := range rows {
		d := lookup(t, row[0])
		assert.True(t, strings.HasPrefix(row[0], dioids.Names()[i]))
		assert.Equal(t, row, [5]string{d.String(), d.Zero().String(), d.One().String(), d.Top().String(), d.Class().String()})
		assert.True(t, d.Equal(d.Zero(), d.Times(d.Zero(), d.Top())), "⊥ absorbs ⊤ in %s", d)
	}
}

func TestKnownValues(t *testing.T) {
	// The dioid, a, b, and then a ⊕ b, a ⊗ b, a ∧ b, a\b, a* and √a.
	for _, row := range [][9]string{
		{"max-plus", "-inf", "-1", "-1", "-inf", "-inf", "inf", "0", "-inf"},
		{"max-plus", "2", "16777216", "16777216", "16777218", "2", "16777214", "inf", "1"},
		{"max-plus", "inf", "3", "inf", "inf", "3", "-inf", "inf", "inf"},
		{"min-plus", "15", "25", "15", "40", "25", "10", "0", "15/2"},
		{"min-plus", "-5", "inf", "-5", "inf", "inf", "inf", "-inf", "-5/2"},
		{"max-min", "3", "2", "3", "2", "2", "2", "inf", "3"},
		{"min-max", "3", "2", "2", "3", "3", "-inf", "-inf", "3"},
		{"max-times", "0", "inf", "inf", "0", "0", "inf", "1", "0"},
		{"max-times", "2^(1/2)", "3^(1/3)", "3^(1/3)", "72^(1/6)", "2^(1/2)", "(9/8)^(1/6)", "inf", "2^(1/4)"},
		{"max-times", "(1/2)^(1/2)", "8^(1/2)", "8^(1/2)", "2", "(1/2)^(1/2)", "4", "1", "(1/2)^(1/4)"},
		{"union-intersect:a,b,c", "{a,b}", "{b}", "{a,b}", "{b}", "{b}", "{b,c}", "{a,b,c}", "{a,b}"},
		{"intersect-union:a,b,c", "{a,b}", "{b,c}", "{b}", "{a,b,c}", "{a,b,c}", "{c}", "{}", "{a,b}"},
		{"min-plus-vector:2", "(1,5)", "(3,2)", "(1,2)", "(4,7)", "(3,5)", "(2,0)", "(0,0)", "(1/2,5/2)"},
	} {
		d := lookup(t, row[0])
		a, b := parse(t, d, row[1]), parse(t, d, row[2])
		got := fmt.Sprint(d.Plus(a, b), d.Times(a, b), d.Meet(a, b), d.Residual(a, b), d.Star(a), d.Root(a, 2))
		assert.Equal(t, strings.Join(row[3:], " "), got, "%s and %s in %s", a, b, d)
	}
}

func TestSetsBeyondOneWord(t *testing.T) {
	for _, size := range []int{64, 65, 200} {
		universe := make([]string, size)
		for i := range universe {
			universe[i] = fmt.Sprint("p", i)
		}
		d, err := dioids.IntersectUnion(universe...)
		require.NoError(t, err)
		last := universe[size-1]
		a, b := parse(t, d, "{p0,"+last+"}"), parse(t, d, "{p1,"+last+"}")
		assert.Equal(t, "{"+last+"} {p0,p1,"+last+"} {p1}", fmt.Sprint(d.Plus(a, b), d.Times(a, b), d.Residual(a, b)))
		assert.False(t, d.Equal(a, b))
		assert.True(t, d.Equal(a, d.Plus(a, d.Zero())))
	}
}

func TestLookupNamesTheCause(t *testing.T) {
	for spec, cause := range map[string]string{
		"maxplus": "unknown dioid", "max-plus:2": "takes no parameter", "union-intersect": "as in union-intersect:a,b,c",
		"union-intersect:": "from 1 to 4096", "union-intersect:a,a": `"a" twice`, "union-intersect:a,{": "name 2",
		"min-plus-vector:x": "not a whole number", "min-plus-vector:0": "from 1 to 1024", "min-plus-vector:99999999999999999999": "from 1 to 1024",
	} {
		_, err := dioids.Lookup(spec)
		assert.ErrorContains(t, err, cause, spec)
	}
}

type reachability struct{}

func (reachability) Zero() bool           { return false }
func (reachability) One() bool            { return true }
func (reachability) Plus(a, b bool) bool  { return a || b }
func (reachability) Times(a, b bool) bool { return a && b }
func (reachability) Equal(a, b bool) bool { return a == b }
func (reachability) Star(bool) bool       { return true }

func TestAbilitiesFollowTheMethods(t *testing.T) {
	assert.Equal(t, dioids.HasStar, dioids.Abilities(reachability{}))
	assert.Equal(t, "Top, Root, Star, Meet, Residual, Parse", dioids.Abilities(dioids.MaxPlus).String())
	assert.False(t, dioids.Is(reachability{}, dioids.Selective))
	assert.Equal(t, "dioids_test.reachability", dioids.Name(reachability{}))
}

func Example() {
	d := dioids.MaxTimes
	growth := d.Times(dioids.Int(3), dioids.Frac(1, 2))
	mean := d.Root(growth, 2)
	fmt.Println(growth, mean, dioids.Leq(d, mean, dioids.Frac(5, 4)))
	// Output: 3/2 (3/2)^(1/2) true
}
