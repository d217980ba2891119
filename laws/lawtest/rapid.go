package lawtest

import (
	"flag"
	"fmt"

	"pgregory.net/rapid"

	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/gen/rapidgen"
	"github.com/costdioid/fuzzcheck/laws"
)

// rapidShrinkDraws bounds the work of rapid's own shrinker, which only has to
// give the structural one a head start.
const rapidShrinkDraws = 100_000

func searchWithRapid[T any](l *laws.Law[T], c config, tally *laws.Tally) (caught *catch[T]) {
	spent := 0
	for round := 0; tally.Cases < c.cases && caught == nil; round++ {
		before := tally.Cases
		checkQuietly(func() bool { return caught != nil }, func(t *rapid.T) {
			if spent > rapidShrinkDraws || caught == nil && tally.Cases >= c.cases {
				return
			}
			src := &shielded{source: rapidgen.Source(t)}
			for range round { // under -rapid.seed every round starts from one seed
				src.IntN(2)
			}
			recorder := &gen.Recorder{Source: src}
			drawn, outcome := l.Try(recorder, caseNumber)
			if caught == nil {
				tally.Count(outcome)
			} else {
				spent += 50 + len(recorder.Tape)
			}
			if src.cause != nil {
				panic(src.cause)
			}
			if v := outcome.Violation; v != nil && (caught == nil || v.Kind == caught.Violation.Kind) {
				caught = &catch[T]{laws.Failure[T]{Case: drawn, Violation: v}, caseNumber, recorder.Tape, flag.Lookup("rapid.seed").Value.String()}
				t.Fatal(v.Kind)
			}
		})
		if tally.Cases == before {
			break // -rapid.checks is 0
		}
	}
	return caught
}

// shielded keeps the panics by which rapid abandons a case away from the law,
// which would take them for violations.
type shielded struct {
	source gen.Source
	cause  any
}

func (s *shielded) IntN(n int) (choice int) {
	if s.cause != nil {
		return 0
	}
	defer func() { s.cause = recover() }()
	return s.source.IntN(n)
}

// checkQuietly is rapid.Check without its report and its fail file, for which
// the finding stands.
func checkQuietly(failed func() bool, property func(*rapid.T)) {
	defer func() {
		if cause := recover(); cause != nil && cause != (stop{}) {
			panic(cause)
		}
	}()
	rapid.Check(quietTB{failed}, property)
}

type stop struct{}

// quietTB drops rapid's output. After a failure, rapid asks for the name only
// when it has finished shrinking and is about to write, so Name stops it there.
type quietTB struct{ failed func() bool }

func (q quietTB) Name() string {
	if q.failed() {
		panic(stop{})
	}
	return "lawtest"
}

func (q quietTB) Errorf(format string, args ...any) {
	if !q.failed() {
		panic(fmt.Sprintf(format, args...))
	}
}

func (q quietTB) Fatalf(format string, args ...any) { q.Errorf(format, args...) }
func (q quietTB) Error(args ...any)                 { q.Errorf("%s", fmt.Sprint(args...)) }
func (q quietTB) Fatal(args ...any)                 { q.Error(args...) }

func (quietTB) Helper()              {}
func (quietTB) Logf(string, ...any)  {}
func (quietTB) Log(...any)           {}
func (quietTB) Skipf(string, ...any) {}
func (quietTB) Skip(...any)          {}
func (quietTB) SkipNow()             {}
func (quietTB) FailNow()             {}
func (quietTB) Fail()                {}
func (quietTB) Failed() bool         { return false }
