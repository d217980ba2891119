package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/internal/outdir"
	"github.com/costdioid/fuzzcheck/reports"
)

// Merge joins the output folders of shards into the report of one run, and
// writes it to out with its findings. Shards that are missing or unfinished are
// problems of the report, which then cannot pass. Repeated or mismatched ones
// are an error. As with [Run], an error of writing comes beside the report.
func Merge(dirs []string, out string) (*reports.Run, error) {
	folder := outdir.New(out)
	shards, problems, err := readShards(dirs, out)
	if err != nil {
		if !slices.ContainsFunc(dirs, func(dir string) bool { return sameFolder(dir, out) }) {
			folder.Withdraw()
		}
		return nil, err
	}
	merged := shards[0].clone()
	merged.Plan.Shard, merged.Plan.Shards = 0, 1
	for _, shard := range shards[1:] {
		merged.Finished = merged.Finished && shard.Finished
		merged.Notes, merged.Problems = append(merged.Notes, shard.Notes...), append(merged.Problems, shard.Problems...)
		for i, theirs := range shard.Cells {
			ours := &merged.Cells[i]
			ours.Skip, ours.Strain = max(ours.Skip, theirs.Skip), max(ours.Strain, theirs.Strain)
			ours.Catches = append(ours.Catches, theirs.Catches...)
			for _, stage := range theirs.Stages {
				ours.count(stage.Rank, stage.Tally)
			}
		}
	}
	merged.Problems = append(problems, merged.Problems...)
	report, err := merged.summarise(folder)
	return report, cmp.Or(err, folder.WriteReports(report))
}

type shard struct {
	*checkpoint
	dir string
}

// readShards returns at least one shard, in order.
func readShards(dirs []string, out string) (shards []shard, problems []string, err error) {
	var empty, conflicts []string
	for _, dir := range dirs {
		c, err := readCheckpoint(dir)
		switch {
		case errors.Is(err, fs.ErrNotExist) && sameFolder(dir, out): // a pattern matched an earlier merge
		case errors.Is(err, fs.ErrNotExist):
			empty = append(empty, fmt.Sprintf("%s holds no %s", dir, checkpointName))
		case err != nil:
			return nil, nil, err
		case sameFolder(dir, out):
			return nil, nil, fmt.Errorf("--out %s is the folder of a shard, whose reports would be lost", out)
		default:
			shards = append(shards, shard{c, dir})
		}
	}
	if shards == nil {
		return nil, nil, fmt.Errorf("no shard to merge: %s", strings.Join(empty, "; "))
	}
	slices.SortStableFunc(shards, func(a, b shard) int { return cmp.Compare(a.Plan.Shard, b.Plan.Shard) })
	first, dirOf := shards[0], map[int]string{}
	for _, s := range shards {
		name := fmt.Sprintf("shard %d/%d in %s", s.Plan.Shard, s.Plan.Shards, s.dir)
		differences := s.differences(first.checkpoint)
		if s.Release != first.Release {
			differences = append(differences, fmt.Sprintf("the release of fuzzcheck is %s, not %s", s.Release, first.Release))
		}
		switch other, repeated := dirOf[s.Plan.Shard]; {
		case differences != nil:
			conflicts = append(conflicts, fmt.Sprintf("%s is mismatched with %s: %s", name, first.dir, strings.Join(differences, ", and ")))
		case repeated:
			conflicts = append(conflicts, fmt.Sprintf("%s is repeated: it is also in %s", name, other))
		default:
			if dirOf[s.Plan.Shard] = s.dir; !s.Finished {
				problems = append(problems, name+" was cut short; finish it with --resume")
			}
		}
	}
	problems = slices.Concat(missing(dirOf, first.Plan.Shards), problems, empty)
	if conflicts != nil {
		return nil, nil, fmt.Errorf("cannot merge: %s", strings.Join(append(conflicts, problems...), "; "))
	}
	return shards, problems, nil
}

// missing names the absent shards, with runs of them as one.
func missing(present map[int]string, shards int) (problems []string) {
	for i := 0; i < shards; i++ {
		first := i
		for i < shards && present[i] == "" {
			i++
		}
		if i-first > 4 {
			problems = append(problems, fmt.Sprintf("shards %d to %d of %d are missing", first, i-1, shards))
			continue
		}
		for absent := first; absent < i; absent++ {
			problems = append(problems, fmt.Sprintf("shard %d/%d is missing", absent, shards))
		}
	}
	return problems
}

func sameFolder(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}
