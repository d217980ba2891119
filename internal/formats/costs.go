package formats

import (
	"fmt"
	"math"

	"github.com/costdioid/fuzzcheck/dioids"
)

// maxRemembered bounds the texts whose costs a costParser keeps.
const maxRemembered = 1 << 14

// A costParser reads the costs of one model.
type costParser struct {
	dioid dioids.Builtin
	kind  dioids.Kind
	known map[string]dioids.Cost // equal sets and vectors share their memory

	// Products in max-times bring their factors under one root.
	commonIndex int     // the least common multiple of the indices so far
	digits      float64 // the most digits of a base, divided by its index
}

func newCostParser(d dioids.Builtin) *costParser {
	return &costParser{dioid: d, kind: d.Carrier().Kind, known: map[string]dioids.Cost{}, commonIndex: 1}
}

// numeric reports whether the costs are single numbers.
func (p *costParser) numeric() bool { return p.kind == dioids.Numbers || p.kind == dioids.Radicals }

// parse is the Parse of the dioid. It allocates nothing for a short number.
func (p *costParser) parse(text []byte) (dioids.Cost, error) {
	if p.kind == dioids.Numbers {
		if c, ok := shortNumber(text); ok {
			return c, nil
		}
	}
	if c, ok := p.known[string(text)]; ok {
		return c, nil
	}
	key := string(text)
	c, err := p.dioid.Parse(key)
	if err == nil && p.kind == dioids.Radicals {
		if err = p.admit(c); err != nil {
			err = fmt.Errorf("cost %s: %w", quote(text), err)
		}
	}
	if err == nil && len(p.known) < maxRemembered {
		p.known[key] = c
	}
	return c, err
}

// valid reports whether text is a cost, and leaves no trace.
func (p *costParser) valid(text []byte) bool {
	_, err := p.dioid.Parse(string(text))
	return err == nil
}

// admit counts a cost of max-times against the limits on roots.
func (p *costParser) admit(c dioids.Cost) error {
	base, index := c.Radical()
	bits := 0.0
	if num, den, ok := base.Frac(); ok {
		bits = math.Log2(float64(max(num, den)))
	} else if r := base.Rat(); r != nil {
		bits = float64(max(r.Num().BitLen(), r.Denom().BitLen()))
	}
	p.digits = max(p.digits, bits*math.Log10(2)/float64(index))
	divisor := p.commonIndex
	for rest := index; rest > 0; {
		divisor, rest = rest, divisor%rest
	}
	common := int64(p.commonIndex/divisor) * int64(index)
	if common > maxCommonIndex {
		return fmt.Errorf("the least common multiple of the root indices is now %d, beyond the limit of %s", common, grouped(maxCommonIndex))
	}
	if p.commonIndex = int(common); common > 1 && p.digits*float64(common) > maxRootDigits {
		return fmt.Errorf("under the common root of index %d, a cost has %w", common, beyond(maxRootDigits, "digits"))
	}
	return nil
}

// shortNumber reads 8, -0.37 or 7/2, if the digits surely fit in a word.
func shortNumber(text []byte) (c dioids.Cost, ok bool) {
	sign := int64(1)
	if len(text) > 0 && text[0] == '-' {
		sign, text = -1, text[1:]
	}
	if len(text) > 18 {
		return c, false
	}
	num, used := leadingDigits(text)
	if used == 0 {
		return c, false
	}
	if used == len(text) {
		return dioids.Int(sign * num), true
	}
	rest, places := leadingDigits(text[used+1:])
	switch {
	case used+1+places != len(text):
	case text[used] == '/' && rest > 0:
		return dioids.Frac(sign*num, rest), true
	case text[used] == '.':
		den := int64(1)
		for range places {
			den *= 10
		}
		return dioids.Frac(sign*(num*den+rest), den), true
	}
	return c, false
}

// leadingDigits returns the value and the number of the digits that begin a
// text of at most 18 bytes.
func leadingDigits(text []byte) (n int64, count int) {
	for i, b := range text {
		if b -= '0'; b > 9 {
			return n, i
		}
		n = n*10 + int64(b)
	}
	return n, len(text)
}

// natural reads decimal digits. A value past every limit becomes MaxInt32.
func natural(text []byte) (int, bool) {
	var n int64
	for _, b := range text {
		if b -= '0'; b > 9 {
			return 0, false
		}
		n = min(n*10+int64(b), math.MaxInt32)
	}
	return int(n), len(text) > 0
}
