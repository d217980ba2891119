package formats

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/internal/formats/text"
	"github.com/costdioid/fuzzcheck/internal/suggest"
)

// A table yields the rows of a CSV or TSV file.
type table struct {
	*schema
	*layout
	f       *text.File
	lines   [][]byte // read ahead, without the blank ones
	numbers []int    // of those lines
	width   int      // the most fields of a row, or 0 for any number
	rows    int      // so far
	fields  [][]byte
	cells   [][]byte
}

// separatorLine is Excel's way to name the delimiter.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=([\t;,|])"?[\t;,|]*\s*$`)

// openTable reads f down to its first row of data.
func (r *reader) openTable(f *text.File, s *schema) (*table, error) {
	t := &table{schema: s, f: f}
	candidates := delimiters
	for size := 0; len(t.lines) < maxHeadLines && size < text.MaxLine/4; {
		line := f.Line()
		if line == nil {
			break
		}
		if match := separatorLine.FindSubmatch(line); match != nil && len(t.lines) == 0 {
			candidates = string(match[1])
		} else if len(trim(line)) > 0 {
			t.lines, t.numbers = append(t.lines, slices.Clone(bytes.TrimLeft(line, " "))), append(t.numbers, f.Number())
			size += len(line)
		}
	}
	if f.Err() != nil {
		return nil, f.Err()
	}
	l, at, err := s.findLayout(t.lines, candidates)
	if err != nil {
		if at < 0 {
			return nil, f.ErrorAt(0, "%w", err)
		}
		return nil, f.ErrorAt(t.numbers[at], "%w", err)
	}
	t.layout = l
	if err := r.skipTitle(t); err != nil {
		return nil, err
	}
	r.describe(t)
	t.lines, t.numbers = t.lines[t.first:], t.numbers[t.first:]
	return t, nil
}

// skipTitle passes over what stands above the header, or without a header over
// the first lines of one cell. It never passes over what may be data.
func (r *reader) skipTitle(t *table) error {
	above := t.first - 1
	if t.headings == nil {
		above = len(t.lines)
	}
	noted := false
	for i, line := range t.lines[:above] {
		cells := fields(line, t.delimiter)
		switch {
		case t.isComment(line):
			continue
		case t.headings != nil && t.holdsData(t.layout, line):
			return t.f.ErrorAt(t.numbers[i], "a row of data above the header in line %d", t.numbers[above])
		case t.headings == nil && (len(cells) > 1 || cells == nil || t.mayBeData(line)):
			t.first = i
			return nil
		}
		if !noted && len(cells) > 0 {
			r.notef("%s:%d is taken for a title: %s", t.f.Name, t.numbers[i], quote(cells[0]))
			noted = true
		}
	}
	if t.headings == nil && noted {
		return t.f.ErrorAt(t.numbers[0], "want rows of %s, between commas, semicolons, tabs or spaces; --input-format names another format", strings.Join(t.names(), ", "))
	}
	return nil
}

// mayBeData reports whether a line is a state, or data with another delimiter.
func (t *table) mayBeData(line []byte) bool {
	return slices.ContainsFunc([]byte(delimiters), func(delimiter byte) bool {
		cells := fields(line, delimiter)
		return len(cells) == 1 && t.known(cells[0]) || len(cells) == len(t.roles) && t.holdsData(&layout{delimiter: delimiter, columns: t.columns}, line)
	})
}

// isComment reports whether a line begins with # or %, and not as the name of a
// state in a row might: "# a note", "## a note" or "#note".
func (t *table) isComment(line []byte) bool {
	if line = bytes.TrimLeft(line, " "); len(line) == 0 || line[0] != '#' && line[0] != '%' {
		return false
	}
	if len(line) == 1 || line[1] == line[0] || spaceAt(line[1:]) > 0 {
		return true
	}
	cells := fields(line, t.delimiter)
	return len(cells) == 1 && !t.known(cells[0])
}

// describe sets the width of the rows, and notes how the columns are read.
func (r *reader) describe(t *table) {
	if t.headings == nil {
		if t.given == "" {
			t.width = len(t.roles)
			r.notef("%s has no header, so its columns are %s", t.f.Name, strings.Join(t.names(), ", "))
		}
		return
	}
	t.width = len(t.headings)
	if t.guessed >= 0 {
		r.notef("the %q column of %s is %s", t.roles[t.guessed][0], t.f.Name, quote(t.headings[t.columns[t.guessed]]))
	}
	var unused []string
	for i, heading := range t.headings {
		if heading != "" && t.given == "" && !slices.Contains(t.columns, i) {
			unused = append(unused, quote(heading))
		}
	}
	if len(unused) > 5 {
		unused = append(unused[:5], "…")
	}
	if unused != nil {
		r.notef("columns of %s that play no part: %s", t.f.Name, strings.Join(unused, ", "))
	}
}

// line returns the next line and its number, or nil.
func (t *table) line() ([]byte, int) {
	if len(t.lines) == 0 {
		return t.f.Line(), t.f.Number()
	}
	line, number := t.lines[0], t.numbers[0]
	t.lines, t.numbers = t.lines[1:], t.numbers[1:]
	return line, number
}

// each visits the cells of each row in the order of the roles, with its line.
// The cells are valid until visit returns.
func (t *table) each(visit func(cells [][]byte, line int) error) error {
	for line, number := t.line(); line != nil; line, number = t.line() {
		if t.isComment(line) {
			continue
		}
		err := t.split(line)
		if err == nil && len(t.fields) > 0 {
			if err = visit(t.cells, number); err != nil {
				err = t.advise(err)
			}
			t.rows++
		}
		if t.f.Err() != nil {
			break
		}
		if err != nil {
			return t.f.ErrorAt(number, "%w", err)
		}
	}
	if t.f.Err() == nil && t.rows == 0 {
		return t.f.ErrorAt(0, "the table has no rows")
	}
	return t.f.Err()
}

// split sets the fields and the cells of the row that begins with a line.
func (t *table) split(row []byte) (err error) {
	t.fields, err = splitRow(t.fields[:0], row, t.delimiter, true)
	for lines := 1; err != nil && errors.Is(err, errOpenQuote) && lines < maxRowLines && len(row) <= text.MaxLine; lines++ {
		if lines == 1 {
			row = slices.Clone(row)
		}
		more, _ := t.line()
		if more == nil {
			break
		}
		row = append(row, more...)
		t.fields, err = splitRow(t.fields[:0], row, t.delimiter, true)
	}
	if err != nil {
		return err
	}
	written := len(t.fields)
	if t.fields = trimEmpty(t.fields); len(t.fields) == 0 {
		return nil
	}
	var whole bool
	t.cells, whole = t.pick(t.cells[:0], t.fields[:written])
	switch start := bytes.TrimLeft(row, " "); {
	case start[0] == '#' && !t.namesWithHash():
		return errors.New("this line may be a comment or a row; put a space after the #, or the state's name in quotes")
	case misdelimited(t.fields, t.delimiter):
		return errors.New("some rows have spaces between their fields, and this one has another delimiter")
	case t.width > 0 && len(t.fields) > t.width:
		return t.tooWide()
	case !whole:
		return fmt.Errorf("want %s, but the row has only %d of %d fields", strings.Join(t.names(), ", "), written, max(t.width, slices.Max(t.columns)+1))
	case written < t.width && row[len(row)-1] != '\n':
		return fmt.Errorf("the last row has only %d of %d fields; is the file cut short?", written, t.width)
	}
	for role, cell := range t.cells {
		if len(cell) == 0 {
			return fmt.Errorf("the %q field is empty", t.roles[role][0])
		}
	}
	return nil
}

// namesWithHash reports whether the # that begins a row is part of a name: the
// state is known already, or another cell begins so too.
func (t *table) namesWithHash() bool {
	return t.known(t.fields[0]) || slices.ContainsFunc(t.fields[1:], func(field []byte) bool { return bytes.HasPrefix(field, []byte("#")) })
}

func (t *table) tooWide() error {
	if t.headings != nil {
		return fmt.Errorf("%d fields under %d headings; a field that holds the delimiter needs quotes", len(t.fields), t.width)
	}
	return fmt.Errorf("want %s, not %d fields; quote a field that holds the delimiter, or name the columns with a header or with %s",
		strings.Join(t.names(), ", "), len(t.fields), t.flag)
}

// advise adds to an error in the first row that this may be an unknown header.
func (t *table) advise(err error) error {
	if t.rows > 0 || t.headings != nil || t.isData(t.cells, t.delimiter) || slices.ContainsFunc(t.cells, func(cell []byte) bool { return !mayBeHeading(cell) }) {
		return err
	}
	hint := ""
	for _, cell := range t.cells {
		if h := suggest.Hint(string(cell), t.names()); !slices.Contains(t.names(), strings.ToLower(string(cell))) && h != "" {
			hint = h
		}
	}
	return fmt.Errorf("%w (if this line is a header, write it as %s or name the columns with %s%s)", err, strings.Join(t.names(), ","), t.flag, hint)
}
