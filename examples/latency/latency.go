// Package latency stands for your own code: a cost type and a pass that merges
// states. Its test file puts both under all three engines.
package latency

import (
	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// Never is the latency of something that cannot happen.
const Never = -1

// Latency is the dioid of worst-case delays in milliseconds.
type Latency struct{}

// Zero returns ⊥.
func (Latency) Zero() int { return Never }

// One returns e.
func (Latency) One() int { return 0 }

// Equal compares two delays.
func (Latency) Equal(a, b int) bool { return a == b }

// Plus returns the worse of two delays.
func (Latency) Plus(a, b int) int { return max(a, b) }

// Times returns one delay after another.
func (Latency) Times(a, b int) int {
	if a == Never || b == Never {
		return Never
	}
	return a + b
}

// Program is a transition system with exact costs.
type Program = system.System[dioids.Cost]

// MergeStates returns the program with each state s moved to alpha[s][0].
func MergeStates(p Program, alpha abstraction.Alpha, n int) Program {
	merged := Program{States: n, Initial: alpha.Image(p.Initial), Final: alpha.Image(p.Final)}
	for _, t := range p.Transitions {
		t.From, t.To = alpha[t.From][0], alpha[t.To][0]
		merged.Transitions = append(merged.Transitions, t)
	}
	return merged
}
