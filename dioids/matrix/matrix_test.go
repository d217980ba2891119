package matrix_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/matrix"
)

func of(rows ...string) matrix.Matrix[dioids.Cost] {
	return matrix.Build(len(rows), len(strings.Fields(rows[0])), func(i, j int) dioids.Cost {
		q, err := dioids.ParseNumber(strings.Fields(rows[i])[j])
		if err != nil {
			panic(err)
		}
		return q
	})
}

func TestKnownValues(t *testing.T) {
	d := dioids.MaxPlus
	a, b := of("1 2", "-inf 3"), of("0 -inf", "5 -1")
	for want, got := range map[string]matrix.Matrix[dioids.Cost]{
		"[1 2; 5 3]":            matrix.Plus(d, a, b),
		"[7 1; 8 2]":            matrix.Times(d, a, b),
		"[1 2; 6 7]":            matrix.Times(d, b, a), // the product does not commute
		"[3 8; -inf 9]":         matrix.Power(d, a, 3),
		"[0 -inf; -inf 0]":      matrix.Power(d, a, 0),
		"[0 -inf; -inf -1]":     matrix.Meet(d, a, b),
		"[1 -inf; 2 3]":         a.Transpose(),
		"[3 4; -inf 5]":         matrix.Scale(d, dioids.Int(2), a),
		"[9; 1]":                matrix.Residual(d, a, of("10", "4")),
		"[0 -inf; 5 -1]":        matrix.Closure(d, b),
		"[inf inf; -inf -1]":    matrix.Closure(d, of("1 0", "-inf -1")),
		"[-1 2; -3 -1]":         matrix.Closure(d, of("-inf 2", "-3 -inf")),
		"[-inf -inf -inf -inf]": matrix.Zero(d, 1, 4),
	} {
		assert.Equal(t, want, matrix.Format(d, got))
	}
	assert.Equal(t, "3", matrix.Trace(d, a).String())
	assert.True(t, matrix.Leq(d, a, matrix.Plus(d, a, b)))
	assert.False(t, matrix.Leq(d, a, b))
	assert.False(t, matrix.Equal(d, of("1 2"), of("1", "2")))
	assert.PanicsWithValue(t, "matrix: shapes 1×2 and 1×2 do not fit", func() { matrix.Times(d, of("1 2"), of("1 2")) })
}

func TestASelfLoopDoesNotOverwriteTheEmptyPath(t *testing.T) {
	d := dioids.MinPlus
	assert.Equal(t, "[0]", matrix.Format(d, matrix.Plus(d, matrix.Identity(d, 1), matrix.Closure(d, of("1")))))
}

func ExampleClosure() {
	d := dioids.MinPlus
	m := matrix.Zero(d, 2, 2)
	m.Set(0, 1, dioids.Int(3))
	m.Set(1, 0, dioids.Int(4))
	fmt.Println(matrix.Format(d, matrix.Closure(d, m)))
	// Output: [7 3; 4 7]
}
