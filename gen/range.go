package gen

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
)

// A Range limits costs to what an implementation can represent. It admits
// finite rationals only, and applies to each component of a vector.
type Range struct {
	Integer  bool
	Min, Max *big.Rat // nil for no bound
}

// Integers returns the range of the integers from lo to hi.
func Integers(lo, hi int64) Range {
	return Range{true, new(big.Rat).SetInt64(lo), new(big.Rat).SetInt64(hi)}
}

// Within returns f with its costs moved into r, and with further cases at the
// bounds of r. [Gen.Values] still gives ⊥ and e. It is an error if r holds no
// cost of a dioid of f, or if the costs are not numbers.
func Within(f Family[dioids.Cost], r Range) (Family[dioids.Cost], error) {
	f.members = slices.Clone(f.members)
	for i, m := range f.members {
		d, ok := m.d.(dioids.Builtin)
		if !ok || d.Carrier().Kind == dioids.Sets || d.Carrier().Kind == dioids.Symbols {
			return f, fmt.Errorf("the costs of %s are not numbers, so they have no range", f)
		}
		bounds := newInterval(r, d.Carrier().Kind != dioids.Numbers)
		if dioids.Compare(bounds.min, bounds.max) > 0 {
			return f, fmt.Errorf("the range holds no cost of %s", f)
		}
		f.members[i] = bounds.narrow(*m, d)
	}
	return f, nil
}

// Admits reports whether every cost of c is one that the family may give.
func (f Family[T]) Admits(c Case[T]) bool {
	if len(f.members) == 0 || f.members[0].fit == nil {
		return true
	}
	d, m := c.Dioid, f.members[0]
	if i := slices.IndexFunc(f.members, func(m *member[T]) bool { return dioids.Name(m.d) == dioids.Name(d) }); i > 0 {
		m = f.members[i]
	}
	c.Values = slices.DeleteFunc(slices.Clone(c.Values), func(q T) bool { return d.Equal(q, d.Zero()) || d.Equal(q, d.One()) })
	return !slices.ContainsFunc(c.Costs(), func(q T) bool { return !d.Equal(m.fit(q), q) })
}

// An interval is a Range whose bounds are in it, or infinite.
type interval struct {
	integer  bool
	min, max dioids.Cost
}

func newInterval(r Range, nonNegative bool) interval {
	v := interval{r.Integer, dioids.Inf(-1), dioids.Inf(1)}
	if r.Min != nil {
		v.min = negative(v.round(negative(dioids.FromRat(r.Min))))
	}
	if r.Max != nil {
		v.max = v.round(dioids.FromRat(r.Max))
	}
	if nonNegative {
		v.min = dioids.MaxPlus.Plus(v.min, dioids.Int(0))
	}
	return v
}

func (v interval) narrow(m member[dioids.Cost], d dioids.Builtin) *member[dioids.Cost] {
	carrier := d.Carrier()
	m.fit, m.clamp = v.fit, v.clamp
	edges := []style{v.edge, v.top, v.top, v.anywhere, v.anywhere, mix(smallInteger, v.edge, 2), mix(tie, v.top, 2)}
	if carrier.Kind == dioids.Vectors {
		edges = vectorStyles(carrier.Width, edges)
		m.fit, m.clamp = byComponent(carrier.Width, v.fit), byComponent(carrier.Width, v.clamp)
	}
	m.styles = slices.Concat(m.styles, slices.Repeat(edges, 1+len(m.styles)/24))
	towardsZero := v.min // the bound on the side of ⊥
	if d.Zero().IsInf(1) {
		towardsZero = v.max
	}
	m.onlyGains = !towardsZero.IsInf(0) && dioids.Leq(d, d.One(), m.clamp(d.Zero()))
	if v.integer && m.ruler != nil && carrier.Kind != dioids.Radicals {
		whole := *m.ruler
		whole.units = slices.DeleteFunc(slices.Clone(whole.units), func(unit dioids.Cost) bool {
			for i := range max(1, carrier.Width) {
				if _, den, _ := unit.Part(i).Frac(); den != 1 {
					return true
				}
			}
			return false
		})
		m.ruler = &whole
	}
	return &m
}

func byComponent(width int, f func(dioids.Cost) dioids.Cost) func(dioids.Cost) dioids.Cost {
	return func(q dioids.Cost) dioids.Cost {
		parts := make([]dioids.Cost, width)
		for i := range parts {
			parts[i] = f(q.Part(i))
		}
		return dioids.Vector(parts...)
	}
}

// round returns a rational for q, and an integer if the interval needs one.
func (v interval) round(q dioids.Cost) dioids.Cost {
	if q, _ = q.Radical(); q.IsInf(0) {
		return dioids.Int(0)
	}
	if _, den, small := q.Frac(); !v.integer || small && den == 1 {
		return q
	}
	return dioids.FromRat(floor(q.Rat()))
}

func floor(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

// clamp returns the cost in v that is nearest to q.
func (v interval) clamp(q dioids.Cost) dioids.Cost {
	within := func(q dioids.Cost) dioids.Cost { return dioids.MaxPlus.Meet(dioids.MaxPlus.Plus(q, v.min), v.max) }
	return within(v.round(within(q)))
}

// fit returns q if it is in v. Otherwise it reflects q at the bound that it
// passes, so that different costs stay different.
func (v interval) fit(q dioids.Cost) dioids.Cost {
	switch q = v.round(q); {
	case dioids.Compare(q, v.min) < 0:
		return sum(v.min, v.wrap(sum(v.min, negative(q))))
	case dioids.Compare(q, v.max) > 0:
		return sum(v.max, negative(v.wrap(sum(q, negative(v.max)))))
	}
	return q
}

// wrap returns a distance modulo the width of v.
func (v interval) wrap(distance dioids.Cost) dioids.Cost {
	width := sum(v.max, negative(v.min))
	if dioids.Compare(distance, width) <= 0 {
		return distance
	}
	x, xDen, xSmall := distance.Frac()
	switch w, wDen, wSmall := width.Frac(); {
	case wSmall && w == 0:
		return width
	case xSmall && wSmall && xDen == 1 && wDen == 1:
		return dioids.Int(x % w)
	}
	turns := floor(new(big.Rat).Quo(distance.Rat(), width.Rat()))
	return sum(distance, negative(dioids.FromRat(turns.Mul(turns, width.Rat()))))
}

// edge draws a cost at or beside a bound of v.
func (v interval) edge(src Source) dioids.Cost {
	if oneIn(src, 3) {
		return beside(src, v.min)
	}
	return v.top(src)
}

func (v interval) top(src Source) dioids.Cost { return beside(src, v.max) }

func beside(src Source, bound dioids.Cost) dioids.Cost {
	if bound.IsInf(0) {
		return machineEdge(src)
	}
	return sum(bound, dioids.Int(zigzag(src, 2)))
}

// anywhere draws evenly from v.
func (v interval) anywhere(src Source) dioids.Cost {
	const steps = 1<<24 - 3
	if v.min.IsInf(0) || v.max.IsInf(0) {
		return anyScale(src)
	}
	return sum(v.min, dioids.MaxTimes.Times(sum(v.max, negative(v.min)), dioids.Frac(int64(src.IntN(steps+1)), steps)))
}
