package shrink

// A span is the indices from lo to hi-1.
type span struct{ lo, hi int }

func (s span) has(i int) bool { return s.lo <= i && i < s.hi }

// fewThings is the most things of which every one is always tried.
const fewThings = 16

// sampled covers n things by halves, then quarters, and so on down to single
// things. The first span is all of them. Of many things it gives only a few spans
// of each width: the first, the last, and some between.
func sampled(n int) (all []span) {
	const samples = 5
	for width := n; width >= 1; width /= 2 {
		count := (n + width - 1) / width
		if n <= fewThings || count <= samples {
			for lo := 0; lo < n; lo += width {
				all = append(all, span{lo, min(lo+width, n)})
			}
			continue
		}
		for i := range samples {
			lo := i * (n - width) / (samples - 1)
			all = append(all, span{lo, lo + width})
		}
	}
	return all
}

// singles gives each of n things, if they are too many for [sampled] to do so.
func singles(n int) (all []span) {
	for i := 0; i < n && n > fewThings; i++ {
		all = append(all, span{i, i + 1})
	}
	return all
}

func without[E any](list []E, s span) []E {
	return append(list[:s.lo:s.lo], list[s.hi:]...)
}
