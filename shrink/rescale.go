package shrink

import (
	"math/big"
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

// weight is the length of the text of the costs other than ⊥ and e. No move that
// simplifies single costs raises it, so a move that changes several may be made
// if it lowers it.
func weight[T any](c gen.Case[T]) (total int) {
	for _, g := range groups(c) {
		if g.tier == ordinary {
			total += len(g.text) * len(g.places)
		}
	}
	return total
}

// ifLighter returns a move to the case that change gives, if that weighs less
// than c.
func ifLighter[T any](c gen.Case[T], change func() gen.Case[T]) move[T] {
	return func() gen.Case[T] {
		if changed := change(); weight(changed) < weight(c) {
			return changed
		}
		return gen.Case[T]{}
	}
}

// rescale changes all costs alike, for failures that depend on how many of them
// compare: it divides them by one of them, and makes numbers smaller by a common
// factor or replaces them by their ranks.
func rescale[T any](c gen.Case[T]) (moves []move[T]) {
	const maxDivisors = 4
	present := groups(c)
	if len(present) < 2 {
		return nil
	}
	add := func(f func(T) T) {
		moves = append(moves, ifLighter(c, func() gen.Case[T] { return c.MapCosts(f) }))
	}
	if dioids.Can(c.Dioid, dioids.HasResidual) && !dioids.Is(c.Dioid, dioids.DoubleIdempotent) {
		slices.SortStableFunc(present, func(a, b group[T]) int { return len(b.places) - len(a.places) })
		for _, g := range present[:min(len(present), maxDivisors)] {
			add(func(q T) T { return c.Dioid.(dioids.Residuator[T]).Residual(g.cost, q) })
		}
	}
	if d, ok := any(c.Dioid).(dioids.Builtin); ok && d.Carrier().Kind == dioids.Numbers {
		for _, f := range numberMaps(any(c.Costs()).([]dioids.Cost)) {
			add(any(func(q dioids.Cost) dioids.Cost {
				if q.IsInf(0) {
					return q
				}
				return f(q)
			}).(func(T) T))
		}
	}
	return moves
}

// numberMaps returns maps that keep the order of the finite numbers in a list.
func numberMaps(numbers []dioids.Cost) []func(dioids.Cost) dioids.Cost {
	zero := dioids.Int(0)
	numbers = append(slices.DeleteFunc(numbers, func(q dioids.Cost) bool { return q.IsInf(0) }), zero)
	slices.SortFunc(numbers, dioids.Compare)
	numbers = slices.CompactFunc(numbers, dioids.MaxPlus.Equal)
	position := func(q dioids.Cost) int {
		i, _ := slices.BinarySearchFunc(numbers, q, dioids.Compare)
		return i
	}
	maps := []func(dioids.Cost) dioids.Cost{func(q dioids.Cost) dioids.Cost { return dioids.Int(int64(position(q) - position(zero))) }}
	divideBy := func(unit *big.Rat) {
		maps = append(maps, func(q dioids.Cost) dioids.Cost {
			r := q.Rat()
			r.Quo(r, unit)
			return dioids.FromRat(r.SetInt(new(big.Int).Quo(r.Num(), r.Denom())))
		})
	}
	var gap dioids.Cost // the least between two numbers
	for i, q := range numbers[1:] {
		if next := dioids.MaxPlus.Residual(numbers[i], q); i == 0 || dioids.Compare(next, gap) < 0 {
			gap = next
		}
	}
	if len(numbers) > 1 {
		divideBy(gap.Rat())
	}
	for _, unit := range []int64{1e9, 1e3, 10, 2, 1} {
		divideBy(big.NewRat(unit, 1))
	}
	return maps
}

// transfer makes one cost simple and lets another make up for it, which keeps
// their product.
func (s Shrinker[T]) transfer(c gen.Case[T]) (moves []move[T]) {
	const maxCosts, maxOptions = 6, 4
	d, costs := c.Dioid, c.Costs()
	if len(costs) > maxCosts || !dioids.Can(d, dioids.HasResidual) {
		return nil
	}
	options := s.simplifier(c, groups(c))
	for i, a := range costs {
		simple := options(ranker(d)(a))
		for j, b := range costs {
			for _, r := range simple[:min(len(simple), maxOptions)] {
				if i != j {
					moves = append(moves, ifLighter(c, func() gen.Case[T] {
						return replace(replace(c, []int{i}, r.cost), []int{j}, d.(dioids.Residuator[T]).Residual(r.cost, d.Times(a, b)))
					}))
				}
			}
		}
	}
	return moves
}
