package draw

import (
	"encoding/xml"
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A shape is an SVG element, read back.
type shape struct {
	XMLName  xml.Name
	Class    string  `xml:"class,attr"`
	X        int     `xml:"x,attr"`
	Y        int     `xml:"y,attr"`
	Width    int     `xml:"width,attr"`
	Height   int     `xml:"height,attr"`
	Path     string  `xml:"d,attr"`
	Text     string  `xml:",chardata"`
	Children []shape `xml:",any"`
}

func read(t *testing.T, svg string) (root shape) {
	t.Helper()
	require.NoError(t, xml.Unmarshal([]byte(svg), &root))
	return root
}

func (s shape) is(class string) bool { return slices.Contains(strings.Fields(s.Class), class) }

// all returns the shapes of a class within s.
func (s shape) all(class string) (found []shape) {
	for _, child := range s.Children {
		if child.is(class) {
			found = append(found, child)
		}
		found = append(found, child.all(class)...)
	}
	return found
}

func (s shape) text(class string) string {
	var texts []string
	for _, found := range s.all(class) {
		texts = append(texts, found.Text)
	}
	return strings.Join(texts, " ")
}

func (s shape) bounds() image.Rectangle { return image.Rect(s.X, s.Y, s.X+s.Width, s.Y+s.Height) }

var pathStep = regexp.MustCompile(`([A-Z])([-\d ]+)`)

// points returns the ends and control points of a path.
func (s shape) points() (points []image.Point) {
	for _, step := range pathStep.FindAllStringSubmatch(s.Path, -1) {
		var numbers []int
		for field := range strings.FieldsSeq(step[2]) {
			n, _ := strconv.Atoi(field)
			numbers = append(numbers, n)
		}
		switch step[1] {
		case "H":
			numbers = []int{numbers[0], points[len(points)-1].Y}
		case "V":
			numbers = []int{points[len(points)-1].X, numbers[0]}
		}
		for pair := range slices.Chunk(numbers, 2) {
			points = append(points, image.Pt(pair[0], pair[1]))
		}
	}
	return points
}

// nameAt returns the name of the one state or element that the point touches.
func nameAt(t *testing.T, nodes []shape, p image.Point) string {
	t.Helper()
	var names []string
	for _, n := range nodes {
		if p.In(n.all("shape")[0].bounds().Inset(-2)) {
			names = append(names, n.text("name"))
		}
	}
	require.Len(t, names, 1, "at %v", p)
	return names[0]
}

// requireLegible checks that the nodes and labels lie apart and within the
// picture, and that no line runs through one but its own label.
func requireLegible(t *testing.T, root shape) {
	t.Helper()
	var boxes []image.Rectangle
	for _, s := range append(root.all("shape"), root.all("plate")...) {
		box := s.bounds()
		require.True(t, box.In(root.bounds()), "%v sticks out", box)
		require.False(t, slices.ContainsFunc(boxes, box.Overlaps), "%v overlaps", box)
		boxes = append(boxes, box)
	}
	for _, group := range slices.Concat(root.all("transition"), root.all("alpha"), root.all("initial")) {
		points, own := group.all("line")[0].points(), group.all("plate")
		for i, p := range points[1:] {
			require.True(t, p.In(root.bounds()), "%v sticks out", p)
			leg := image.Rectangle{points[i], p}.Canon().Inset(-1)
			for _, box := range boxes {
				if leg.Overlaps(box.Inset(3)) && (own == nil || own[0].bounds() != box) {
					require.Failf(t, "a line runs through a label", "%v through %v", leg, box)
				}
			}
		}
	}
}
