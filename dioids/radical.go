package dioids

import "math/big"

// root returns base^(1/index) in its one form, for a positive rational base.
func root(base Cost, index int) Cost {
	rest := index
	for p := 2; rest > 1; p++ {
		if p*p > rest {
			p = rest
		}
		for exact := true; rest%p == 0; rest /= p {
			if exact {
				var smaller Cost
				if smaller, exact = rationalRoot(base, p); exact {
					base, index = smaller, index/p
				}
			}
		}
	}
	if index == 1 {
		return base
	}
	return Cost{x: &extra{variant: radical, base: base, index: index}}
}

// rationalRoot returns the n-th root of a positive rational, if it is rational.
func rationalRoot(c Cost, n int) (Cost, bool) {
	r := c.view()
	num, ok := integerRoot(r.Num(), n)
	if !ok {
		return Cost{}, false
	}
	den, ok := integerRoot(r.Denom(), n)
	if !ok {
		return Cost{}, false
	}
	return coprime(num, den), true
}

// integerRoot returns the n-th root of x ≥ 1, if it is an integer. Newton's
// iteration descends to the floor of the root from a power of two above it.
func integerRoot(x *big.Int, n int) (*big.Int, bool) {
	if x.BitLen() <= n {
		return big.NewInt(1), x.BitLen() == 1
	}
	degree, below := big.NewInt(int64(n)), big.NewInt(int64(n-1))
	r := new(big.Int).Lsh(big.NewInt(1), uint((x.BitLen()+n-1)/n))
	next, t := new(big.Int), new(big.Int)
	for {
		next.Quo(x, t.Exp(r, below, nil))
		next.Quo(next.Add(next, t.Mul(r, below)), degree)
		if next.Cmp(r) >= 0 {
			return r, t.Exp(r, degree, nil).Cmp(x) == 0
		}
		r, next = next, r
	}
}

// coprime returns num/den for terms without a common factor, sparing the gcd.
func coprime(num, den *big.Int) Cost {
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den)
	return adopt(r)
}

// raise returns cⁿ for a rational c and n ≥ 1.
func raise(c Cost, n int) Cost {
	if n == 1 {
		return c
	}
	r, exponent := c.view(), big.NewInt(int64(n))
	return coprime(new(big.Int).Exp(r.Num(), exponent, nil), new(big.Int).Exp(r.Denom(), exponent, nil))
}

// underOneRoot returns x, y and n with a = x^(1/n) and b = y^(1/n).
func underOneRoot(a, b Cost) (x, y Cost, n int) {
	x, i := a.Radical()
	y, j := b.Radical()
	g := int(gcd(int64(i), int64(j)))
	return raise(x, j/g), raise(y, i/g), i / g * j
}

// compareRadicals is Compare for two positive radicals.
func compareRadicals(a, b Cost) int {
	x, y, _ := underOneRoot(a, b)
	return Compare(x, y)
}

// multiplyRadicals returns the product of two positive radicals.
func multiplyRadicals(a, b Cost) Cost {
	if a.variant() != radical && b.variant() != radical {
		return multiply(a, b)
	}
	x, y, n := underOneRoot(a, b)
	return root(multiply(x, y), n)
}

// invert returns 1/c for a positive radical.
func invert(c Cost) Cost {
	switch c.variant() {
	case word:
		return Cost{num: c.den1 + 1, den1: c.num - 1}
	case radical:
		return Cost{x: &extra{variant: radical, base: invert(c.x.base), index: c.x.index}}
	default:
		return adopt(new(big.Rat).Inv(c.x.rat))
	}
}
