package draw

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/costdioid/fuzzcheck/laws/finding"
)

// ring returns the cycle 1 → 2 → … → n → 1, all of it marked.
func ring(n int) *finding.Finding {
	f := &finding.Finding{Concrete: new(finding.System)}
	for i := range n {
		f.Concrete.States = append(f.Concrete.States, strconv.Itoa(i+1))
		f.Concrete.Transitions = append(f.Concrete.Transitions, [3]string{strconv.Itoa(i + 1), strconv.Itoa((i+1)%n + 1), "1"})
		f.Witness.Concrete.Transitions = append(f.Witness.Concrete.Transitions, i)
	}
	return f
}

func TestALongCycleKeepsItsEnds(t *testing.T) {
	p := Systems(ring(5000))
	assert.Equal(t, "1 2 3 4 4,992 more states 4997 4998 4999 5000", read(t, p.SVG()).text("name"))
	assert.Equal(t, []string{"The concrete system is drawn in part: 8 of its 5,000 states and 7 of its 5,000 transitions. Of the marked transitions, 7 of 5,000 are drawn."}, p.Omitted)
}

func TestAnUnusualCostIsKept(t *testing.T) {
	f := ring(101)
	f.Concrete.Transitions[49][2] = "203"
	_, marked := arrows(t, read(t, Systems(f).SVG()), "transition")
	assert.Contains(t, marked, [3]string{"50", "51", "203"})
}

func TestAMarkKeepsItsNeighboursAndImages(t *testing.T) {
	f := ring(101)
	f.Witness.Concrete.Transitions = []int{49}
	f.Abstract, f.Alpha = ring(40).Concrete, finding.Alpha{}
	for i, state := range f.Concrete.States {
		f.Alpha[state] = finding.Image{strconv.Itoa(i%40 + 1)}
	}
	root := read(t, Systems(f).SVG())
	assert.Equal(t, "49 50 51 52 97 more states", root.all("concrete")[0].text("name"))
	links, _ := arrows(t, root, "alpha")
	assert.Subset(t, links, [][3]string{{"50", "10", ""}, {"51", "11", ""}})
	assert.Empty(t, root.all("empty"), "a hidden image is not an empty one")
}

func TestLargeFindingsStaySmallAndLegible(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		f := randomFinding(r, 40, 400)
		p := Systems(f)
		root := read(t, p.SVG())
		requireLegible(t, root)
		require.LessOrEqual(t, len(root.all("state")), 2*mostStates)
		require.LessOrEqual(t, len(root.all("transition")), 2*mostEdges)
		require.Equal(t, p.SVG(), Systems(f).SVG())
		if len(f.Concrete.States) > mostStates || len(f.Concrete.Transitions) > mostEdges {
			require.Contains(t, p.Omitted[0], "The concrete system is drawn in part")
		}
	}
}
