package draw

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLabel(t *testing.T) {
	var k key
	padding := strings.Repeat("x", 40)
	first, second := "<"+padding+"1"+padding+">", "<"+padding+"2"+padding+">"
	assert.Equal(t, `a\nb`, k.label("a\nb", nameRoom))
	assert.Equal(t, "<xxxxxxxx…xxxxxxxx> [1]", k.label(first, nameRoom))
	assert.Equal(t, "<xxxxxxxx…xxxxxxxx> [2]", k.label(second, nameRoom))
	assert.Equal(t, "<xxxxxxxx…xxxxxxxx> [1]", k.label(first, nameRoom))
	assert.Equal(t, key{first, second}, k)
	assert.LessOrEqual(t, textWidth(k.label(strings.Repeat("状", 13), nameRoom)), nameRoom)
	assert.Len(t, k, 3, "wide characters count double")
}
