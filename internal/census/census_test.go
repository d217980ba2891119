package census

import (
	"context"
	"encoding/json"
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/dioids/finite"
)

func TestCount(t *testing.T) {
	for _, want := range []Row{
		{2, 1, 0, 0, 0},
		{3, 2, 0, 0, 0},
		{4, 6, 2, 0, 0},
		{5, 20, 12, 5, 1},
		{6, 77, 61, 33, 5},
		{7, 333, 301, 218, 28},
		{8, 1589, 1525, 1263, 153},
		{9, 8285, 8157, 7413, 884},
	} {
		for _, workers := range []int{0, 1, 7} {
			got, err := Count(t.Context(), want.Size, workers)
			require.NoError(t, err)
			assert.Equal(t, want, got, "%d workers", workers)
		}
	}
}

func TestCountRejectsSizes(t *testing.T) {
	for _, size := range []int{-1, 1, finite.MaxSize + 1} {
		_, err := Count(t.Context(), size, 1)
		assert.EqualError(t, err, fmt.Sprintf("size %d: want 2 to 16 elements", size))
	}
}

// A countdown is a context that ends once it has been asked often enough.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCountStopsWithItsContext(t *testing.T) {
	for _, left := range []int64{0, 400} {
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(left)
		row, err := Count(ctx, finite.MaxSize, 2)
		require.ErrorIs(t, err, context.Canceled)
		assert.Zero(t, row)
	}
}

func ExampleCount() {
	row, err := Count(context.Background(), 5, 0)
	if err != nil {
		panic(err)
	}
	text, _ := json.Marshal(row)
	fmt.Println(string(text))
	// Output: {"size":5,"dioids":20,"nonselective":12,"nondistributive":5,"violating":1}
}

func BenchmarkCount(b *testing.B) {
	for _, size := range []int{9, 11} {
		for _, workers := range []struct {
			name  string
			count int
		}{{"one", 1}, {"all", 0}} {
			b.Run(fmt.Sprintf("size=%d/workers=%s", size, workers.name), func(b *testing.B) {
				for b.Loop() {
					_, err := Count(b.Context(), size, workers.count)
					require.NoError(b, err)
				}
			})
		}
	}
}
