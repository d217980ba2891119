package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/system"
)

// A Fit says how closely an abstract system follows the concrete one.
type Fit uint8

// The fits. Each gives a correct abstraction.
const (
	AnyFit Fit = iota // one of the others, at random
	Best              // the induced system αMαᵀ
	Tight             // each needed cost is split over α of the target, with little to spare
	Loose             // the induced system with higher costs and further transitions
)

// Model draws a correct abstraction along m, of a system with len(m.Alpha)
// states.
func (g *Gen[T]) Model(m Map, fit Fit, goal Goal) abstraction.Model[T] {
	if fit == AnyFit {
		fit = pick(g.Source, []Fit{Best, Tight, Tight, Loose})
	}
	var class []int
	if goal == Global {
		class = m.classes()
	}
	model := abstraction.Model[T]{Alpha: m.Alpha}
	model.Concrete, _ = g.core(len(m.Alpha), goal)
	rule := g.newRegime(goal, class)
	model.Concrete.Transitions = rule.apply(model.Concrete.Transitions)
	rule.class = class[min(len(class), len(m.Alpha)):]
	if !m.Alpha.IsTotal() { // nothing can cover a step out of the domain of α
		model.Concrete.Transitions = slices.DeleteFunc(model.Concrete.Transitions, func(t system.Transition[T]) bool {
			return len(m.Alpha[t.From]) > 0 && len(m.Alpha[t.To]) == 0
		})
	}

	if fit == Tight && m.States <= maxTightStates && !m.Alpha.IsPartition() {
		g.tighten(&model, m.States, &rule)
		return model
	}
	model.Abstract = abstraction.Induce(g.Dioid, model.Concrete, m.Alpha, m.States)
	if fit == Loose {
		g.loosen(&model.Abstract, &rule)
	}
	return model
}

// maxTightStates bounds the index of a draft.
const maxTightStates = 24

func (g *Gen[T]) loosen(s *system.System[T], rule *regime[T]) {
	extra := make([]system.Transition[T], between(g.Source, 1, 3))
	for i := range extra {
		extra[i] = system.Transition[T]{From: g.IntN(s.States), To: g.IntN(s.States)}
		if len(s.Transitions) > 0 && oneIn(g.Source, 2) {
			extra[i] = pick(g.Source, s.Transitions)
		}
		extra[i].Cost = g.step()
	}
	s.Transitions = append(s.Transitions, rule.apply(extra)...)
	for _, marks := range []*[]int{&s.Initial, &s.Final} {
		if a := g.IntN(s.States); oneIn(g.Source, 3) && !slices.Contains(*marks, a) {
			*marks = append(*marks, a)
			slices.Sort(*marks)
		}
	}
}

// A draft is an abstract system under construction, with at most maxTightStates.
type draft[T any] struct {
	d           dioids.Dioid[T]
	transitions []system.Transition[T]
	index       [maxTightStates][maxTightStates]uint16 // 1 + the place of a transition
}

func (m *draft[T]) add(a, b int, q T) {
	if i := m.index[a][b]; i > 0 {
		m.transitions[i-1].Cost = m.d.Plus(m.transitions[i-1].Cost, q)
		return
	}
	m.transitions = append(m.transitions, system.Transition[T]{From: a, To: b, Cost: q})
	m.index[a][b] = uint16(len(m.transitions))
}

// into returns the ⊕ of the transitions from a to the targets, if there are any.
func (m *draft[T]) into(a int, targets []int) (sum T, found bool) {
	for _, b := range targets {
		switch i := m.index[a][b]; {
		case i == 0:
		case found:
			sum = m.d.Plus(sum, m.transitions[i-1].Cost)
		default:
			sum, found = m.transitions[i-1].Cost, true
		}
	}
	return sum, found
}

// tighten builds the abstract system. Where the dioid has meets, it then mostly
// raises the concrete costs as far as the abstract ones allow, which leaves no
// slack for a false claim to hide in.
func (g *Gen[T]) tighten(model *abstraction.Model[T], states int, rule *regime[T]) {
	d, alpha, concrete := g.Dioid, model.Alpha, model.Concrete.Transitions
	m := draft[T]{d: d, transitions: make([]system.Transition[T], 0, min(2*len(concrete), states*states))}
	selective := dioids.Is(d, dioids.Selective)
	for i := range concrete {
		t := &concrete[i]
		targets := alpha[t.To]
		for _, a := range alpha[t.From] {
			if have, found := m.into(a, targets); found && g.leq(t.Cost, have) {
				continue
			}
			if selective || len(targets) == 1 || !g.split(&m, a, targets, t.Cost, rule) {
				m.add(a, pick(g.Source, targets), t.Cost)
			}
		}
	}
	model.Abstract = system.System[T]{
		States:      states,
		Transitions: m.transitions,
		Initial:     alpha.Image(model.Concrete.Initial),
		Final:       alpha.Image(model.Concrete.Final),
	}
	if !g.can(dioids.HasMeet) || g.member.fit != nil || oneIn(g.Source, 4) {
		return
	}
	for i := range concrete {
		t := &concrete[i]
		for j, a := range alpha[t.From] {
			if have, _ := m.into(a, alpha[t.To]); j == 0 {
				t.Cost = have
			} else {
				t.Cost = g.meet(t.Cost, have)
			}
		}
	}
}

// split looks for two costs that cover q together but not alone, and adds them
// to two entries of row a. The parts need not be below q: in an order that is
// not distributive, such parts may not exist.
func (g *Gen[T]) split(m *draft[T], a int, targets []int, q T, rule *regime[T]) bool {
	d := g.Dioid
	part := func() T {
		x := g.step()
		if g.can(dioids.HasMeet) && (rule.ceiling != nil || oneIn(g.Source, 2)) {
			return g.meet(x, q)
		}
		return x
	}
	for range 12 {
		if x, y := part(), part(); g.leq(q, d.Plus(x, y)) && !g.leq(q, x) && !g.leq(q, y) {
			i := g.IntN(len(targets))
			b, c := targets[i], targets[(i+1+g.IntN(len(targets)-1))%len(targets)]
			m.add(a, b, x)
			m.add(a, c, y)
			return true
		}
	}
	return false
}
