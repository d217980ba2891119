package shrink

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/system"
	"github.com/costdioid/fuzzcheck/gen"
)

// smallerDioids returns the carrier of c, and the dioids that c may move to.
func (s Shrinker[T]) smallerDioids(c gen.Case[T]) (from dioids.Carrier, smaller []dioids.Builtin) {
	current, ok := any(c.Dioid).(dioids.Builtin)
	if !ok {
		return from, nil
	}
	from = current.Carrier()
	for _, d := range s.Dioids {
		if to, ok := any(d).(dioids.Builtin); ok && to.Carrier().Kind == from.Kind && to.Carrier().Width < from.Width {
			smaller = append(smaller, to)
		}
	}
	return from, smaller
}

// moveTo returns c over another dioid, with its costs translated.
func moveTo[T any](c gen.Case[T], to dioids.Builtin, translate func(dioids.Cost) dioids.Cost) gen.Case[T] {
	moved := any(c).(gen.Case[dioids.Cost]).MapCosts(translate)
	moved.Dioid = to
	return any(moved).(gen.Case[T])
}

// projectDioid forgets members of a universe, or components of vectors.
func (s Shrinker[T]) projectDioid(c gen.Case[T]) (moves []move[T]) {
	from, smaller := s.smallerDioids(c)
	if from.Kind == dioids.Symbols {
		return nil
	}
	for _, to := range smaller {
		width := to.Carrier().Width
		for lo := range width + 1 {
			kept := allBut(from.Width, span{lo, lo + from.Width - width})
			translate := func(q dioids.Cost) dioids.Cost {
				if from.Kind == dioids.Sets {
					return to.Carrier().Subset(func(i int) bool { return q.Has(kept[i]) })
				}
				if q.IsInf(0) {
					return q
				}
				return dioids.Vector(project(q, kept)...)
			}
			moves = append(moves, func() gen.Case[T] { return moveTo(c, to, translate) })
		}
	}
	return moves
}

func allBut(n int, gone span) []int { return without(system.All(n), gone) }

func project(q dioids.Cost, kept []int) []dioids.Cost {
	parts := make([]dioids.Cost, len(kept))
	for i, place := range kept {
		parts[i] = q.Part(place)
	}
	return parts
}

// relabel moves a case to a smaller table. That need not be a part or an image
// of the present one, so it tries the ways to replace the costs: all of them, or
// as many in each table as a budget allows.
func (s Shrinker[T]) relabel(c gen.Case[T]) (moves []move[T]) {
	const budget = 60_000
	from, smaller := s.smallerDioids(c)
	if from.Kind != dioids.Symbols {
		return nil
	}
	present := groups(c)
	for i, to := range smaller {
		peers := 0
		for _, d := range smaller[i:] {
			if d.Carrier().Width == to.Carrier().Width {
				peers++
			}
		}
		costs := slices.DeleteFunc(elements(to), func(q dioids.Cost) bool { return dioids.IsZero(to, q) })
		share, ways := (budget-len(moves))/peers, 1
		for range present {
			ways = min(ways*len(costs), share+1)
		}
		for way := range min(ways, share) {
			moves = append(moves, func() gen.Case[T] {
				label, rest, src := make([]dioids.Cost, from.Width), way, gen.Stream(i).At(uint64(way))
				for _, g := range present {
					choice := rest % len(costs)
					if rest /= len(costs); ways > share {
						choice = src.IntN(len(costs))
					}
					label[any(g.cost).(dioids.Cost).Index()] = costs[choice]
				}
				return moveTo(c, to, func(q dioids.Cost) dioids.Cost { return label[q.Index()] })
			})
		}
	}
	return moves
}
