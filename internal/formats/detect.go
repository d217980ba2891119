package formats

import (
	"bytes"

	"github.com/costdioid/fuzzcheck/internal/formats/text"
)

type format struct {
	name, title string
	read        func(*reader, *text.File, *graph) error
}

var formats = []format{{"json", "JSON", nil}, {"dimacs", "DIMACS", (*reader).readDIMACS}}

// Names returns the names of the formats.
func Names() []string { return []string{"json", "dimacs"} }

func (r *reader) chooseFormat(f *text.File, _, name string) (format, error) {
	head, _, err := f.Head()
	if name == "json" || name == "" && bytes.HasPrefix(trim(head), []byte("{")) {
		return formats[0], err
	}
	return formats[1], err
}

func (r *reader) alphaFile(f *text.File, _ string, p *parts) error {
	p.alphaFile = f.Name
	root, err := parseJSON(f)
	if err != nil {
		return err
	}
	return p.jsonAlpha(root)
}
