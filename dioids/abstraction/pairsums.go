package abstraction

import (
	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// denseStates is the most states for which an array beats a map.
const denseStates = 32

// pairSums is a sparse matrix: the ⊕ of the costs added for each pair of states.
type pairSums[T any] struct {
	d           dioids.Dioid[T]
	states      int
	transitions []system.Transition[T]
	dense       []int32 // 1 + index into transitions, or 0
	sparse      map[[2]int32]int32
}

func newPairSums[T any](d dioids.Dioid[T], states, expected int) pairSums[T] {
	p := pairSums[T]{d: d, states: states}
	if states <= denseStates {
		p.dense = make([]int32, states*states)
		p.transitions = make([]system.Transition[T], 0, min(expected, states*states))
	} else {
		p.sparse = map[[2]int32]int32{}
	}
	return p
}

// find returns the index of the transition from a to b, or -1.
func (p *pairSums[T]) find(a, b int) int {
	if p.sparse != nil {
		return int(p.sparse[[2]int32{int32(a), int32(b)}]) - 1
	}
	return int(p.dense[a*p.states+b]) - 1
}

func (p *pairSums[T]) add(a, b int, q T) {
	if i := p.find(a, b); i >= 0 {
		p.transitions[i].Cost = p.d.Plus(p.transitions[i].Cost, q)
		return
	}
	p.transitions = append(p.transitions, system.Transition[T]{From: a, To: b, Cost: q})
	if p.sparse != nil {
		p.sparse[[2]int32{int32(a), int32(b)}] = int32(len(p.transitions))
	} else {
		p.dense[a*p.states+b] = int32(len(p.transitions))
	}
}

// into returns the ⊕ of the entries from a to the targets.
func (p *pairSums[T]) into(a int, targets []int) T {
	sum := p.d.Zero()
	for _, b := range targets {
		if i := p.find(a, b); i >= 0 {
			sum = p.d.Plus(sum, p.transitions[i].Cost)
		}
	}
	return sum
}
