package campaign

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/finding"
	"github.com/costdioid/fuzzcheck/reports"
)

const checkpointName = "checkpoint.json"

// A checkpoint is the whole state of a campaign. Reports, resuming and merging
// need nothing else.
type checkpoint struct {
	reports.Header
	Release  string        `json:"release"` // of the tool
	Plan     Plan          `json:"plan"`
	Finished bool          `json:"finished"`
	Elapsed  time.Duration `json:"elapsed_ns"`
	Notes    []string      `json:"notes,omitempty"`
	Problems []string      `json:"problems,omitempty"`
	Cells    []cell        `json:"cells"`
}

// A cell is the progress of one search.
type cell struct {
	Claim         string `json:"claim"`
	Dioid         string `json:"dioid"`
	Nontrivial    string `json:"nontrivial_if,omitempty"`
	NotApplicable string `json:"not_applicable,omitempty"`
	Extension     string `json:"extension,omitempty"`
	Scope         string `json:"scope,omitempty"`
	LastRank      int    `json:"last_rank"`

	// Done is how many of the shard's cases have been checked, without a gap.
	Done   uint64       `json:"done"`
	Stages []stageTally `json:"stages,omitempty"`
	// Skip is the reason of a skipped case: the greatest, which shards agree on.
	Skip string `json:"skip,omitempty"`
	// Strain adds up the hangs and crashes, which end the cell at maxStrain.
	Strain  int     `json:"strain,omitempty"`
	Catches []catch `json:"catches,omitempty"`
}

type stageTally struct {
	Rank int `json:"rank"`
	laws.Tally
}

// A catch is one of the first violations of its kind in a cell.
type catch struct {
	Number  uint64 `json:"number"`
	Rank    int    `json:"rank"`
	Measure []int  `json:"measure"`
	Shrunk  bool   `json:"shrunk"`
	// Replayed says that it is no case of the search, but an earlier finding.
	Replayed bool             `json:"replayed,omitempty"`
	Finding  *finding.Finding `json:"finding"`
}

func (c catch) kind() string { return c.Finding.Witness.Kind }

// count adds to the tally of a stage.
func (c *cell) count(rank int, tally laws.Tally) {
	i := slices.IndexFunc(c.Stages, func(s stageTally) bool { return s.Rank == rank })
	if i < 0 {
		i, c.Stages = len(c.Stages), append(c.Stages, stageTally{Rank: rank})
	}
	c.Stages[i].Add(tally)
}

// clone returns a copy that later progress does not change.
func (c *checkpoint) clone() *checkpoint {
	copied := *c
	copied.Cells = slices.Clone(c.Cells)
	for i, old := range c.Cells {
		copied.Cells[i].Stages, copied.Cells[i].Catches = slices.Clone(old.Stages), slices.Clone(old.Catches)
	}
	return &copied
}

func readCheckpoint(dir string) (*checkpoint, error) {
	path := filepath.Join(dir, checkpointName)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	c := new(checkpoint)
	if err = json.Unmarshal(data, &c.Header); err == nil && c.Version != reports.Version {
		return nil, fmt.Errorf("%s: the checkpoint has version %d, and this fuzzcheck reads version %d", path, c.Version, reports.Version)
	}
	if err == nil {
		err = json.Unmarshal(data, c)
	}
	if err == nil {
		err = c.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: the checkpoint is damaged: %w", path, err)
	}
	return c, nil
}

func (c *checkpoint) validate() error {
	if c.Plan.Shard < 0 || c.Plan.Shard >= c.Plan.Shards || c.Plan.Shards > MaxShards {
		return fmt.Errorf("there is no shard %d/%d", c.Plan.Shard, c.Plan.Shards)
	}
	for _, cell := range c.Cells {
		if slices.ContainsFunc(cell.Catches, func(c catch) bool { return c.Finding == nil }) {
			return errors.New("a violation of " + cell.Claim + " has no finding")
		}
	}
	return nil
}

// MaxShards is the most shards of one campaign.
const MaxShards = 1 << 20

// differences names the settings in which c differs from other.
func (c *checkpoint) differences(other *checkpoint) (found []string) {
	theirs := other.Plan.settings()
	for i, ours := range c.Plan.settings() {
		if ours != theirs[i] {
			found = append(found, fmt.Sprintf("%s is %q, not %q", ours[0], ours[1], theirs[i][1]))
		}
	}
	if !slices.EqualFunc(c.Cells, other.Cells, func(a, b cell) bool { return a.Claim == b.Claim && a.Dioid == b.Dioid }) {
		found = append(found, "the claims or dioids differ")
	}
	return found
}

// SavedPlan returns the plan of the checkpoint in dir, and whether it was carried
// out. If there is none, the error is [fs.ErrNotExist].
func SavedPlan(dir string) (plan Plan, finished bool, err error) {
	c, err := readCheckpoint(dir)
	if err != nil {
		return Plan{}, false, err
	}
	return c.Plan, c.Finished, nil
}
