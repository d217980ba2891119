package reports

import (
	"fmt"
	"html"
	"io"
)

func plainHTML(w io.Writer, headline string) error {
	_, err := fmt.Fprintf(w, "<!doctype html>\n%s\n<meta charset=\"utf-8\"><title>fuzzcheck</title><p>%s</p>\n", Marker, html.EscapeString(headline))
	return err
}

// WriteHTML writes the run as a page.
func (r *Run) WriteHTML(w io.Writer) error { return plainHTML(w, r.headline()) }

// WriteHTML writes the check as a page.
func (c *Check) WriteHTML(w io.Writer) error { return plainHTML(w, c.headline()) }
