package subject

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestWaitingForAProcessorDoesNotCount(t *testing.T) {
	// ticks returns how many pass while a thread waits for a share of each.
	ticks := func(percent time.Duration) (n int) {
		wait := time.Hour // from earlier calls
		w := newStopwatch(ticksPerLimit*time.Second, func() map[string]time.Duration {
			wait += time.Second * percent / 100
			return map[string]time.Duration{"busy": wait, "idle": 0}
		})
		defer w.stop()
		for !w.expired() {
			n++
		}
		return n
	}
	assert.Equal(t, ticksPerLimit, ticks(0))
	assert.Equal(t, 4*ticksPerLimit, ticks(75))
	assert.Equal(t, maxStretch*ticksPerLimit, ticks(100))
}
