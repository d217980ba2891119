package campaign

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/internal/formats"
	"github.com/costdioid/fuzzcheck/laws/finding"
)

// replayEarlier replays the findings in dir that are about the campaign's own
// claims, hypotheses and dioids, and makes a catch of each that still fails.
func replayEarlier(ctx context.Context, state *checkpoint, searches []*Search, dir string) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be used fails at the first write
	replayed, failing := 0, 0
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".json" || ctx.Err() != nil {
			continue
		}
		f, err := ReadFinding(filepath.Join(dir, entry.Name()))
		if err != nil {
			state.Notes = append(state.Notes, "not replayed: "+err.Error())
			continue
		}
		for i, search := range searches {
			law := &search.Law
			if f.Claim != law.ID || !slices.Equal(f.Dropped, law.Dropped()) || (f.Subject == "") != (state.Plan.Subject == "") {
				continue
			}
			at := slices.IndexFunc(law.Family().Dioids(), func(d dioids.Dioid[dioids.Cost]) bool { return finding.DioidOf(d).Equal(f.Dioid) })
			if at < 0 {
				continue
			}
			c, err := finding.Case(f, law.Family().Dioids()[at])
			if err != nil {
				state.Notes = append(state.Notes, fmt.Sprintf("not replayed: %s: %v", entry.Name(), err))
				continue
			}
			if !law.Family().Admits(c) {
				continue
			}
			replayed++
			if v := law.Eval(c).Violation; v != nil {
				now := finding.New(*law, failure{Case: c, Violation: v})
				now.Seed, now.Case, now.Subject = f.Seed, f.Case, state.Plan.Subject
				state.Cells[i].Catches = append(state.Cells[i].Catches, catch{Measure: c.Measure(), Shrunk: true, Replayed: true, Finding: now})
				failing++
			}
		}
	}
	if replayed > 0 {
		state.Notes = append(state.Notes, fmt.Sprintf("earlier findings in %s: %d replayed first, %d still failing", dir, replayed, failing))
	}
}

// ReadFinding reads the finding in a file. Its errors name the file.
func ReadFinding(path string) (*finding.Finding, error) {
	data, err := formats.ReadText(path)
	if err != nil {
		return nil, err
	}
	f, err := finding.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}
