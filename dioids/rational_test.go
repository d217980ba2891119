package dioids

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 0))
	edges := []int64{1, 1, 2, 3, 6, 1 << 31, 3037000499, 3037000500, 1 << 62, math.MaxInt64 - 1, math.MaxInt64, math.MinInt64}
	draw := func() *big.Rat {
		x := big.NewRat(r.Int64N(5)-2, 1)
		for range r.IntN(3) {
			x.Mul(x, big.NewRat(edges[r.IntN(len(edges))], edges[r.IntN(len(edges))]))
		}
		return x
	}
	same := func(want *big.Rat, got Cost) {
		require.Equal(t, want.RatString(), got.String())
		require.True(t, sameNumber(FromRat(want), got), "%v has two forms", got)
	}
	for range 10_000 {
		x, y := draw(), draw()
		a, b := FromRat(x), FromRat(y)
		same(new(big.Rat).Add(x, y), add(a, b))
		same(new(big.Rat).Sub(x, y), add(a, negate(b)))
		same(new(big.Rat).Mul(x, y), multiply(a, b))
		require.Equal(t, x.Cmp(y), Compare(a, b))
		same(x, a)
		same(y, b)
	}
}
