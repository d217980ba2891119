package finite_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/finite"
)

// parseTable reads rows that are separated by slashes.
func parseTable(elements, plus, times string) finite.Table {
	rows := func(text string) (rows [][]string) {
		for row := range strings.SplitSeq(text, "/") {
			rows = append(rows, strings.Fields(row))
		}
		return rows
	}
	return finite.Table{Elements: strings.Fields(elements), Plus: rows(plus), Times: rows(times)}
}

func booleans() finite.Table { return parseTable("no yes", "no yes / yes yes", "no no / no yes") }

func subsets(members int) finite.Table {
	return tableOf(
		newGrid(1<<members, func(a, b int) int { return a | b }),
		newGrid(1<<members, func(a, b int) int { return a & b }))
}

func TestNewRejectsBadShapes(t *testing.T) {
	for want, spoil := range map[string]func(*finite.Table){
		"elements: want 2 to 256, got 0":                  func(t *finite.Table) { *t = finite.Table{} },
		"elements: want 2 to 256, got 1":                  func(t *finite.Table) { *t = parseTable("x", "x", "x") },
		"elements: want 2 to 256, got 257":                func(t *finite.Table) { t.Elements = make([]string, 257) },
		"elements[1]: the name is empty":                  func(t *finite.Table) { t.Elements[1] = "" },
		`elements[0]: "no " starts or ends with space`:    func(t *finite.Table) { t.Elements[0] = "no " },
		`elements[0]: "\xff" is not UTF-8`:                func(t *finite.Table) { t.Elements[0] = "\xff" },
		`elements[1]: "no" repeats elements[0]`:           func(t *finite.Table) { t.Elements[1] = "no" },
		"plus: want 2 rows, one for each element, got 1":  func(t *finite.Table) { t.Plus = t.Plus[:1] },
		"times: want 2 rows, one for each element, got 0": func(t *finite.Table) { t.Times = nil },
		"times[1], the row of yes: want 2 entries, got 3": func(t *finite.Table) { t.Times[1] = append(t.Times[1], "no") },
		`plus[0][1], the entry for no and yes: want one of no, yes, got "maybe"`: func(t *finite.Table) {
			t.Plus[0][1] = "maybe"
		},
		`plus[0][1], the entry for no and "a\nb": want one of no, "a\nb", got "yes"`: func(t *finite.Table) {
			t.Elements[1] = "a\nb"
		},
	} {
		table := booleans()
		spoil(&table)
		_, err := finite.New(table)
		assert.EqualError(t, err, want)
	}
}

func TestNewTakesTheLargestTable(t *testing.T) {
	d, err := finite.New(subsets(8))
	require.NoError(t, err)
	assert.Equal(t, "x255", d.Top().String())
	assert.Equal(t, "x255", d.One().String())
	assert.Equal(t, dioids.DoubleIdempotent|dioids.Distributive, d.Class())

	_, err = d.Parse(strings.Repeat("y", 1000))
	require.ErrorContains(t, err, "x15 and 240 more")
	assert.Less(t, len(err.Error()), 200)
}

func TestDioidSharesNothingWithItsCaller(t *testing.T) {
	table := booleans()
	d, err := finite.New(table)
	require.NoError(t, err)
	table.Elements[0], table.Plus[0][0] = "x", "x"
	d.Table().Elements[0] = "x"
	d.Elements()[0] = d.One()
	assert.Equal(t, booleans(), d.Table())
	assert.Equal(t, "no", d.Zero().String())
}
