// Package rapidgen offers the generators of package gen as rapid generators,
// and rapid generators as generators of costs.
package rapidgen

import (
	"math"

	"pgregory.net/rapid"

	"github.com/costdioid/fuzzcheck/gen"
)

type source struct{ t *rapid.T }

func (s source) IntN(n int) int { return rapid.IntRange(0, n-1).Draw(s.t, "") }

// Source returns a source whose choices rapid makes, and can shrink. Use it
// inside [rapid.Custom], where the single choices are not logged.
func Source(t *rapid.T) gen.Source { return source{t} }

// Of returns a generator of what draw builds over the family, in sizes up to
// maxSize.
func Of[T, V any](family gen.Family[T], maxSize int, draw func(*gen.Gen[T]) V) *rapid.Generator[V] {
	return rapid.Custom(func(t *rapid.T) V {
		src := Source(t)
		return draw(family.Start(src, 1+src.IntN(maxSize)))
	})
}

// Costs adapts a rapid generator for [gen.Of] and the suites, under any engine.
func Costs[T any](costs *rapid.Generator[T]) func(gen.Source) T {
	costs.Example(0) // a generator's first use is not safe for concurrent calls
	return func(src gen.Source) T { return costs.Example(src.IntN(math.MaxInt32)) }
}
