// Command gonum offers gonum's shortest paths as a min-plus subject.
//
//	go build -o gonum-subject ./examples/subjects/gonum
//	fuzzcheck run --subject './gonum-subject floyd-warshall'
//
// The argument is floyd-warshall or dijkstra.
package main

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"math"
	"os"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
)

type system struct {
	States, Initial, Final []string
	Transitions            [][3]string
}

// An algorithm finds the shortest path between each two states.
type algorithm func(graph.Graph) path.AllShortest

var algorithms = map[string]algorithm{
	"dijkstra": path.DijkstraAllPaths,
	"floyd-warshall": func(g graph.Graph) path.AllShortest {
		paths, _ := path.FloydWarshall(g) // no cost is negative, so no cycle is
		return paths
	},
}

// gonum adds parallel lines up unless it is told how to combine them.
func cheapest(lines graph.WeightedLines) float64 {
	least := math.Inf(1)
	for lines != nil && lines.Next() {
		least = min(least, lines.WeightedLine().Weight())
	}
	return least
}

// globalCost takes the first step itself, as gc leaves out the empty path and
// gonum does not: M⁺ = M ⊗ M*.
func globalCost(s system, shortest algorithm) (float64, error) {
	g := multi.NewWeightedDirectedGraph()
	g.EdgeWeightFunc = cheapest
	node := map[string]multi.Node{}
	for i, name := range s.States {
		node[name] = multi.Node(i)
		g.AddNode(node[name])
	}
	for _, t := range s.Transitions {
		weight, err := strconv.ParseFloat(t[2], 64)
		if err != nil {
			return 0, err
		}
		g.SetWeightedLine(g.NewWeightedLine(node[t[0]], node[t[1]], weight))
	}
	paths, best := shortest(g), math.Inf(1)
	for _, name := range s.Initial {
		from := node[name].ID()
		for next := g.From(from); next.Next(); {
			to := next.Node().ID()
			first := g.WeightedEdge(from, to).Weight()
			for _, final := range s.Final {
				best = min(best, first+paths.Weight(to, node[final].ID()))
			}
		}
	}
	return best, nil
}

func answer(op string, s system, shortest algorithm) map[string]any {
	if op == "hello" { // a float64 holds every sum of such costs exactly
		costs := map[string]any{"integer": true, "min": "0", "max": "1000000"}
		return map[string]any{"dioid": "min-plus", "ops": []string{"gc"}, "costs": costs}
	}
	gc, err := globalCost(s, shortest)
	if err != nil {
		return map[string]any{"error": err.Error()}
	}
	return map[string]any{"value": strconv.FormatFloat(gc, 'f', -1, 64)}
}

func main() {
	if len(os.Args) != 2 || algorithms[os.Args[1]] == nil {
		log.Fatalf("usage: %s floyd-warshall|dijkstra", os.Args[0])
	}
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var request struct {
			Op     string
			System system
		}
		err := in.Decode(&request)
		if errors.Is(err, io.EOF) {
			return
		}
		if err == nil {
			err = out.Encode(answer(request.Op, request.System, algorithms[os.Args[1]]))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
