package gen_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/gen"
)

func power(base, exponent int) int {
	if exponent == 0 {
		return 1
	}
	return base * power(base, exponent-1)
}

func TestASpaceListsEveryCaseOnceSmallestFirst(t *testing.T) {
	for name, test := range map[string]struct {
		spec     string
		elements []int // of each dioid, or the costs that stand for it
		form     gen.Form
		scope    gen.Scope
		least    int                   // abstract states
		count    func(n, m, q int) int // of the cases with n and m states over q costs
	}{
		"systems": {"max-plus", []int{5}, gen.Form{Transitions: true, Initial: gen.AnyMarks}, gen.Scope{Concrete: 2}, 0,
			func(n, _, q int) int { return power(q, n*n) * power(2, n) }},
		"partitions": {"finite:2", []int{2}, gen.Form{Transitions: true, Abstraction: true, Initial: gen.Images, Exponent: true}, gen.Scope{Concrete: 2, Abstract: 2}, 1,
			func(n, m, q int) int { return power(q, n*n+m*m) * power(m, n) * power(2, n) * 2 }},
		"linear": {"finite:3", []int{2, 3, 3}, gen.Form{Transitions: true, Abstraction: true, Linear: true}, gen.Scope{Concrete: 1, Abstract: 2}, 1,
			func(n, m, q int) int { return power(q, n*n+m*m) * power(power(2, m)-1, n) }},
		"weighted and partial": {"finite:3", []int{2, 3, 3}, gen.Form{Abstraction: true, Linear: true, Partial: true, Weighted: true, Final: gen.AnyMarks}, gen.Scope{Concrete: 2, Abstract: 2}, 0,
			func(n, m, q int) int { return power(q, n*m) * power(2, n+m) }},
		"weighted partitions": {"max-plus", []int{5}, gen.Form{Abstraction: true, Weighted: true}, gen.Scope{Concrete: 2, Abstract: 3}, 1,
			func(n, m, q int) int { return power(m*(q-1), n) }},
	} {
		t.Run(name, func(t *testing.T) {
			want := 0
			for _, q := range test.elements {
				for n := 1; n <= test.scope.Concrete; n++ {
					for m := test.least; m <= test.scope.Abstract; m++ {
						want += test.count(n, m, q)
					}
				}
			}
			space, err := gen.NewSpace(lookup(t, test.spec), test.form, test.scope)
			require.NoError(t, err)
			require.EqualValues(t, want, space.Len())

			seen, stages := map[string]bool{}, space.Stages()
			var before []int
			for k := range space.Len() {
				c := space.At(k)
				if test.form.Abstraction {
					require.NoError(t, c.Validate())
				}
				seen[fmt.Sprintf("%p %v %v %d", c.Dioid, c.Model, c.Weights, c.Exponent)] = true
				measure := c.Measure()
				size := []int{measure[0], c.Concrete.States, measure[1], measure[2]}
				require.LessOrEqual(t, slices.Compare(before, size), 0)
				endsStage := slices.ContainsFunc(stages, func(s gen.Stage) bool { return s.End == k })
				require.Equal(t, k > 0 && !slices.Equal(before[:3], size[:3]), endsStage)
				before = size
			}
			assert.Len(t, seen, want)
		})
	}
}

func TestASpaceRefusesWhatItCannotNumber(t *testing.T) {
	for _, scope := range []gen.Scope{{Concrete: 7}, {Concrete: 6, Abstract: 6}} {
		_, err := gen.NewSpace(lookup(t, "max-plus"), gen.Form{Transitions: true, Abstraction: true}, scope)
		assert.ErrorContains(t, err, "the scope is too large")
	}
}
