package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParseShard(t *testing.T) {
	for given, want := range map[string]string{
		"2/3": "2/3", "3/3": "no shard 3/3", "-1/3": "no shard", "0/0": "no shard", "1": "want I/N", "auto": "neither",
		"auto S_ID=2 S_MIN=0 S_MAX=3 S_STEP=1 S_COUNT=4": "2/4",
		"auto S_ID=1 S_MIN=1 S_MAX=4 S_COUNT=4":          "0/4",
		"auto S_ID=20 S_MIN=0 S_MAX=30 S_STEP=10":        "2/4",
		"auto S_ID=2 S_COUNT=4":                          "2/4",
		"auto S_ID=7 S_MIN=1 S_MAX=7 S_STEP=1 S_COUNT=3": "has gaps",
		"auto S_ID=x S_COUNT=4":                          `SLURM_ARRAY_TASK_ID is "x"`,
		"auto CI_NODE_INDEX=1 CI_NODE_TOTAL=5":           "0/5",
		"auto CI_NODE_INDEX=0 CI_NODE_TOTAL=5":           "no shard -1/5",
		"auto CI_NODE_TOTAL=1":                           "0/1",
		"auto CI_NODE_INDEX=1":                           "CI_NODE_TOTAL",
	} {
		words, env := strings.Fields(strings.ReplaceAll(given, " S_", " SLURM_ARRAY_TASK_")), map[string]string{}
		for _, word := range words[1:] {
			name, value, _ := strings.Cut(word, "=")
			env[name] = value
		}
		index, count, err := parseShard(words[0], true, func(name string) string { return env[name] })
		if len(want) == 3 {
			assert.Equal(t, want+" <nil>", fmt.Sprintf("%d/%d %v", index, count, err), given)
		} else {
			assert.ErrorContains(t, err, want, given)
		}
	}
}
