package shrink

import (
	"math/big"

	"github.com/costdioid/fuzzcheck/dioids"
)

// simpler returns costs of d that may be simpler than q.
func simpler(d dioids.Builtin, q dioids.Cost) (costs []dioids.Cost) {
	switch carrier := d.Carrier(); carrier.Kind {
	case dioids.Numbers:
		return append(simplerNumbers(q), dioids.Int(-1), dioids.Int(-2))
	case dioids.Radicals:
		base, index := q.Radical()
		for _, smaller := range simplerNumbers(base) {
			costs = append(costs, smaller, d.Root(smaller, index))
		}
		return append(costs, base, d.Root(base, min(index, 2)), dioids.Frac(1, 2))
	case dioids.Sets:
		for gone := range carrier.Width {
			costs = append(costs,
				d.Carrier().Subset(func(i int) bool { return i != gone && q.Has(i) }),
				d.Carrier().Subset(func(i int) bool { return i == gone }))
		}
	case dioids.Vectors:
		for i := 0; i < carrier.Width && !q.IsInf(0); i++ {
			for _, smaller := range simplerNumbers(q.Part(i)) {
				parts := project(q, allBut(carrier.Width, span{}))
				parts[i] = smaller
				costs = append(costs, dioids.Vector(parts...))
			}
		}
	case dioids.Symbols:
		return elements(d)
	}
	return costs
}

func elements(d dioids.Builtin) (all []dioids.Cost) {
	for _, name := range d.Carrier().Names {
		if q, err := d.Parse(name); err == nil {
			all = append(all, q)
		}
	}
	return all
}

// simplerNumbers returns 0, 1, 2, |q|, and numbers of the sign of q with a
// smaller numerator or denominator.
func simplerNumbers(q dioids.Cost) []dioids.Cost {
	numbers := []dioids.Cost{dioids.Int(0), dioids.Int(1), dioids.Int(2)}
	r := q.Rat()
	if r == nil {
		return numbers
	}
	num, den := r.Num(), r.Denom()
	add := func(num, den *big.Int) {
		if den.Sign() != 0 {
			numbers = append(numbers, dioids.FromRat(new(big.Rat).SetFrac(num, den)))
		}
	}
	add(new(big.Int).Abs(num), den)
	add(new(big.Int).Quo(num, den), big.NewInt(1))
	for _, smaller := range towardsZero(num) {
		add(smaller, den)
	}
	if !r.IsInt() {
		for _, smaller := range towardsZero(den) {
			add(num, smaller)
			add(big.NewInt(int64(num.Sign())), smaller)
		}
	}
	return numbers
}

// towardsZero returns integers between 0 and n: some with far fewer digits, and
// the steps of a bisection, which finds the edge of a failing range.
func towardsZero(n *big.Int) []*big.Int {
	const maxSteps = 66
	steps := []*big.Int{big.NewInt(int64(n.Sign()))}
	shift := func(bits int) *big.Int { return new(big.Int).Quo(n, new(big.Int).Lsh(big.NewInt(1), uint(bits))) }
	for bits := n.BitLen() / 2; bits > 1; bits /= 2 {
		steps = append(steps, shift(bits))
	}
	if n.BitLen() > 1 {
		power := new(big.Int).Lsh(steps[0], uint(n.BitLen()-1))
		steps = append(steps, power, new(big.Int).Add(power, steps[0]))
	}
	for bits := 1; bits < min(n.BitLen(), maxSteps) && (bits < 4 || n.BitLen() <= maxSteps); bits++ {
		steps = append(steps, new(big.Int).Sub(n, shift(bits)))
	}
	return steps
}
