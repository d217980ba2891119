package formats_test

import (
	"fmt"

	"github.com/costdioid/fuzzcheck/internal/formats"
)

func ExampleReadModel() {
	m, err := formats.ReadModel("testdata/loop.json", formats.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Dioid, m.Concrete.Names, m.Abstract.Names, m.Alpha)
	fmt.Println(m.Notes)
	// Output:
	// max-plus [entry tête body exit] [E L X] [[0] [1] [1] [2]]
	// [every abstract state is final, by default]
}

func ExampleReadSystem() {
	s, err := formats.ReadSystem("testdata/loop.gr", formats.Options{Dioid: "min-plus", Concrete: formats.Ends{Initial: []string{"1"}}})
	if err != nil {
		panic(err)
	}
	for _, t := range s.Transitions {
		fmt.Println(s.Name(t.From), s.Name(t.To), t.Cost)
	}
	fmt.Println(s.Notes)
	// Output:
	// 1 2 2
	// 2 3 3/2
	// 3 2 1250
	// 2 4 -1/4
	// [every state is final, by default]
}

func ExampleReadDioid() {
	_, err := formats.ReadDioid("maxplus")
	fmt.Println(err)
	// Output: unknown dioid "maxplus"; did you mean "max-plus"?
}
