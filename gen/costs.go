package gen

import (
	"math"
	"math/big"

	"github.com/costdioid/fuzzcheck/dioids"
)

// A style draws costs of one kind. Faults tend to need several costs of a kind
// at once, so a case keeps to one style.
type style = func(Source) dioids.Cost

// numberStyles lists a style several times to make it likelier.
var numberStyles = []style{
	smallInteger, smallInteger, smallInteger, smallNatural, smallNatural, smallNatural,
	tie, tie, wideInteger, wideNatural, fraction, fraction, tiny,
	mix(smallInteger, machineEdge, 2), mix(smallNatural, absolute(machineEdge), 2),
	mix(smallInteger, infinity, 8),
}

// crowdStyles draw costs close to one large number, where sums overflow or
// lose their low digits.
var crowdStyles = []style{near(1 << 24), near(math.MaxInt32 - 2), near(1 << 53), near(math.MaxInt64 / 2)}

// zigzag returns 0, 1, -1, 2, -2, … for the choices 0, 1, 2, ….
func zigzag(src Source, limit int) int64 {
	choice := int64(src.IntN(2*limit + 1))
	if choice%2 == 0 {
		return -choice / 2
	}
	return (choice + 1) / 2
}

func smallInteger(src Source) dioids.Cost { return dioids.Int(zigzag(src, 10)) }
func smallNatural(src Source) dioids.Cost { return dioids.Int(int64(src.IntN(21))) }
func tie(src Source) dioids.Cost          { return dioids.Int(int64(src.IntN(3))) }
func wideInteger(src Source) dioids.Cost  { return dioids.Int(zigzag(src, 1_000_000)) }
func wideNatural(src Source) dioids.Cost  { return dioids.Int(int64(between(src, 1, 10_000))) }
func infinity(src Source) dioids.Cost     { return dioids.Inf(-src.IntN(2)) }

func fraction(src Source) dioids.Cost {
	return dioids.Frac(zigzag(src, 20), pick(src, []int64{1, 2, 3, 4, 6, 10}))
}

// tiny gives small integers, amounts below the usual epsilons, and their sums.
func tiny(src Source) dioids.Cost {
	scale := pick(src, []int64{1e9, 1e9, 1e9, 1e3, 1e6, 1e12, 1e15, 1e18})
	return dioids.Frac(int64(src.IntN(3))*scale+zigzag(src, 2), scale)
}

var (
	integerEdges = append(powersOfTwo(31, 31, 31, 63, 63, 63, 24, 24, 53, 53, 7, 8, 15, 16, 30, 32, 62, 64),
		dioids.Int(1e6), dioids.Int(1e9), dioids.Int(1e18))
	floatEdges = []dioids.Cost{
		dioids.FromFloat(math.MaxFloat32), dioids.FromFloat(math.SmallestNonzeroFloat32),
		dioids.FromFloat(math.MaxFloat64), dioids.FromFloat(math.SmallestNonzeroFloat64),
	}
)

func powersOfTwo(exponents ...uint) []dioids.Cost {
	powers := make([]dioids.Cost, len(exponents))
	for i, exponent := range exponents {
		powers[i] = dioids.FromRat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), exponent)))
	}
	return powers
}

// machineEdge gives numbers at and beside the limits of machine types and the
// usual stand-ins for infinity.
func machineEdge(src Source) dioids.Cost {
	var edge dioids.Cost
	if oneIn(src, 16) {
		edge = pick(src, floatEdges)
	} else {
		edge = sum(pick(src, integerEdges), dioids.Int(zigzag(src, 1)))
	}
	if oneIn(src, 3) {
		return negative(edge)
	}
	return edge
}

func near(centre int64) style {
	return func(src Source) dioids.Cost { return dioids.Int(centre + zigzag(src, 2)) }
}

func mix(usual, rare style, once int) style {
	return func(src Source) dioids.Cost {
		if oneIn(src, once) {
			return rare(src)
		}
		return usual(src)
	}
}

func absolute(draw style) style {
	return func(src Source) dioids.Cost {
		q := draw(src)
		if dioids.Compare(q, dioids.Int(0)) < 0 {
			return negative(q)
		}
		return q
	}
}

func sum(a, b dioids.Cost) dioids.Cost   { return dioids.MaxPlus.Times(a, b) }
func negative(a dioids.Cost) dioids.Cost { return dioids.MaxPlus.Residual(a, dioids.Int(0)) }

func stylesFor(d dioids.Builtin) []style {
	numbers := append(append(numberStyles[:len(numberStyles):len(numberStyles)], numberStyles...), crowdStyles...)
	switch carrier := d.Carrier(); carrier.Kind {
	case dioids.Radicals:
		return radicalStyles(d, numbers)
	case dioids.Sets:
		return setStyles(d.(dioids.Powerset))
	case dioids.Vectors:
		return vectorStyles(carrier.Width, numbers)
	case dioids.Symbols:
		return symbolStyles(d)
	default:
		return numbers
	}
}

func radicalStyles(d dioids.Builtin, numbers []style) []style {
	var styles []style
	for _, number := range numbers {
		styles = append(styles, absolute(number))
	}
	for _, base := range []style{smallNatural, absolute(fraction)} {
		root := func(src Source) dioids.Cost { return d.Root(base(src), between(src, 1, 4)) }
		styles = append(styles, root, mix(base, root, 3))
	}
	return styles
}

func setStyles(d dioids.Powerset) []style {
	var styles []style
	for quarters := 1; quarters <= 3; quarters++ {
		styles = append(styles, func(src Source) dioids.Cost {
			draw := func() dioids.Cost { return d.Subset(func(int) bool { return src.IntN(4) >= quarters }) }
			q := draw()
			for try := 0; try < 3 && (d.Equal(q, d.Zero()) || d.Equal(q, d.Top())); try++ {
				q = draw() // in a small universe these two would crowd out the rest
			}
			return q
		})
	}
	return append(styles, mix(styles[1], OneOf(d.Zero(), d.Top()), 4))
}

func vectorStyles(dimension int, numbers []style) []style {
	var styles []style
	for _, number := range numbers {
		component := absolute(number)
		styles = append(styles, func(src Source) dioids.Cost {
			parts := make([]dioids.Cost, dimension)
			for i := range parts {
				if parts[i] = component(src); parts[i].IsInf(0) {
					return parts[i]
				}
			}
			return dioids.Vector(parts...)
		})
	}
	return styles
}

func symbolStyles(d dioids.Builtin) []style {
	all := fewCosts(d)
	var inner []dioids.Cost
	for _, q := range all {
		if !d.Equal(q, d.Zero()) && !d.Equal(q, d.Top()) {
			inner = append(inner, q)
		}
	}
	if len(inner) == 0 {
		return []style{OneOf(all[1:]...), OneOf(all...)}
	}
	return []style{OneOf(inner...), OneOf(inner...), OneOf(all[1:]...), OneOf(all...)}
}
