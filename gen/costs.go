package gen

import "github.com/costdioid/fuzzcheck/dioids"

// stylesFor returns the styles for the carrier of d.
func stylesFor(d dioids.Builtin) []style {
	numbers := numberStyles
	switch carrier := d.Carrier(); carrier.Kind {
	case dioids.Radicals:
		return radicalStyles(d, numbers)
	case dioids.Sets:
		return setStyles(d)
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
		styles = append(append(styles, times(3, root)...), times(3, mix(base, root, 3))...)
	}
	return styles
}

func setStyles(d dioids.Builtin) []style {
	var styles []style
	for quarters := 1; quarters <= 3; quarters++ {
		styles = append(styles, func(src Source) dioids.Cost {
			draw := func() dioids.Cost { return d.Carrier().Subset(func(int) bool { return src.IntN(4) >= quarters }) }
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
