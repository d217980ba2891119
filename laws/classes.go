package laws

import (
	"cmp"

	"github.com/costdioid/fuzzcheck/dioids"
)

func classes[T any]() Suite[T] {
	const source = "Section 2.1"
	return scalarLaws([]scalar[T]{
		{"class/selective", "a ⊕ b is a or b", source, 2, 0, dioids.Selective, func(o ops[T], a, b, _ T, _ int) *Violation {
			sum := o.Plus(a, b)
			if o.Equal(sum, a) || o.Equal(sum, b) {
				return nil
			}
			return Violated(Side{"a ⊕ b", dioids.Format(o.Dioid, sum)}, "is one of",
				Side{"a, b", dioids.Format(o.Dioid, a) + ", " + dioids.Format(o.Dioid, b)})
		}},
		{"class/double-idempotent", "a ⊗ a = a", source, 1, 0, dioids.DoubleIdempotent, func(o ops[T], a, _, _ T, _ int) *Violation {
			return o.same("a ⊗ a", o.Times(a, a), "a", a)
		}},
		{"class/cancellative", "a ⊗ b = a ⊗ c and a ≠ ⊥ imply b = c", source, 3, 0, dioids.Cancellative, func(o ops[T], a, b, c T, _ int) *Violation {
			cancels := func(premise, conclusion string, x T) *Violation {
				return Implies(premise, !o.Equal(a, o.Zero()) && o.Equal(o.Times(a, b), o.Times(a, x)), conclusion, o.Equal(b, x))
			}
			return cmp.Or(
				cancels("a ≠ ⊥ and a ⊗ b = a ⊗ c", "b = c", c),
				cancels("a ≠ ⊥ and a ⊗ b = a ⊗ e", "b = e", o.One()),
				cancels("a ≠ ⊥ and a ⊗ b = a ⊗ ⊥", "b = ⊥", o.Zero()))
		}},
		{"class/distributive-order", "a ∧ (b ⊕ c) = (a ∧ b) ⊕ (a ∧ c)", "", 3, dioids.HasMeet, dioids.Distributive, func(o ops[T], a, b, c T, _ int) *Violation {
			return o.same("a ∧ (b ⊕ c)", o.meet(a, o.Plus(b, c)), "(a ∧ b) ⊕ (a ∧ c)", o.Plus(o.meet(a, b), o.meet(a, c)))
		}},
	})
}
