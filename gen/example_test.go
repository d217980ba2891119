package gen_test

import (
	"fmt"
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

// Each model is a correct abstraction, so it bounds the concrete cost.
func ExampleGen_Model() {
	d := dioids.MaxPlus
	family, stream := gen.Of(d), gen.NewStream(42)
	faults, bounded := 0, 0
	for k := range uint64(100) {
		g := family.Start(stream.At(k), 6)
		m := g.Model(gen.Linear(g, g.Size), gen.Tight, gen.Global)
		faults += len(slices.Collect(abstraction.Faults(d, m)))
		if dioids.Leq(d, system.GlobalCost(d, m.Concrete).Value, system.GlobalCost(d, m.Abstract).Value) {
			bounded++
		}
	}
	fmt.Println(faults, "faults,", bounded, "bounded")
	// Output: 0 faults, 100 bounded
}

// A source without choices gives the simplest system of a size.
func ExampleGen_System() {
	g := gen.Of(dioids.MinPlus).Start(gen.Bytes(nil), 3)
	fmt.Println(g.System(gen.LongRun).Transitions)
	// Output: [{0 1 0} {1 2 0} {2 0 0}]
}

func ExampleWithin() {
	family, err := gen.Within(gen.Of(dioids.MinPlus), gen.Integers(1, 3))
	if err != nil {
		panic(err)
	}
	var seen []string
	for k := range uint64(100) {
		seen = append(seen, family.Start(gen.NewStream(1).At(k), 1).Cost().String())
	}
	slices.Sort(seen)
	fmt.Println(slices.Compact(seen))
	// Output: [1 2 3]
}

func ExampleNewSpace() {
	space, err := gen.NewSpace(gen.Of(dioids.MaxPlus), gen.Form{Transitions: true}, gen.Scope{Concrete: 1})
	if err != nil {
		panic(err)
	}
	for k := range space.Len() {
		fmt.Println(space.At(k).Concrete.Transitions)
	}
	// Output:
	// []
	// [{0 0 0}]
	// [{0 0 1}]
	// [{0 0 -1}]
	// [{0 0 inf}]
}

func ExampleRecorder() {
	recorder := &gen.Recorder{Source: gen.NewStream(7).At(0)}
	first := gen.Partition(recorder, 5)
	again := gen.Partition(gen.Bytes(recorder.Tape), 5)
	fmt.Println(slices.EqualFunc(first.Alpha, again.Alpha, slices.Equal))
	// Output: true
}
