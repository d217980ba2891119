package latency

import (
	"flag"
	"os"
	"testing"
)

// TestMain fixes rapid's seed, which is random by default. The command line can
// still change it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
