package lattice

// bitset is a set of elements.
type bitset []uint64

// newBitsets returns n empty sets over n elements.
func newBitsets(n int) []bitset {
	words := (n + 63) / 64
	store := make(bitset, n*words)
	sets := make([]bitset, n)
	for i := range sets {
		sets[i] = store[i*words : (i+1)*words]
	}
	return sets
}

func (s bitset) has(x int) bool { return s[x/64]>>(x%64)&1 == 1 }
func (s bitset) add(x int)      { s[x/64] |= 1 << (x % 64) }

func (s bitset) addAll(t bitset) {
	for i := range s {
		s[i] |= t[i]
	}
}

// isCommon reports whether s = a ∩ b.
func (s bitset) isCommon(a, b bitset) bool {
	for i := range s {
		if s[i] != a[i]&b[i] {
			return false
		}
	}
	return true
}
