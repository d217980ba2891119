// Package goptergen offers the generators of package gen as gopter generators,
// and gopter generators as generators of costs.
package goptergen

import (
	"math"
	"math/rand"

	"github.com/leanovate/gopter"

	"github.com/costdioid/fuzzcheck/gen"
)

type source struct{ rng *rand.Rand }

func (s source) IntN(n int) int { return s.rng.Intn(n) }

// Source returns a source that draws from gopter's random numbers.
func Source(parameters *gopter.GenParameters) gen.Source { return source{parameters.Rng} }

// Of returns a generator of what draw builds over the family, in sizes up to
// maxSize. It has no shrinker; add one with WithShrinker.
func Of[T, V any](family gen.Family[T], maxSize int, draw func(*gen.Gen[T]) V) gopter.Gen {
	return func(parameters *gopter.GenParameters) *gopter.GenResult {
		src := Source(parameters)
		return gopter.NewGenResult(draw(family.Start(src, 1+src.IntN(maxSize))), gopter.NoShrinker)
	}
}

// Costs adapts a gopter generator of values of type T for [gen.Of] and the
// suites, under any engine. The result panics if the generator's sieve rejects
// 100 values in a row.
func Costs[T any](costs gopter.Gen) func(gen.Source) T {
	return func(src gen.Source) T {
		parameters := gopter.DefaultGenParameters().CloneWithSeed(int64(src.IntN(math.MaxInt32)))
		for range 100 {
			if value, ok := costs(parameters).Retrieve(); ok {
				return value.(T)
			}
		}
		panic("goptergen: the generator gives no value")
	}
}
