package draw

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws/finding"
)

var update = flag.Bool("update", false, "rewrite docs/five-elements.svg")

func TestTheREADMEPictureIsCurrent(t *testing.T) {
	const golden = "../../../docs/five-elements.svg"
	paths, err := filepath.Glob("../../findings/linear-rho-without-selective-table-*.json")
	require.NoError(t, err)
	require.Len(t, paths, 1)
	data, err := os.ReadFile(paths[0])
	require.NoError(t, err)
	f, err := finding.Parse(data)
	require.NoError(t, err)

	svg := Poster(f)
	root := read(t, svg)
	assert.Len(t, root.all("element"), 5)
	assert.Len(t, root.all("concrete")[0].all("state"), 1)
	assert.Len(t, root.all("abstract")[0].all("state"), 2)
	if *update {
		require.NoError(t, os.WriteFile(golden, []byte(svg), 0o666))
	}
	want, err := os.ReadFile(golden)
	require.NoError(t, err)
	assert.Equal(t, strings.ReplaceAll(string(want), "\r", ""), svg, "run: go test ./reports/internal/draw -update")
}
