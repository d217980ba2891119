package euclid

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func random(r *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, bits/8+1)
	for i := range bytes {
		bytes[i] = byte(r.Uint32())
	}
	return new(big.Int).SetBytes(bytes)
}

func TestAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for i := range 90 {
		// A pair is built from its quotients: all 1, small, or now and then huge.
		a, b := random(r, r.IntN(6000)), new(big.Int)
		for length := r.IntN(20_000); a.BitLen() < length && a.Sign() > 0; {
			q := big.NewInt(1 + r.Int64N(1+int64(i%3)*100))
			if i%3 == 2 && r.IntN(50) == 0 {
				q.Add(q, random(r, r.IntN(4000)))
			}
			a, b = q.Add(q.Mul(q, a), b), a
		}
		if i%2 == 0 {
			a, b = b.Neg(b), a
		}
		x, y := new(big.Int).Set(a), new(big.Int).Set(b)
		require.Zero(t, new(big.Int).GCD(nil, nil, a, b).Cmp(gcd(a, b, 64)), "case %d", i)
		require.True(t, x.Cmp(a) == 0 && y.Cmp(b) == 0, "an argument changed")
	}
}

func BenchmarkGCD(b *testing.B) {
	r := rand.New(rand.NewPCG(2, 0))
	for _, bits := range []int{longBits / 2, 2 * longBits, 16 * longBits} {
		x, y := random(r, bits), random(r, bits)
		for name, long := range map[string]int{"halving": min(longBits, bits*3/4), "math-big": 2 * bits} {
			b.Run(fmt.Sprint(bits, "/", name), func(b *testing.B) {
				for b.Loop() {
					gcd(x, y, long)
				}
			})
		}
	}
}
