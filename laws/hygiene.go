package laws

import (
	"cmp"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

// hygiene holds what an implementation owes beyond the mathematics. Without it
// the other laws could pass for the wrong reason.
func hygiene[T any]() Suite[T] {
	return scalarLaws([]scalar[T]{
		{"dioid/equality", "Equal is reflexive and symmetric, and tells ⊥ from e", "", 2, 0, 0, func(o ops[T], a, b, _ T, _ int) *Violation {
			return cmp.Or(
				o.same("a", a, "a", a),
				Iff("a = b", o.Equal(a, b), "b = a", o.Equal(b, a)),
				Implies("⊥ = e", o.Equal(o.Zero(), o.One()), "0 = 1", false))
		}},
		{"dioid/pure", "no operation changes its arguments", "", 2, 0, 0, checkPure[T]},
		{"dioid/text", "Parse reads what Format prints", "", 1, dioids.HasParse, 0, func(o ops[T], a, _, _ T, _ int) *Violation {
			parsed, err := o.Dioid.(dioids.Parser[T]).Parse(dioids.Format(o.Dioid, a))
			if err != nil {
				return &Violation{Kind: "Parse refuses", Note: "Parse refuses the text of a: " + err.Error()}
			}
			return o.same("Parse(Format(a))", parsed, "a", a)
		}},
	})
}

// checkPure calls the user's dioid itself, past the guard that copies arguments.
func checkPure[T any](o ops[T], a, b, _ T, _ int) *Violation {
	raw := o
	if guard, ok := o.Dioid.(interface{ Unwrap() dioids.Dioid[T] }); ok {
		raw.Dioid = guard.Unwrap()
	}
	for _, call := range []struct {
		name  string
		needs dioids.Ability
		run   func(a, b T) T
	}{
		{"a ⊕ b", 0, raw.Plus},
		{"a ⊗ b", 0, raw.Times},
		{"a ∧ b", dioids.HasMeet, raw.meet},
		{`a\b`, dioids.HasResidual, raw.residual},
		{"a*", dioids.HasStar, func(a, _ T) T { return raw.star(a) }},
		{"√a", dioids.HasRoot, func(a, _ T) T { return raw.root(a, 2) }},
	} {
		if !dioids.Can(o.Dioid, call.needs) {
			continue
		}
		x, y := gen.Copy(a), gen.Copy(b)
		call.run(x, y)
		if v := cmp.Or(o.same("a after "+call.name, x, "a", a), o.same("b after "+call.name, y, "b", b)); v != nil {
			return v
		}
	}
	return nil
}
