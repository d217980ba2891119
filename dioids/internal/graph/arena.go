package graph

import "sync"

// An Arena hands out zeroed scratch slices. Small ones come from recycled
// blocks, so that a search in a small graph allocates nothing; large ones are
// left to the garbage collector.
type Arena struct {
	ints  block[int32]
	words block[int64]
	arcs  block[Arc]
	edges block[Edge]
}

type block[T any] struct {
	items [2048]T
	used  int
}

func (b *block[T]) take(n int) []T {
	if n > len(b.items)-b.used {
		return make([]T, n)
	}
	b.used += n
	return b.items[b.used-n : b.used : b.used]
}

func (b *block[T]) reset() {
	clear(b.items[:b.used])
	b.used = 0
}

var arenas = sync.Pool{New: func() any { return new(Arena) }}

// NewArena returns an arena for one goroutine, which should Release it.
func NewArena() *Arena { return arenas.Get().(*Arena) }

// Release recycles a, and with it every slice and graph that came from it.
func (a *Arena) Release() {
	a.ints.reset()
	a.words.reset()
	a.arcs.reset()
	a.edges.reset()
	arenas.Put(a)
}

// Ints returns n zeros.
func (a *Arena) Ints(n int) []int32 { return a.ints.take(n) }

// Words returns n zeros.
func (a *Arena) Words(n int) []int64 { return a.words.take(n) }

// Edges returns an empty list with room for n edges.
func (a *Arena) Edges(n int) []Edge { return a.edges.take(n)[:0] }
