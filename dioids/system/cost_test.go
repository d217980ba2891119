package system_test

import (
	"math/rand/v2"
	"testing"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/stretchr/testify/require"
)

func TestAgreesWithDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	sets, _ := dioids.UnionIntersect("a", "b", "c")
	for _, d := range []dioids.Builtin{dioids.MaxPlus, dioids.MinPlus, dioids.MaxMin, sets} {
		for range 2000 {
			n := 1 + r.IntN(6)
			s := system.System[dioids.Cost]{States: n, Initial: []int{r.IntN(n), r.IntN(n)}, Final: []int{r.IntN(n)}}
			for range r.IntN(3 * n) {
				c := dioids.Int(r.Int64N(12) - 8)
				if d == sets {
					c = sets.Subset(func(int) bool { return r.IntN(3) > 0 })
				}
				s.Transitions = append(s.Transitions, system.Transition[dioids.Cost]{From: r.IntN(n), To: r.IntN(n), Cost: c})
			}
			require.Equal(t, system.GlobalCostByDefinition(d, s).String(), system.GlobalCost(d, s).Value.String())
			require.Equal(t, system.LongRunCostByDefinition(d, s).String(), system.LongRunCost(d, s).Value.String())
		}
	}
}
