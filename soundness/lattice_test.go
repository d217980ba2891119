package soundness

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/lattice"
	"github.com/costdioid/fuzzcheck/gen"
	"github.com/costdioid/fuzzcheck/laws"
)

func TestLatticeLawsCatchABrokenLift(t *testing.T) {
	breakages := map[string]func(k lattice.Connection, l *lift){
		"lattice/lift-order": func(k lattice.Connection, l *lift) { // codes by atoms, as the paper does
			l.iota = func(x int) []bool {
				code := k.Lattice.Iota(x)
				for i, j := range k.Lattice.Irreducibles() {
					code[i] = code[i] && k.Lattice.Lower(j)[0] == k.Lattice.Bottom()
				}
				return code
			}
		},
		"lattice/closure": func(k lattice.Connection, l *lift) { // goes to the top
			l.pi = func([]bool) int { return k.Lattice.Top() }
		},
		"lattice/galois": func(k lattice.Connection, l *lift) { // takes the transpose for the residual
			l.gamma1 = func(vector []bool) (set []bool) {
				for _, image := range k.Linear() {
					set = append(set, slices.ContainsFunc(image, func(i int) bool { return vector[i] }) || len(image) == 0)
				}
				return set
			}
		},
	}
	for _, law := range latticeLaws[dioids.Cost](liftOf) {
		broken := latticeLaws[dioids.Cost](func(k lattice.Connection) lift {
			l := liftOf(k)
			breakages[law.ID](k, &l)
			return l
		}).Over(gen.Of(dioids.MaxPlus)).Only(law.ID)[0]
		failure := laws.Hunt(t.Context(), laws.Random(broken, 1, 300)).Failure
		require.NotNil(t, failure, law.ID)
		require.NotEqual(t, laws.KindPanic, failure.Violation.Kind)
		require.LessOrEqual(t, failure.Case.Connection.Lattice.Len(), 3, law.ID)
	}
}
