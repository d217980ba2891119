package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
)

const booleans = `{"elements": ["no", "yes"], "plus": [["no", "yes"], ["yes", "yes"]], "times": [["no", "no"], ["no", "yes"]]}`

func TestReadDioid(t *testing.T) {
	d, err := ReadDioid("Union-Intersect:a,B")
	require.NoError(t, err)
	assert.Equal(t, "union-intersect:a,B", d.String())

	_, err = ReadDioid("min-plus-vector")
	var parameter *dioids.ParameterError
	assert.ErrorAs(t, err, &parameter)

	for spec, want := range map[string]string{
		"max_plus":         `did you mean "max-plus"?`,
		"union-intersct:a": `did you mean "union-intersect"?`,
		"tropical":         "give one of min-max, max-min",
		"":                 "unknown dioid",
		"finite:5":         `"finite:5" stands for many dioids`,
		"absent.json":      "dioid absent.json: ",
	} {
		_, err := ReadDioid(spec)
		assert.ErrorContains(t, err, want)
	}
}

func TestDioidTable(t *testing.T) {
	read := func(table string) (dioids.Builtin, error) {
		return files{"d.json": table}.reader(Options{}).dioid("d.json", "")
	}
	d, err := read(booleans)
	require.NoError(t, err)
	assert.Equal(t, "yes", d.One().String())
	for want, table := range map[string]string{
		"d.json:1:1: ":                          strings.Replace(booleans, `["yes", "yes"]`, `["yes", "no"]`, 1),
		`did you mean "times"?`:                 strings.Replace(booleans, "times", "time", 1),
		`needs "plus"`:                          `{"elements": []}`,
		"plus[0][0]: want an element, not null": strings.Replace(booleans, `[["no"`, `[[null`, 1),
	} {
		_, err := read(table)
		assert.ErrorContains(t, err, want)
	}
}

func TestDioidOfAFile(t *testing.T) {
	system := func(dioid string) string { return `{"dioid": ` + dioid + `, "transitions": [["a", "a", "yes"]]}` }
	disk := files{
		"dir/d.json": booleans, "dir/c.json": system(`"d.json"`), "inline.json": system(booleans), "alpha.csv": "a,a",
		"other.json": system(strings.NewReplacer(`"plus"`, `"times"`, `"times"`, `"plus"`).Replace(booleans)),
		"plus.json":  `{"dioid": "max-plus", "transitions": [["a", "a", 1]]}`,
	}
	m, err := disk.reader(Options{}).files("dir/c.json", "inline.json", "alpha.csv")
	require.NoError(t, err)
	assert.Equal(t, "a>a:yes", steps(m.Abstract))

	_, err = disk.reader(Options{}).files("dir/c.json", "other.json", "alpha.csv")
	assert.ErrorContains(t, err, "other.json:1:11: dioid: the dioid is not that of the concrete system")

	s, err := disk.reader(Options{Dioid: "min-plus"}).system("plus.json")
	require.NoError(t, err)
	assert.Equal(t, dioids.MinPlus, s.Dioid)
	assert.Contains(t, s.Notes, "--dioid replaces the dioid that plus.json names")
}
