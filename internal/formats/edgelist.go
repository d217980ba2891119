package formats

import (
	"fmt"
	"strings"

	"github.com/costdioid/fuzzcheck/internal/formats/text"
)

var edgeRoles = [][]string{
	strings.Fields("from source src tail origin start caller pred predecessor u"),
	strings.Fields("to target dst dest destination head end callee succ successor v"),
	strings.Fields("cost costs weight weights value w time cycles latency length distance duration delay"),
}

// readEdgeList reads a table with a row for each transition.
func (r *reader) readEdgeList(f *text.File, g *graph) error {
	t, err := r.openTable(f, &schema{
		flag: "--columns", given: r.Columns, roles: edgeRoles, spare: []int{2}, known: g.has,
		isData: func(cells [][]byte, delimiter byte) bool {
			cost := cells[2]
			if r.costs.numeric() {
				cost, _ = (&locale{delimiter: delimiter}).plain(cost, 1, 0) // nil is no cost
			}
			return r.costs.valid(cost)
		},
	})
	if err != nil {
		return err
	}
	numbers := r.newLocale(t.delimiter)
	err = t.each(func(cells [][]byte, line int) (err error) {
		cost := cells[2]
		if r.costs.numeric() && !isNatural(cost) {
			if cost, err = numbers.plain(cost, line, len(g.Transitions)); err != nil {
				return err
			}
		}
		return r.connect(g, cells[0], cells[1], cost)
	})
	if err != nil {
		return err
	}
	g.advice = fmt.Sprintf("; to declare a state without transitions, give it a row to itself at the cost %s", quote(r.costs.dioid.Zero().String()))
	return r.settle(numbers, f, g.Transitions)
}
