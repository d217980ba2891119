package reports

import (
	"fmt"
	"io"
)

// WriteMarkdown writes the run as a job summary.
func (r *Run) WriteMarkdown(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%s\n\n%s\n", Marker, r.headline())
	return err
}

// WriteMarkdown writes the check as a job summary.
func (c *Check) WriteMarkdown(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%s\n\n%s\n", Marker, c.headline())
	return err
}
