package shrink_test

import (
	"context"
	"fmt"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/shrink"
)

// Here a system fails if its long-run cost is above 40.
func ExampleShrinker_Minimize() {
	c := gen.Case[dioids.Cost]{Dioid: dioids.MaxPlus}
	c.Concrete = system.System[dioids.Cost]{
		States: 4, Initial: []int{0}, Final: []int{3},
		Transitions: []system.Transition[dioids.Cost]{
			{From: 0, To: 1, Cost: dioids.Int(8)}, {From: 1, To: 2, Cost: dioids.Int(300)},
			{From: 2, To: 1, Cost: dioids.Int(-17)}, {From: 2, To: 3, Cost: dioids.Int(5)},
		},
	}
	small := shrink.Shrinker[dioids.Cost]{}.Minimize(context.Background(), c, func(c gen.Case[dioids.Cost]) bool {
		return !dioids.Leq(c.Dioid, system.LongRunCost(c.Dioid, c.Concrete).Value, dioids.Int(40))
	})
	fmt.Println(small.Concrete.States, "state:", small.Concrete.Transitions)
	// Output: 1 state: [{0 0 41}]
}
