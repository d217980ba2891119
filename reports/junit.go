package reports

import (
	"encoding/xml"
	"fmt"
	"html"
	"io"
)

func plainJUnit(w io.Writer, passed bool, headline string) error {
	failure := ""
	if !passed {
		failure = `<failure message="` + html.EscapeString(headline) + `"/>`
	}
	_, err := fmt.Fprintf(w, "%s%s\n<testsuite name=\"fuzzcheck\" tests=\"1\"><testcase name=\"verdict\">%s</testcase></testsuite>\n", xml.Header, Marker, failure)
	return err
}

// WriteJUnit writes the run as JUnit XML.
func (r *Run) WriteJUnit(w io.Writer) error { return plainJUnit(w, r.Verdict == "holds", r.headline()) }

// WriteJUnit writes the check as JUnit XML.
func (c *Check) WriteJUnit(w io.Writer) error { return plainJUnit(w, c.Verdict == Sound, c.headline()) }
