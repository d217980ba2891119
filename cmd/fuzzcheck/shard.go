package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/costdioid/fuzzcheck/internal/campaign"
)

// parseShard reads I/N, or for "auto" the variables of a scheduler.
func parseShard(text string, given bool, getenv func(string) string) (index, count int, err error) {
	switch {
	case !given:
		return 0, 1, nil
	case strings.EqualFold(text, "auto"):
		if index, count, err = detectShard(getenv); err != nil {
			return 0, 0, fmt.Errorf("--shard auto: %w", err)
		}
	default:
		i, n, _ := strings.Cut(text, "/")
		var errIndex, errCount error
		index, errIndex = strconv.Atoi(i)
		if count, errCount = strconv.Atoi(n); errIndex != nil || errCount != nil {
			return 0, 0, fmt.Errorf("--shard %q: want I/N, such as 0/4, or auto", text)
		}
	}
	if index < 0 || index >= count || count > campaign.MaxShards {
		return 0, 0, fmt.Errorf("--shard %s: there is no shard %d/%d; shards count from 0 to N-1, and N is at most %d", text, index, count, campaign.MaxShards)
	}
	return index, count, nil
}

func detectShard(getenv func(string) string) (index, count int, err error) {
	number := func(name, fallback string) int {
		text := cmp.Or(getenv(name), fallback)
		n, bad := strconv.Atoi(text)
		if bad != nil && err == nil {
			err = fmt.Errorf("%s is %q, which is no number", name, text)
		}
		return n
	}
	switch {
	case getenv("SLURM_ARRAY_TASK_ID") != "":
		id, first, step := number("SLURM_ARRAY_TASK_ID", ""), number("SLURM_ARRAY_TASK_MIN", "0"), max(1, number("SLURM_ARRAY_TASK_STEP", "1"))
		if getenv("SLURM_ARRAY_TASK_MAX") == "" {
			count = number("SLURM_ARRAY_TASK_COUNT", "")
			return (id - first) / step, count, err
		}
		count = (number("SLURM_ARRAY_TASK_MAX", "")-first)/step + 1
		if (number("SLURM_ARRAY_TASK_COUNT", strconv.Itoa(count)) != count || (id-first)%step != 0) && err == nil {
			err = errors.New("the Slurm array has gaps; use a plain range, or give --shard I/N")
		}
		return (id - first) / step, count, err
	case getenv("CI_NODE_INDEX") != "":
		index, count = number("CI_NODE_INDEX", "")-1, number("CI_NODE_TOTAL", "") // GitLab counts from 1
		return index, count, err
	case getenv("CI_NODE_TOTAL") == "1": // a GitLab job without "parallel"
		return 0, 1, nil
	}
	return 0, 0, errors.New("neither SLURM_ARRAY_TASK_ID nor CI_NODE_INDEX is set")
}
