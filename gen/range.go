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
		carrier, r := d.Carrier(), r.tighten(d.Carrier().Kind != dioids.Numbers)
		if r.Min != nil && r.Max != nil && r.Min.Cmp(r.Max) > 0 {
			return f, fmt.Errorf("the range holds no cost of %s", f)
		}
		narrowed := *m
		narrowed.fit = r.fit
		edges := []style{r.edge, mix(smallInteger, r.edge, 2), mix(smallNatural, r.edge, 4)}
		if carrier.Kind == dioids.Vectors {
			edges = vectorStyles(carrier.Width, edges)
			narrowed.fit = func(q dioids.Cost) dioids.Cost {
				parts := make([]dioids.Cost, carrier.Width)
				for i := range parts {
					parts[i] = r.fit(q.Part(i))
				}
				return dioids.Vector(parts...)
			}
		}
		narrowed.styles = slices.Concat(m.styles, edges, edges)
		f.members[i] = &narrowed
	}
	return f, nil
}

// Admits reports whether every cost of c is one that the family may give.
func (f Family[T]) Admits(c Case[T]) bool {
	m := f.members[0]
	if m.fit == nil {
		return true
	}
	d := c.Dioid
	c.Values = slices.DeleteFunc(slices.Clone(c.Values), func(q T) bool { return d.Equal(q, d.Zero()) || d.Equal(q, d.One()) })
	return !slices.ContainsFunc(c.Costs(), func(q T) bool { return !d.Equal(m.fit(q), q) })
}

// tighten returns r with bounds that are in it.
func (r Range) tighten(nonNegative bool) Range {
	if nonNegative && (r.Min == nil || r.Min.Sign() < 0) {
		r.Min = new(big.Rat)
	}
	if r.Integer && r.Min != nil {
		r.Min = floor(new(big.Rat).Neg(r.Min))
		r.Min.Neg(r.Min)
	}
	if r.Integer && r.Max != nil {
		r.Max = floor(r.Max)
	}
	return r
}

func floor(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

// fit returns q if it is in r. Otherwise it reflects q at the bound that it
// passes, so that different costs stay different.
func (r Range) fit(q dioids.Cost) dioids.Cost {
	base, _ := q.Radical()
	x := base.Rat()
	if x == nil {
		x = new(big.Rat)
	}
	if r.Integer {
		x = floor(x)
	}
	switch {
	case r.Min != nil && x.Cmp(r.Min) < 0:
		x.Add(r.Min, r.wrap(x.Sub(r.Min, x)))
	case r.Max != nil && x.Cmp(r.Max) > 0:
		x.Sub(r.Max, r.wrap(x.Sub(x, r.Max)))
	}
	return dioids.FromRat(x)
}

// wrap returns a distance modulo the width of r.
func (r Range) wrap(distance *big.Rat) *big.Rat {
	if r.Min == nil || r.Max == nil {
		return distance
	}
	width := new(big.Rat).Sub(r.Max, r.Min)
	if width.Sign() == 0 {
		return width
	}
	turns := floor(new(big.Rat).Quo(distance, width))
	return distance.Sub(distance, turns.Mul(turns, width))
}

// edge draws a cost at or beside a bound of r.
func (r Range) edge(src Source) dioids.Cost {
	bound := pick(src, []*big.Rat{r.Max, r.Max, r.Min})
	if bound == nil {
		return machineEdge(src)
	}
	return sum(dioids.FromRat(bound), dioids.Int(zigzag(src, 1)))
}
