package gen

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/finite"
)

// A Family is one dioid or several, smallest first, each with generators for
// its costs. It is immutable.
type Family[T any] struct {
	name    string
	members []*member[T]
}

type member[T any] struct {
	d         dioids.Dioid[T]
	abilities dioids.Ability
	styles    []func(Source) T // one is chosen for each case
	fit       func(T) T        // moves a cost into a Range, or is nil
}

// Of returns the family of d alone. Each case draws its costs from one of the
// given generators. A built-in dioid needs none; for any other, Of panics
// without one.
//
// A dioid that is not built in is called on copies of its arguments, so it
// cannot spoil a case by changing them.
func Of[T any](d dioids.Dioid[T], costs ...func(Source) T) Family[T] {
	m := &member[T]{d: d, abilities: dioids.Abilities(d), styles: costs}
	switch builtin, ok := any(d).(dioids.Builtin); {
	case !ok && len(costs) == 0:
		panic(fmt.Sprintf("gen: %s is not a built-in dioid, so it needs a generator of costs", dioids.Name(d)))
	case !ok:
		m.d = newGuard(d)
	case len(costs) == 0:
		m.styles = any(stylesFor(builtin)).([]func(Source) T)
	}
	return Family[T]{dioids.Name(d), []*member[T]{m}}
}

// maxFinite is the largest N of finite:N. A family holds all its dioids.
const maxFinite = 9

// Lookup returns the family that spec names: one dioid as in [dioids.Lookup];
// a row of Table 1 without its parameter, for universes of 2 to 6 names or 2 to
// 4 dimensions; or "finite:N", for all cost dioids of at most N ≤ 9 elements.
func Lookup(spec string) (Family[dioids.Cost], error) {
	if name, size, _ := strings.Cut(spec, ":"); strings.EqualFold(strings.TrimSpace(name), "finite") {
		n, err := strconv.Atoi(strings.TrimSpace(size))
		if err != nil || n < 2 || n > maxFinite {
			return Family[dioids.Cost]{}, fmt.Errorf("dioid %q: want finite:N with N from 2 to %d", spec, maxFinite)
		}
		return finiteFamily(n), nil
	}
	d, err := dioids.Lookup(spec)
	if open, ok := errors.AsType[*dioids.ParameterError](err); ok {
		return openFamily(open)
	}
	if err != nil {
		return Family[dioids.Cost]{}, err
	}
	return Of(d), nil
}

// Table1 returns a family for each row of the paper's Table 1.
func Table1() []Family[dioids.Cost] {
	var families []Family[dioids.Cost]
	for _, name := range dioids.Names() {
		family, err := Lookup(name)
		if err != nil {
			panic(err) // every row's name is a spec
		}
		families = append(families, family)
	}
	return families
}

func finiteFamily(maxSize int) Family[dioids.Cost] {
	family := Family[dioids.Cost]{name: "finite:" + strconv.Itoa(maxSize)}
	for size := 2; size <= maxSize; size++ {
		for d := range finite.Enumerate(size) {
			family.members = append(family.members, Of(d).members...)
		}
	}
	return family
}

func openFamily(open *dioids.ParameterError) (Family[dioids.Cost], error) {
	family := Family[dioids.Cost]{name: open.Name}
	example, err := dioids.Lookup(open.Example)
	if err != nil {
		return family, err
	}
	parameters := []string{"2", "3", "4"}
	if example.Carrier().Kind == dioids.Sets {
		parameters = []string{"a,b", "a,b,c", "a,b,c,d", "a,b,c,d,e", "a,b,c,d,e,f"}
	}
	for _, parameter := range parameters {
		d, err := dioids.Lookup(open.Name + ":" + parameter)
		if err != nil {
			return family, err
		}
		family.members = append(family.members, Of(d).members...)
	}
	return family, nil
}

// String returns the spec or the name of the family.
func (f Family[T]) String() string { return f.name }

// Dioids returns the dioids of the family, smallest first.
func (f Family[T]) Dioids() []dioids.Dioid[T] {
	all := make([]dioids.Dioid[T], len(f.members))
	for i, m := range f.members {
		all[i] = m.d
	}
	return all
}

// Len returns the number of dioids in the family.
func (f Family[T]) Len() int { return len(f.members) }

// Filter returns the dioids of the family that keep accepts, under its name.
func (f Family[T]) Filter(keep func(dioids.Dioid[T]) bool) Family[T] {
	f.members = slices.DeleteFunc(slices.Clone(f.members), func(m *member[T]) bool { return !keep(m.d) })
	return f
}

// Start draws a dioid and a style of costs for one case of the given size. In
// a large family it favours the small dioids. The family must not be empty.
func (f Family[T]) Start(src Source, size int) *Gen[T] {
	m := f.members[0]
	switch n := len(f.members); {
	case n > 8:
		m = f.members[favourLow(src, n)]
	case n > 1:
		m = pick(src, f.members)
	}
	return &Gen[T]{Source: src, Dioid: m.d, Size: max(size, 1), member: m, style: pick(src, m.styles)}
}

// Samples returns some costs that the generators of the family's first dioid
// give for their simplest choices. Shrinkers try them on types that they cannot
// look into. A built-in dioid has none.
func (f Family[T]) Samples() []T {
	var samples []T
	if _, builtin := any(f.members[0].d).(dioids.Builtin); builtin {
		return nil
	}
	for _, style := range f.members[0].styles {
		for i := range 64 {
			samples = append(samples, style(Bytes([]byte{byte(i)})), style(Bytes([]byte{byte(i % 8), byte(i / 8)})))
		}
	}
	return samples
}
