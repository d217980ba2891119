package formats

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStatesOnTheCommandLine(t *testing.T) {
	read := func(initial ...string) (*System, error) {
		content := "a;b;1\na,b;[0,3];1\nx,y;entry;1\n"
		return sample{content: content, options: Options{Concrete: Ends{Initial: initial}}}.read("g.csv")
	}
	for want, values := range map[string][]string{
		"":            {""},
		"a b":         {"b", "a", "b"},
		"a [0,3]":     {"[0,3], a"},
		"x,y":         {"x,y"},
		"a,b x,y":     {`"a,b","x,y"`},
		"[0,3] entry": {"entry,[0,3]"},
	} {
		s, err := read(values...)
		require.NoError(t, err, values)
		assert.Equal(t, want, names(s.System, s.Initial))
		assert.Len(t, s.Final, s.States)
		assert.Contains(t, s.Notes, "every state is final, by default")
	}
	_, err := read("a,b")
	assert.ErrorContains(t, err, `--initial: "a,b" is a state and also a list of states`)
	_, err = read("a,Entry")
	assert.EqualError(t, err, `--initial: there is no concrete state "Entry"; did you mean "entry"?`)
}
