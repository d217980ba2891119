package dioids

import "strings"

// An Ability is a set of optional operations.
type Ability uint8

// The abilities, one for each optional interface that laws depend on.
const (
	HasTop Ability = 1 << iota
	HasRoot
	HasStar
	HasMeet
	HasResidual
	HasParse
)

// String lists the methods behind a, as in "Root, Star".
func (a Ability) String() string {
	return flagNames(uint8(a), "Top", "Root", "Star", "Meet", "Residual", "Parse")
}

func flagNames(flags uint8, names ...string) string {
	var set []string
	for i, name := range names {
		if flags>>i&1 == 1 {
			set = append(set, name)
		}
	}
	return strings.Join(set, ", ")
}

// Abilities returns the optional interfaces that d implements. A wrapper whose
// method set says too much can answer for itself, with a method
//
//	Abilities() dioids.Ability
func Abilities[T any](d Dioid[T]) Ability {
	if own, ok := d.(interface{ Abilities() Ability }); ok {
		return own.Abilities()
	}
	return when[Topper[T]](d, HasTop) | when[Rooter[T]](d, HasRoot) |
		when[Starrer[T]](d, HasStar) | when[Meeter[T]](d, HasMeet) |
		when[Residuator[T]](d, HasResidual) | when[Parser[T]](d, HasParse)
}

// Can reports whether d has every ability in a.
func Can[T any](d Dioid[T], a Ability) bool { return Abilities(d)&a == a }

func when[I any](d any, a Ability) Ability {
	if _, ok := d.(I); ok {
		return a
	}
	return 0
}

// able spares a built-in dioid the type assertions of [Abilities].
type able struct{}

func (able) Abilities() Ability {
	return HasTop | HasRoot | HasStar | HasMeet | HasResidual | HasParse
}
