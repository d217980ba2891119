package lawtest

import (
	"math/rand/v2"
	"strconv"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/gen/goptergen"
	"github.com/costdioid/fuzzcheck/laws"
)

// gopterCandidates bounds the shrinking under gopter, which starts over after
// each step and so is slow on large cases. Law.Shrink finishes the work.
const gopterCandidates = 5000

// A trial is the value that gopter generates and shrinks.
type trial[T any] struct {
	c       gen.Case[T]
	outcome laws.Outcome // of a drawn case
	draws   []byte
}

// String spares gopter the formatting of every case.
func (*trial[T]) String() string { return "case" }

func searchWithGopter[T any](l *laws.Law[T], c config, tally *laws.Tally) (caught *catch[T]) {
	if c.seed == 0 {
		c.seed = rand.Int64()
	}
	offered := 0
	shrinker := func(value any) gopter.Shrink {
		next := l.Shrinker().Candidates(value.(*trial[T]).c)
		return func() (any, bool) {
			offered++
			candidate, ok := next()
			return &trial[T]{c: candidate}, ok && offered <= gopterCandidates
		}
	}
	generator := func(parameters *gopter.GenParameters) *gopter.GenResult {
		recorder := &gen.Recorder{Source: goptergen.Source(parameters)}
		drawn, outcome := l.Try(recorder, caseNumber)
		return gopter.NewGenResult(&trial[T]{drawn, outcome, recorder.Tape}, shrinker)
	}
	holds := func(value any) (any, error) {
		t := value.(*trial[T])
		if caught != nil {
			v := l.Repeats(t.c, caught.Violation.Kind)
			if v != nil {
				caught.Failure = laws.Failure[T]{Case: t.c, Violation: v}
			}
			return v == nil, nil
		}
		if tally.Count(t.outcome); t.outcome.Violation != nil {
			caught = &catch[T]{laws.Failure[T]{Case: t.c, Violation: t.outcome.Violation}, caseNumber, t.draws, strconv.FormatInt(c.seed, 10)}
		}
		return caught == nil, nil
	}
	parameters := gopter.DefaultTestParametersWithSeed(c.seed)
	parameters.MinSuccessfulTests = int(c.cases)
	if result := prop.ForAll1(generator, holds).Check(parameters); caught == nil && result.Error != nil {
		panic(result.Error)
	}
	return caught
}
