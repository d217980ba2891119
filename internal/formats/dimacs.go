package formats

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/costdioid/fuzzcheck/internal/formats/text"
)

// readDIMACS reads "p NAME STATES TRANSITIONS", then "a FROM TO COST" lines,
// each with or each without a transit time after the cost.
func (r *reader) readDIMACS(f *text.File, g *graph) error {
	var fields [][]byte
	header, width := 0, 0
	for line := f.Line(); line != nil; line = f.Line() {
		if fields = words(fields[:0], line, true); len(fields) == 0 {
			continue
		}
		var err error
		switch kind := dimacsKind(fields[0]); {
		case kind == 'c':
		case kind == 'p' && header > 0:
			err = fmt.Errorf(`a second "p" line; the first is line %d`, header)
		case kind == 'p':
			header, err = f.Number(), dimacsHeader(fields, g, f.Size)
		case kind != 'a':
			err = fmt.Errorf(`a line of DIMACS begins with "a", "c" or "p", not %s`, quote(fields[0]))
		case header == 0:
			err = errors.New(`a transition before the line "p sp STATES TRANSITIONS"`)
		case len(g.Transitions) == g.expected:
			err = fmt.Errorf("more transitions than the %d that line %d declares", g.expected, header)
		default:
			if err = checkArc(fields, width); err == nil {
				width, err = len(fields), r.connect(g, fields[1], fields[2], fields[3])
			}
		}
		if err != nil {
			return f.Errorf("%w", err)
		}
	}
	switch {
	case f.Err() != nil:
		return f.Err()
	case header == 0:
		return f.ErrorAt(0, `no line "p sp STATES TRANSITIONS"`)
	case len(g.Transitions) < g.expected:
		return f.Errorf("the file ends after %d of the %d transitions that line %d declares; is it cut short?", len(g.Transitions), g.expected, header)
	case width == 5:
		r.notef("the transit times in %s play no part", f.Name)
	}
	return nil
}

// dimacsKind returns the letter that says what a line is, in lower case, or 0.
func dimacsKind(word []byte) byte {
	switch letter := word[0] | ('a' - 'A'); {
	case letter == 'c', word[0] == '#':
		return 'c'
	case len(word) == 1:
		return letter
	}
	return 0
}

func dimacsHeader(fields [][]byte, g *graph, size int64) error {
	n := len(fields)
	if n < 4 {
		return errors.New(`want "p sp STATES TRANSITIONS", with any name in place of sp`)
	}
	switch problem := string(bytes.ToLower(fields[1])); problem {
	case "max", "min", "asn", "edge", "col", "cnf":
		return fmt.Errorf(`"p %s" is a DIMACS problem of another kind; want "p sp", whose arcs have one cost`, problem)
	}
	var counts [2]int
	for i, field := range fields[n-2:] {
		var ok bool
		if counts[i], ok = natural(field); !ok {
			return fmt.Errorf(`want "p sp STATES TRANSITIONS", but %s is not a count`, quote(field))
		}
	}
	if err := checkCounts(counts[0], counts[1]); err != nil {
		return err
	}
	g.number(counts[0], counts[1], size)
	return nil
}

// checkArc checks the shape of an "a" line. The earlier ones have width fields.
func checkArc(fields [][]byte, width int) error {
	switch n := len(fields); {
	case n != 4 && n != 5:
		return fmt.Errorf(`want "a FROM TO COST" or "a FROM TO COST TRANSIT", not %d fields`, n)
	case width != 0 && n != width:
		return fmt.Errorf("%d fields, where the transitions above have %d", n, width)
	case n == 5:
		if _, ok := shortNumber(fields[4]); !ok {
			return fmt.Errorf("the transit time %s is not a number", quote(fields[4]))
		}
	}
	return nil
}
