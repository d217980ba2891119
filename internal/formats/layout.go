package formats

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// delimiters are those that a table may have. The first wins a tie.
const delimiters = "\t;,| "

// A schema says what a kind of table holds.
type schema struct {
	flag, given string     // the flag that names the columns, and its value
	roles       [][]string // for each column, the words of its usual headings; the first is its name
	// spare lists the roles that go to the one column that is left over.
	spare []int
	// isData reports whether cells, in the order of the roles, are no headings.
	isData func(cells [][]byte, delimiter byte) bool
	// known reports whether a name is a state already.
	known func(name []byte) bool
}

func (s *schema) names() []string {
	names := make([]string, len(s.roles))
	for i, words := range s.roles {
		names[i] = words[0]
	}
	return names
}

// A layout says where in a table the data is.
type layout struct {
	delimiter byte
	columns   []int    // for each role
	headings  []string // nil without a header
	first     int      // the index of the first line after the header
	guessed   int      // the role whose heading is unknown, or -1
}

// pick appends the cells of the roles to dst, if the row has them all.
func (l *layout) pick(dst, fields [][]byte) ([][]byte, bool) {
	for _, column := range l.columns {
		if column >= len(fields) {
			return dst, false
		}
		dst = append(dst, fields[column])
	}
	return dst, true
}

// fields returns the fields of a line without the empty ones at its end, or nil
// if the line is no row with this delimiter.
func fields(line []byte, delimiter byte) [][]byte {
	fields, err := splitRow(nil, line, delimiter, true)
	if err != nil || misdelimited(fields, delimiter) {
		return nil
	}
	return trimEmpty(fields)
}

// misdelimited reports whether blanks cut a row such as "a, b, 5".
func misdelimited(fields [][]byte, delimiter byte) bool {
	return delimiter == blank && slices.ContainsFunc(fields, func(field []byte) bool {
		return bytes.HasSuffix(field, []byte(",")) || bytes.HasSuffix(field, []byte(";"))
	})
}

func trimEmpty(fields [][]byte) [][]byte {
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// holdsData reports whether a line is a row of data under the layout.
func (s *schema) holdsData(l *layout, line []byte) bool {
	cells, ok := l.pick(nil, fields(line, l.delimiter))
	return ok && s.isData(cells, l.delimiter)
}

// findLayout looks through the first lines of a table for a header, and failing
// that for the delimiter that makes the most of them data. An error is about
// the line with the index that it returns, or about the flag for -1.
func (s *schema) findLayout(lines [][]byte, delimiters string) (*layout, int, error) {
	headings, numbers, err := s.parseFlag()
	if err != nil {
		return nil, -1, err
	}
	if l, err := s.findHeader(lines, delimiters, headings, numbers); l != nil {
		return l, l.first - 1, err
	}
	if headings != nil {
		return nil, -1, fmt.Errorf("%s: no line has the headings %s", s.flag, quote(s.given))
	}
	if numbers == nil {
		numbers = []int{0, 1, 2}[:len(s.roles)]
	}
	var best *layout
	most := -1
	for _, delimiter := range []byte(delimiters) {
		l, score := &layout{delimiter: delimiter, columns: numbers, guessed: -1}, 0
		for _, line := range lines {
			if n := len(fields(line, delimiter)); bytes.HasPrefix(line, []byte("# ")) || n < 2 {
				continue
			} else if s.holdsData(l, line) {
				score += len(lines)
			} else if delimiter != blank {
				score++
			}
		}
		if score > most || most == 0 && delimiter == blank {
			best, most = l, score
		}
	}
	return best, 0, nil
}

// findHeader returns the layout of the header, or nil. As a title or a comment
// may have the words of a header, it takes the last one before the data.
func (s *schema) findHeader(lines [][]byte, delimiters string, headings []string, numbers []int) (found *layout, clash error) {
	prose := false
	for i, line := range lines {
		comment := line[0] == '#' || line[0] == '%'
		if found != nil && s.holdsData(found, line) && (!prose || len(fields(line, found.delimiter)) == len(found.headings)) {
			return found, clash
		}
		for _, delimiter := range []byte(delimiters) {
			if l, err := s.header(bytes.TrimLeft(line, "#%"), delimiter, headings, numbers); l != nil && (!comment || found == nil || prose) {
				found, clash, l.first = l, err, i+1
				prose = comment || delimiter == blank && len(l.headings) > len(s.roles)
				break
			}
		}
	}
	if prose && headings == nil {
		return nil, nil
	}
	return found, clash
}

// parseFlag returns the columns that the flag gives, if any, in either way.
func (s *schema) parseFlag() (headings []string, numbers []int, err error) {
	if s.given == "" {
		return nil, nil, nil
	}
	headings, err = splitList(s.given)
	if distinct := slices.Compact(slices.Sorted(slices.Values(headings))); err != nil || len(headings) != len(s.roles) || len(distinct) != len(s.roles) {
		return nil, nil, fmt.Errorf("%s: want %d different columns, %s", s.flag, len(s.roles), strings.ToUpper(strings.Join(s.names(), ",")))
	}
	for _, heading := range headings {
		n, ok := natural([]byte(heading))
		if !ok {
			return headings, nil, nil
		}
		if n == 0 {
			return nil, nil, fmt.Errorf("%s: columns are numbered from 1", s.flag)
		}
		numbers = append(numbers, n-1)
	}
	return nil, numbers, nil
}

// header returns the layout that a line gives as a header, or nil if it is
// none. The error says that it is a header with two columns for one role.
func (s *schema) header(line []byte, delimiter byte, given []string, numbers []int) (*layout, error) {
	l := &layout{delimiter: delimiter, columns: make([]int, len(s.roles)), guessed: -1}
	cells := fields(line, delimiter)
	var spare []int
	for i, cell := range cells {
		if l.headings = append(l.headings, string(cell)); len(cell) > 0 {
			spare = append(spare, i)
		}
	}
	var clash error
	for role, words := range s.roles {
		var found []int
		if given != nil {
			found = indices(l.headings, func(h string) bool { return strings.EqualFold(h, given[role]) })
		} else {
			found = s.candidates(l.headings, role)
		}
		switch {
		case len(found) > 1 && numbers == nil:
			clash = fmt.Errorf("both %s and %s may be the %q column; name the columns with %s", quote(cells[found[0]]), quote(cells[found[1]]), words[0], s.flag)
			fallthrough
		case len(found) > 0:
			l.columns[role] = found[0]
			spare = slices.DeleteFunc(spare, func(i int) bool { return i == found[0] })
		case given != nil || l.guessed >= 0 || !slices.Contains(s.spare, role):
			return nil, nil
		default:
			l.guessed = role
		}
	}
	switch {
	case numbers != nil:
		l.columns, l.guessed = numbers, -1
	case l.guessed < 0:
	case len(spare) == 1 && mayBeHeading(cells[spare[0]]) && (len(s.roles) > 2 || s.isHeading(cells[l.columns[1-l.guessed]], 1-l.guessed)):
		l.columns[l.guessed] = spare[0]
	default:
		return nil, nil
	}
	if picked, ok := l.pick(nil, cells); !ok || s.isData(picked, delimiter) {
		return nil, nil
	}
	return l, clash
}

// mayBeHeading reports whether a cell is a word, and no number.
func mayBeHeading(cell []byte) bool {
	first, _ := utf8.DecodeRune(cell)
	return unicode.IsLetter(first) && !bytes.EqualFold(cell, []byte("nan"))
}

// isHeading reports whether a cell is a usual heading of a role.
func (s *schema) isHeading(cell []byte, role int) bool {
	return slices.Contains(s.roles[role], strings.ToLower(string(cell)))
}

var headingWord = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`)

// candidates returns the headings that fit a role best: its name, or else
// another of its words, or else a phrase such as "FromNode" or "cost (ms)".
func (s *schema) candidates(headings []string, role int) []int {
	has := func(words []string) func(string) bool {
		return func(word string) bool { return slices.Contains(words, strings.ToLower(word)) }
	}
	inPhrase := func(heading string) bool {
		phrase := slices.DeleteFunc(headingWord.FindAllString(heading, 5), func(word string) bool { return len(word) == 1 })
		owner := slices.IndexFunc(s.roles, func(words []string) bool { return slices.ContainsFunc(phrase, has(words[:1])) })
		if owner < 0 {
			owner = slices.IndexFunc(s.roles, func(words []string) bool { return slices.ContainsFunc(phrase, has(words)) })
		}
		return owner == role && len(phrase) < 5 && !strings.ContainsAny(heading, "0123456789")
	}
	for _, fits := range []func(string) bool{has(s.roles[role][:1]), has(s.roles[role]), inPhrase} {
		if found := indices(headings, fits); found != nil {
			return found
		}
	}
	return nil
}

func indices(headings []string, fits func(string) bool) (found []int) {
	for i, heading := range headings {
		if fits(heading) {
			found = append(found, i)
		}
	}
	return found
}
