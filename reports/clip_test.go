package reports

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOneLine(t *testing.T) {
	assert.Equal(t, `a\nb\xff`, oneLine("a\nb\xff"))
	for _, start := range []string{"a", "ab", "abc"} {
		line := oneLine(start + strings.Repeat("♯", 5000) + start)
		assert.Regexp(t, `^`+start+`♯+ … [\d,]+ bytes left out … ♯+`+start+`$`, line, "no character is split")
		assert.Less(t, len(line), lineBytes+100)
	}
}

func TestManyLines(t *testing.T) {
	assert.Equal(t, "a\n    b\\x1b", manyLines("a\r\n\tb\x1b\n"))
	lines := strings.Split(manyLines("first\n"+strings.Repeat("x\n", 998)+"last"), "\n")
	assert.Equal(t, []string{"first", "… 800 more …", "last"}, []string{lines[0], lines[blockLines/2], lines[blockLines]})
}
