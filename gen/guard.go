package gen

import (
	"fmt"
	"reflect"
	"strings"

	clone "github.com/huandu/go-clone"

	"github.com/costdioid/fuzzcheck/dioids"
)

// Copy returns a deep copy of v, to hand to code that may change it.
func Copy[T any](v T) T {
	if _, immutable := any(v).(dioids.Cost); immutable || isPlain(reflect.TypeFor[T]()) {
		return v
	}
	copied, _ := clone.Slowly(v).(T)
	return copied
}

// isPlain reports whether values of type t share no memory that can change.
func isPlain(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			if !isPlain(t.Field(i).Type) {
				return false
			}
		}
		return true
	case reflect.Array:
		return isPlain(t.Elem())
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface:
		return false
	default:
		return true
	}
}

func init() { clone.MarkAsScalar(reflect.TypeFor[dioids.Cost]()) }

// guard stands between the harness and a user's dioid. It passes copies in and
// out, and adds the call to the message of a panic.
type guard[T any] struct {
	d         dioids.Dioid[T]
	abilities dioids.Ability
	plain     bool
}

func newGuard[T any](d dioids.Dioid[T]) *guard[T] {
	return &guard[T]{d, dioids.Abilities(d), isPlain(reflect.TypeFor[T]())}
}

func (g *guard[T]) copy(v T) T {
	if g.plain {
		return v
	}
	return Copy(v)
}

// explain must be deferred.
func (g *guard[T]) explain(method string, args ...T) {
	cause := recover()
	switch cause.(type) {
	case nil:
		return
	case error, string:
	default:
		panic(cause) // perhaps an outcome for the law
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = g.Format(arg)
	}
	panic(fmt.Sprintf("%s(%s): %v", method, strings.Join(texts, ", "), cause))
}

// Unwrap returns the user's dioid.
func (g *guard[T]) Unwrap() dioids.Dioid[T]   { return g.d }
func (g *guard[T]) Abilities() dioids.Ability { return g.abilities }
func (g *guard[T]) String() string            { return dioids.Name(g.d) }
func (g *guard[T]) Zero() T                   { return g.copy(g.d.Zero()) }
func (g *guard[T]) One() T                    { return g.copy(g.d.One()) }
func (g *guard[T]) Top() T                    { return g.copy(g.d.(dioids.Topper[T]).Top()) }

func (g *guard[T]) Parse(text string) (T, error) { return g.d.(dioids.Parser[T]).Parse(text) }

func (g *guard[T]) Format(a T) (text string) {
	defer func() {
		if recover() != nil {
			text = fmt.Sprintf("%#v", a)
		}
	}()
	return dioids.Format(g.d, a)
}

func (g *guard[T]) Class() dioids.Class {
	if declared, ok := g.d.(dioids.Classifier); ok {
		return declared.Class()
	}
	return 0
}

func (g *guard[T]) Equal(a, b T) bool {
	defer g.explain("Equal", a, b)
	return g.d.Equal(g.copy(a), g.copy(b))
}

func (g *guard[T]) Plus(a, b T) T {
	defer g.explain("Plus", a, b)
	return g.copy(g.d.Plus(g.copy(a), g.copy(b)))
}

func (g *guard[T]) Times(a, b T) T {
	defer g.explain("Times", a, b)
	return g.copy(g.d.Times(g.copy(a), g.copy(b)))
}

func (g *guard[T]) Meet(a, b T) T {
	defer g.explain("Meet", a, b)
	return g.copy(g.d.(dioids.Meeter[T]).Meet(g.copy(a), g.copy(b)))
}

func (g *guard[T]) Residual(a, b T) T {
	defer g.explain("Residual", a, b)
	return g.copy(g.d.(dioids.Residuator[T]).Residual(g.copy(a), g.copy(b)))
}

func (g *guard[T]) Star(a T) T {
	defer g.explain("Star", a)
	return g.copy(g.d.(dioids.Starrer[T]).Star(g.copy(a)))
}

func (g *guard[T]) Root(a T, n int) T {
	defer g.explain("Root", a)
	return g.copy(g.d.(dioids.Rooter[T]).Root(g.copy(a), n))
}
