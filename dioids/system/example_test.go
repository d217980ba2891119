package system_test

import (
	"fmt"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// program is the graph of the paper's section 3.2.
var program = system.System[dioids.Cost]{
	States: 4,
	Transitions: []system.Transition[dioids.Cost]{
		{From: 0, To: 1, Cost: dioids.Int(8)},
		{From: 1, To: 2, Cost: dioids.Int(3)},
		{From: 2, To: 2, Cost: dioids.Int(2)},
		{From: 2, To: 3, Cost: dioids.Int(4)},
		{From: 3, To: 1, Cost: dioids.Int(5)},
	},
	Initial: []int{0},
	Final:   []int{3},
}

func ExampleGlobalCost() {
	best := system.GlobalCost(dioids.MinPlus, program)
	fmt.Println(best.Value, "by transitions", best.Paths[0])
	fmt.Println(system.GlobalCost(dioids.MaxPlus, program).Value)
	// Output:
	// 15 by transitions [0 1 3]
	// inf
}

func ExampleLongRunCost() {
	worst := system.LongRunCost(dioids.MaxPlus, program)
	fmt.Println(worst.Value, "on a cycle of", len(worst.Cycles[0]), "steps")
	fmt.Println(system.LongRunCost(dioids.MaxTimes, program).Value)
	// Output:
	// 4 on a cycle of 3 steps
	// 60^(1/3)
}
