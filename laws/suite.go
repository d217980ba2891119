package laws

import (
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/gen"
)

// A Suite is a list of laws, each with its dioids.
type Suite[T any] []Law[T]

// CostDioid returns the laws that make d a cost dioid: the axioms, the classes
// that it declares, and the laws of matrices and residuation over it. Costs are
// drawn as by [gen.Of].
func CostDioid[T any](d dioids.Dioid[T], costs ...func(gen.Source) T) Suite[T] {
	return Algebra(gen.Of(d, costs...))
}

// Algebra is [CostDioid] for a family.
func Algebra[T any](family gen.Family[T]) Suite[T] {
	return slices.Concat(axioms[T](), classes[T](), matrices[T](), residuation[T]()).Over(family)
}

// Over returns the same laws for another family.
func (s Suite[T]) Over(family gen.Family[T]) Suite[T] {
	s = slices.Clone(s)
	for i := range s {
		s[i] = s[i].Over(family)
	}
	return s
}

// Only returns the laws with one of the given ids, such as "linear/rho", or in
// one of the given groups, such as "linear".
func (s Suite[T]) Only(ids ...string) Suite[T] {
	return slices.DeleteFunc(slices.Clone(s), func(l Law[T]) bool {
		group, _, _ := strings.Cut(l.ID, "/")
		return !slices.Contains(ids, l.ID) && !slices.Contains(ids, group) && !slices.Contains(ids, group+"/*")
	})
}

// MaxStates returns the same laws on systems of at most n states, for code that
// is slow on large ones. A law that has a lower limit keeps it.
func (s Suite[T]) MaxStates(n int) Suite[T] {
	s = slices.Clone(s)
	for i, l := range s {
		if l.MaxSize == 0 || l.MaxSize > n {
			s[i].MaxSize = max(n, 1)
		}
	}
	return s
}

// Within returns the same laws on costs in r only, for code that cannot
// represent others. It panics where [gen.Within] gives an error, and for a
// dioid that is not built in.
func (s Suite[T]) Within(r gen.Range) Suite[T] {
	s = slices.Clone(s)
	for i, l := range s {
		builtin, ok := any(l.family).(gen.Family[dioids.Cost])
		if !ok {
			panic("laws: a range needs a built-in dioid; narrow the generator of " + l.family.String() + " instead")
		}
		family, err := gen.Within(builtin, r)
		if err != nil {
			panic("laws: " + err.Error())
		}
		s[i] = l.Over(any(family).(gen.Family[T]))
	}
	return s
}
