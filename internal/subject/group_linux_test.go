package subject

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws"
)

// requireDead waits for the processes that a file lists to end.
func requireDead(t *testing.T, pids string) {
	t.Helper()
	all := lines(t, pids)
	require.Len(t, all, 2, "the subject and its child")
	for _, pid := range all {
		require.Eventually(t, func() bool {
			stat, err := os.ReadFile("/proc/" + pid + "/stat")
			return err != nil || strings.Contains(string(stat), ") Z ")
		}, 30*time.Second, 5*time.Millisecond, "process %s lives", pid)
	}
}

func TestCloseLeavesNoProcess(t *testing.T) {
	t.Parallel()
	pids := filepath.Join(t.TempDir(), "pids")
	s := start(t, hello("max-plus", `"plus"`), "child", "stubborn", "pids="+pids)
	s.Close()
	requireDead(t, pids)
	assert.Equal(t, interrupted, eval(t, claim(t, s, "subject/plus"), values("1", "2")).Skipped)
}

func TestCancelEndsCallsAndProcesses(t *testing.T) {
	t.Parallel()
	pids, requests := filepath.Join(t.TempDir(), "pids"), filepath.Join(t.TempDir(), "requests")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, err := Start(ctx, command(hello("max-plus", `"plus"`), "child", "hang", "pids="+pids, "requests="+requests), Options{Timeout: time.Hour, Processes: 1})
	require.NoError(t, err)
	defer s.Close()
	search, outcomes := laws.Random(claim(t, s, "subject/plus"), 1, 2), make(chan laws.Outcome)
	for k := range search.Len() { // one is in flight, and one waits for the process
		go func() {
			_, o := search.Try(k)
			outcomes <- o
		}()
	}
	require.Eventually(t, func() bool { _, err := os.Stat(requests); return err == nil }, 30*time.Second, time.Millisecond)
	cancel()
	for range search.Len() {
		assert.Equal(t, laws.Outcome{Skipped: interrupted}, <-outcomes)
	}
	requireDead(t, pids)
}

func TestSubjectsDieWithTheHarness(t *testing.T) {
	const variable = "FUZZCHECK_TEST_PIDS"
	if pids := os.Getenv(variable); pids != "" {
		start(t, hello("max-plus", ``), "child", "deaf", "pids="+pids)
		fmt.Println("started")
		time.Sleep(time.Minute)
		return
	}
	t.Parallel()
	pids := filepath.Join(t.TempDir(), "pids")
	harness := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	harness.Env = append(os.Environ(), variable+"="+pids)
	out, err := harness.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, harness.Start())
	line, _ := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, harness.Process.Kill())
	require.Error(t, harness.Wait())
	require.Equal(t, "started\n", line)
	requireDead(t, pids)
}

func TestProcessorWaitsCoverTheGroup(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat("/proc/self/schedstat"); err != nil {
		t.Skip("this kernel keeps no scheduler statistics")
	}
	pids := filepath.Join(t.TempDir(), "pids")
	s := start(t, hello("max-plus", ``), "child", "pids="+pids)
	waits := processorWaits(s.pool.idle[0].cmd.Process.Pid)
	for _, pid := range lines(t, pids) {
		assert.Contains(t, waits, fmt.Sprintf("/proc/%s/task/%[1]s/schedstat", pid))
	}
	assert.NotContains(t, waits, fmt.Sprintf("/proc/%d/task/%[1]d/schedstat", os.Getpid()))
}
