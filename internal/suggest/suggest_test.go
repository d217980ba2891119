package suggest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/costdioid/fuzzcheck/internal/suggest"
)

func TestHint(t *testing.T) {
	known := []string{"a", "from", "final", "finals", "max-plus", "min-plus", "Tête"}
	for word, want := range map[string]string{
		"A": "a", "form": "from", "fianl": "final", "finalz": "final", "minplus": "min-plus", "tete": "Tête",
		"b": "", "": "", "morf": "", "lattice": "", strings.Repeat("final", 1000): "",
	} {
		if want != "" {
			want = fmt.Sprintf("; did you mean %q?", want)
		}
		assert.Equal(t, want, suggest.Hint(word, known), word)
	}
}

func ExampleHint() {
	fmt.Println(`unknown key "inittal"` + suggest.Hint("inittal", []string{"initial", "final"}))
	// Output: unknown key "inittal"; did you mean "initial"?
}
