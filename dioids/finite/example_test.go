package finite_test

import (
	"fmt"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/finite"
)

func ExampleNew() {
	table := finite.Table{
		Elements: []string{"no", "yes"},
		Plus:     [][]string{{"no", "yes"}, {"yes", "yes"}},
		Times:    [][]string{{"no", "no"}, {"no", "yes"}},
	}
	d, err := finite.New(table)
	if err != nil {
		panic(err)
	}
	fmt.Println(d, "with ⊥ =", d.Zero(), "and e =", d.One())

	table.Plus[1][1] = "no"
	_, err = finite.New(table)
	fmt.Println(err)
	// Output:
	// table of 2 elements with ⊥ = no and e = yes
	// plus is not idempotent: yes ⊕ yes = no, not yes
}

func ExampleEnumerate() {
	for d := range finite.Enumerate(3) {
		fmt.Println(d.Elements(), d.Table().Times)
	}
	// Output:
	// [0 e a] [[0 0 0] [0 e a] [0 a a]]
	// [0 a e] [[0 0 0] [0 a a] [0 a e]]
}

func ExampleSplit() {
	selective := 0
	for part := range finite.Split(7) {
		for d := range part { // any goroutine may take a part
			if dioids.Is(d, dioids.Selective) {
				selective++
			}
		}
	}
	fmt.Println(selective)
	// Output: 32
}
