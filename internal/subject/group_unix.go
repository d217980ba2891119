//go:build unix && !linux

package subject

import (
	"os/exec"
	"syscall"
	"time"
)

// startGroup starts cmd in a process group of its own, and returns a function
// that kills the group.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // it may be gone already
		_ = cmd.Process.Kill()                              // it may have left the group
	}, cmd.Start()
}

// processorWaits knows of no waits: only Linux reports them.
func processorWaits(int) map[string]time.Duration { return nil }
