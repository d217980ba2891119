package longest

import (
	"container/heap"
	"sync"

	"github.com/costdioid/fuzzcheck/dioids/internal/graph"
)

// A kernel is the arithmetic of an iteration. It holds a weight for each arc, a
// level λ that is taken off each weight, and a value for each node. For paths λ
// stays 0.
type kernel interface {
	// heaviest returns the arc of greatest weight out of u.
	heaviest(u int32) int32
	// raise lifts λ to the mean of a cycle, if that is higher or the first.
	raise(cycle []int32) bool
	// evaluate gives each node in turn the value of its choice. For a mean, a
	// node stops if that is better.
	evaluate(order []int32)
	// sweep lets count nodes in turn, step apart, take their best arcs, and
	// reports whether any gained.
	sweep(u, step, count int32) bool
	// relax lets u take the arc a, and reports whether it gained.
	relax(u, a int32) bool
	// rebase starts to count the gain of some nodes from their present values,
	// or from 0.
	rebase(lo, hi int32, present bool)
	// ahead reports whether u has gained more than v.
	ahead(u, v int32) bool
	// near reports whether the arc a falls short of the value of its tail u by
	// no more than the error in length weights.
	near(u, a, length int32) bool
}

// An iteration is Howard's policy iteration, one strong component at a time.
//
// For paths the policy is a tree into node 0, and a cycle in it is an improving
// one. For a mean a node may also stop, at the value 0. A cycle in the policy
// then has a mean above λ: it raises λ and is cut. Either way the end comes when
// no arc gains, and the values then prove that no cycle has a mean above λ.
//
// Values only grow while λ stands, and each round does at least a pass of
// Bellman-Ford, so there are at most n rounds for each λ.
type iteration struct {
	policy
	words  words
	best   []int32    // the best cycle so far
	close  graph.Bits // the positions of the arcs that an optimum may take
	rivals int        // how many of those the policy does not take
	queue  queue
}

var iterations = sync.Pool{New: func() any { return new(iteration) }}

func newIteration(g *graph.Graph, mean bool) *iteration {
	it := iterations.Get().(*iteration)
	it.reset(g, mean)
	return it
}

func (it *iteration) release() {
	*it = iteration{}
	iterations.Put(it)
}

// run iterates to the end, or for paths to the first improving cycle.
func (it *iteration) run(k kernel, exact bool) {
	g := &it.g
	it.best = g.Arena.Ints(int(g.Len()))[:0]
	if !exact {
		it.close, it.rivals = g.Arena.Bits(len(g.Arcs)), 0
	}
	if !it.mean {
		it.halt(0)
		it.attach(0, g.Len(), 0, false)
	}
	for c, hi := range g.Bounds[1:] {
		lo, longest := g.Bounds[c], g.Len()
		if it.mean {
			longest = hi - lo
			for u := lo; u < hi; u++ {
				it.choose(u, k.heaviest(u))
			}
		}
		if !it.converge(k, lo, hi) {
			return
		}
		// The shortfalls along a simple path or cycle add up to what it lacks
		// of the best. For a true optimum, only error makes up that lack.
		for u := lo; u < hi && !exact; u++ {
			for a := g.First[u]; a < g.First[u+1]; a++ {
				if k.near(u, a, longest) {
					it.close.Add(a)
					if a != it.choice[u] {
						it.rivals++
					}
				}
			}
		}
	}
}

// decided reports whether a run on lower bounds leaves a single answer.
func (it *iteration) decided() bool {
	if it.mean {
		return it.rivals == 1 // the arc that closes the best cycle
	}
	return it.rivals == 0 || len(it.best) > 0 // what improves lower bounds improves costs
}

// Most graphs need only a few sweeps. One that needs many has long paths that
// run across the order of the nodes, so now and then a dearer round follows the
// gains in their own order.
const (
	plainRounds = 48
	spreadEvery = 8
)

// converge solves the component from lo up to hi. It returns false for an
// improving cycle.
func (it *iteration) converge(k kernel, lo, hi int32) bool {
	for round := 0; ; round++ {
		order, cuts := it.sort(lo, hi)
		for _, u := range cuts {
			if cycle := it.walk(u, u); !it.mean || k.raise(cycle) {
				it.best = append(it.best[:0], cycle...)
			}
			if !it.mean {
				return false
			}
			it.halt(u)
		}
		k.evaluate(order)
		spread := round >= plainRounds && round%spreadEvery == 0
		if spread {
			k.rebase(lo, hi, round/spreadEvery%2 == 1)
		}
		if !k.sweep(lo, 1, hi-lo) || !k.sweep(hi-1, -1, hi-lo) {
			return true
		}
		if spread {
			it.spread(k, lo, hi)
		}
	}
}

// spread passes each node's value on once, greatest gain first. With gains
// counted from 0 and no positive weight this is Dijkstra's algorithm, and final.
func (it *iteration) spread(k kernel, lo, hi int32) {
	q := &it.queue
	*q = queue{k, it.order[:0], it.mark}
	for u := lo; u < hi; u++ {
		q.Push(u)
	}
	heap.Init(q)
	for q.Len() > 0 {
		v := q.nodes[0]
		heap.Pop(q)
		for _, arc := range it.into(v) {
			if u := arc.To; u != v && u < hi && k.relax(u, arc.ID) && int(q.place[u]) < q.Len() {
				heap.Fix(q, int(q.place[u]))
			}
		}
	}
}

// A queue is a heap of nodes by gain. The place of one that has left lies beyond
// the end.
type queue struct {
	k            kernel
	nodes, place []int32
}

func (q *queue) Len() int           { return len(q.nodes) }
func (q *queue) Less(i, j int) bool { return q.k.ahead(q.nodes[i], q.nodes[j]) }

func (q *queue) Swap(i, j int) {
	q.nodes[i], q.nodes[j] = q.nodes[j], q.nodes[i]
	q.place[q.nodes[i]], q.place[q.nodes[j]] = int32(i), int32(j)
}

func (q *queue) Push(node any) {
	u := node.(int32)
	q.place[u], q.nodes = int32(len(q.nodes)), append(q.nodes, u)
}

func (q *queue) Pop() any {
	q.nodes = q.nodes[:len(q.nodes)-1]
	return nil
}
