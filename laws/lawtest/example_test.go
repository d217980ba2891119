package lawtest_test

import (
	"testing"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/lawtest"
	"github.com/costdioid/fuzzcheck/soundness"
)

func ExampleRun() {
	_ = func(t *testing.T) { // TestLatency
		lawtest.Run(t, laws.CostDioid(latency{}, latencies))
	}
}

func ExampleRunGopter() {
	_ = func(t *testing.T) { // TestMerge
		lawtest.RunGopter(t, soundness.Abstractor(dioids.MaxPlus, merge), lawtest.Cases(5000))
	}
}

func ExampleFuzz() {
	_ = func(f *testing.F) { // FuzzMerge
		lawtest.Fuzz(f, soundness.Abstractor(dioids.MaxPlus, merge))
	}
}
