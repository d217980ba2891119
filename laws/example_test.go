package laws_test

import (
	"context"
	"fmt"

	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/laws"
)

// Latency is the worst case of a delay in milliseconds, with -1 for "never".
// Its Times forgets that "never" absorbs.
type Latency struct{}

func (Latency) Zero() int           { return -1 }
func (Latency) One() int            { return 0 }
func (Latency) Plus(a, b int) int   { return max(a, b) }
func (Latency) Times(a, b int) int  { return max(a+b, -1) }
func (Latency) Equal(a, b int) bool { return a == b }

// In a test, pass the suite to lawtest.Run in place of the hunt.
func ExampleCostDioid() {
	suite := laws.CostDioid(Latency{}, func(src gen.Source) int { return src.IntN(1000) })

	failure := laws.Hunt(context.Background(), laws.Random(suite.Only("dioid/absorbing")[0], 1, 100)).Failure
	fmt.Println("a =", failure.Case.Values[0])
	fmt.Println(failure.Violation.Left, failure.Violation.Relation, failure.Violation.Right)
	// Output:
	// a = 1
	// {⊥ ⊗ a 0} = {⊥ -1}
}
