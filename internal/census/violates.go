package census

import (
	"math/bits"

	"github.com/costdioid/fuzzcheck/dioids/finite"
)

// violates reports whether linear/rho has a counterexample over d with one
// concrete and two abstract states. It takes O(n³) for n ≤ [finite.MaxSize]
// elements.
//
// The concrete state must be initial, with a loop of some cost q, and then
// ρ = q. If α gives it one abstract state, that state has a loop of at least q
// and the claim holds. So α gives it both, and both are initial. The abstract
// matrix
//
//	a b
//	c d
//
// is correct when q ≤ a ⊕ b and q ≤ c ⊕ d. Its long-run cost is
// r = a ⊕ d ⊕ b⊗c, since every element is its own root. Raising a and d to r
// keeps the matrix correct and leaves r as it is. So a counterexample exists
// exactly when some b, c and r ≥ b⊗c admit a q that is below both r ⊕ b and
// r ⊕ c, but not below r.
func violates(d *finite.Dioid) bool {
	elements := d.Elements()

	var plus [finite.MaxSize][finite.MaxSize]uint8
	var below, above [finite.MaxSize]uint32 // sets of elements
	for i, a := range elements {
		for j, b := range elements {
			sum := d.Plus(a, b).Index()
			plus[i][j] = uint8(sum)
			if sum == j {
				below[j] |= 1 << i
				above[i] |= 1 << j
			}
		}
	}
	for b := range elements {
		for c := range b {
			product := d.Times(elements[b], elements[c]).Index()
			// An r above b or c would be one of the two bounds on q.
			for rs := above[product] &^ above[b] &^ above[c]; rs != 0; rs &= rs - 1 {
				r := bits.TrailingZeros32(rs)
				if below[plus[r][b]]&below[plus[r][c]]&^below[r] != 0 {
					return true
				}
			}
		}
	}
	return false
}
