package soundness_test

import (
	"slices"
	"testing"

	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/laws/lawtest"
	"github.com/costdioid/fuzzcheck/soundness"
)

// onTable1 returns some claims on every row of Table 1.
func onTable1(ids ...string) (suite laws.Suite[cost]) {
	for _, f := range gen.Table1() {
		suite = slices.Concat(suite, soundness.Claims(f).Only(ids...))
	}
	return suite
}

func FuzzAxioms(f *testing.F)      { lawtest.Fuzz(f, onTable1("dioid", "class", "matrix")) }
func FuzzResiduation(f *testing.F) { lawtest.Fuzz(f, onTable1("residuation")) }
func FuzzIterate(f *testing.F)     { lawtest.Fuzz(f, onTable1("partition/iterate", "linear/iterate")) }
func FuzzGC(f *testing.F)          { lawtest.Fuzz(f, onTable1("cost/traces", "partition/gc", "linear/gc")) }
func FuzzRho(f *testing.F)         { lawtest.Fuzz(f, onTable1("cost/cycles", "partition/rho", "linear/rho")) }
