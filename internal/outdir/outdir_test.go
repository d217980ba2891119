package outdir

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws/finding"
	"github.com/costdioid/fuzzcheck/reports"
)

func TestOnlyTheToolsOwnReportsAreReplaced(t *testing.T) {
	dir, report := t.TempDir(), &reports.Run{Header: reports.NewHeader()}
	require.NoError(t, New(dir).WriteReports(report))
	require.NoError(t, New(dir).WriteReports(report))

	mine := filepath.Join(dir, "summary.md")
	require.NoError(t, os.WriteFile(mine, []byte("my notes on fuzzcheck"), 0o600))
	assert.ErrorContains(t, New(dir).WriteReports(report), "summary.md: a file of that name is there that fuzzcheck did not write")
	data, err := os.ReadFile(mine)
	require.NoError(t, err)
	assert.Equal(t, "my notes on fuzzcheck", string(data))
}

func TestOnlyThisRunsFindingsAreRetired(t *testing.T) {
	dir := t.TempDir()
	save := func(d *Dir, claim string) string {
		path, err := d.Save(&finding.Finding{Version: finding.Version, Claim: claim})
		require.NoError(t, err)
		return path
	}
	earlier := save(New(dir), "earlier")
	d := New(dir)
	require.Equal(t, earlier, save(d, "earlier"))
	replaced, kept := save(d, "replaced"), save(d, "kept")
	d.Retire(map[string]bool{kept: true})
	assert.FileExists(t, earlier)
	assert.FileExists(t, kept)
	assert.NoFileExists(t, replaced)
}

func TestAShellReadsTheReplayCommandAsItWasMeant(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("no bash")
	}
	for _, text := range []string{"plain", "a b", "it's", "$(echo x) `y` \\", "#hash", "~", "*", "line\nbreak \x1b[2J 'é'"} {
		command := ReplayCommand(text, text)
		assert.Equal(t, command, finding.Printable(command))
		out, err := exec.CommandContext(t.Context(), "bash", "-c", `fuzzcheck() { printf '%s\0' "$@"; }; `+command).Output()
		require.NoError(t, err)
		assert.Equal(t, []string{"replay", text, "--subject", text, ""}, strings.Split(string(out), "\x00"))
	}
	assert.Equal(t, "fuzzcheck replay ./-x", ReplayCommand("-x", ""))
}
