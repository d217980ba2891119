package dioids

var (
	// MaxPlus is the worst-case dioid: ⊕ is max and ⊗ is +, on the rationals
	// with ⊥ = -inf and ⊤ = inf.
	MaxPlus Builtin = &tropical{chain{name: "max-plus", sign: 1}}

	// MinPlus is the best-case dioid: ⊕ is min and ⊗ is +, on the rationals
	// with ⊥ = inf and ⊤ = -inf.
	MinPlus Builtin = &tropical{chain{name: "min-plus", sign: -1}}
)

type tropical struct{ chain }

func (*tropical) One() Cost               { return naught }
func (*tropical) Class() Class            { return Selective | Distributive }
func (*tropical) Root(a Cost, n int) Cost { return divide(a, n) }

func (d *tropical) Times(a, b Cost) Cost {
	switch {
	case a.x == nil && b.x == nil:
	case a.IsInf(-d.sign) || b.IsInf(-d.sign):
		return d.Zero()
	case a.IsInf(d.sign) || b.IsInf(d.sign):
		return d.Top()
	}
	return add(a, b)
}

func (d *tropical) Star(a Cost) Cost {
	if d.leq(a, naught) {
		return naught
	}
	return d.Top()
}

func (d *tropical) Residual(a, b Cost) Cost {
	switch {
	case a.IsInf(-d.sign) || b.IsInf(d.sign):
		return d.Top()
	case a.IsInf(d.sign) || b.IsInf(-d.sign):
		return d.Zero()
	}
	return add(b, negate(a))
}
