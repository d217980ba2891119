package formats

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/costdioid/fuzzcheck/internal/formats/text"
)

// A format is one way to write a system.
type format struct {
	name, title string
	extensions  []string
	signature   *regexp.Regexp // a start that no other format has
	read        func(*reader, *text.File, *graph) error
}

var formats = []format{
	{"json", "JSON", []string{".json"}, regexp.MustCompile(`^(\{\s*(["'“/]|\}?\s*$|\w+\s*:\s*["\d]+,?\n)|\[\s*[\[{"])`), nil},
	{"dimacs", "DIMACS", []string{".gr", ".d", ".dimacs", ".sp"}, nil, (*reader).readDIMACS},
	{"csv", "a table", []string{".csv", ".edges", ".edgelist"}, nil, (*reader).readEdgeList},
	{"tsv", "a table", []string{".tsv", ".tab"}, nil, (*reader).readEdgeList},
	{"openfst", "OpenFst text", []string{".fst", ".fsa", ".att", ".fst.txt"}, nil, (*reader).readFST},
	{"dot", "DOT", []string{".dot", ".gv"}, regexp.MustCompile(`(?i)^(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph(\s*"(\\.|[^"\\])*"|\s+[\pL\d_.]+)?\s*\{(\s|[^,;}]*(->|--|\[)|\}?\s*$)`), (*reader).readDOT},
	{"mtx", "Matrix Market", []string{".mtx", ".mm"}, regexp.MustCompile(`(?i)^%%?\s*MatrixMarket`), (*reader).readMarket},
}

// Names returns the names of the formats.
func Names() []string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = format.name
	}
	return names
}

// chooseFormat returns the format with the given name, or else that of f.
func (r *reader) chooseFormat(f *text.File, path, name string) (format, error) {
	head, whole, err := f.Head()
	if err != nil {
		return format{}, err
	}
	if head = trim(head); len(head) == 0 && whole {
		return format{}, f.ErrorAt(0, "the file is empty")
	}
	if name == "" {
		name = markedFormat(path, head)
	}
	if name == "" {
		if !whole {
			head = head[:bytes.LastIndexByte(head, '\n')+1]
		}
		if name = r.shapedFormat(head, whole); name == "" {
			return format{}, f.ErrorAt(0, "these columns may be OpenFst text or a table; give --fst acceptor, --fst transducer or --input-format csv")
		}
	}
	i := slices.Index(Names(), name)
	if i < 0 {
		return format{}, fmt.Errorf("unknown format %s; the formats are %s", quote(name), strings.Join(Names(), ", "))
	}
	return formats[i], nil
}

// markedFormat goes by a signature, then by the extension. It may return "".
func markedFormat(path string, head []byte) string {
	for _, format := range formats {
		if format.signature != nil && format.signature.Match(head) {
			return format.name
		}
	}
	base := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".gz")
	for _, format := range formats {
		if slices.ContainsFunc(format.extensions, func(e string) bool { return strings.HasSuffix(base, e) }) {
			return format.name
		}
	}
	return ""
}

// shapedFormat tells DIMACS, OpenFst and tables apart by their first lines. It
// returns "" if they may be either of the last two.
func (r *reader) shapedFormat(head []byte, whole bool) string {
	var lines [][][]byte
	for line := range bytes.Lines(head) {
		if fields := words(nil, line, false); len(fields) > 0 {
			lines = append(lines, fields)
		}
	}
	first := slices.IndexFunc(lines, func(fields [][]byte) bool { return dimacsKind(fields[0]) != 'c' })
	if first < 0 && !whole && len(lines) > 0 && bytes.EqualFold(lines[0][0], []byte("c")) ||
		first >= 0 && dimacsKind(lines[first][0]) == 'p' && len(lines[first]) >= 4 && isNatural(lines[first][len(lines[first])-1]) {
		return "dimacs"
	}
	var ends, triples, wide bool
	for _, fields := range lines {
		n := len(fields)
		if n > 5 || !isNatural(fields[0]) || n > 2 && !isNatural(fields[1]) {
			return "csv"
		}
		ends, triples, wide = ends || n < 3, triples || n == 3, wide || n > 3
	}
	switch {
	case r.FST != "", ends && wide:
		return "openfst"
	case r.Columns != "", !wide && (!ends || !triples):
		return "csv"
	}
	return ""
}

func isNatural(text []byte) bool {
	_, ok := natural(text)
	return ok
}
