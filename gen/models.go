package gen

import (
	"slices"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/dioids/abstraction"
	"github.com/costdioid/fuzzcheck/dioids/matrix"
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
	class := m.classes()
	model := abstraction.Model[T]{Alpha: m.Alpha}
	model.Concrete, _ = g.core(len(m.Alpha), goal)
	rule := g.newRegime(goal, class)
	model.Concrete.Transitions = rule.apply(model.Concrete.Transitions)
	rule.class = rule.class[len(m.Alpha):]
	if !m.Alpha.IsTotal() { // nothing can cover a step out of the domain of α
		model.Concrete.Transitions = slices.DeleteFunc(model.Concrete.Transitions, func(t system.Transition[T]) bool {
			return len(m.Alpha[t.From]) > 0 && len(m.Alpha[t.To]) == 0
		})
	}

	if fit == Tight && m.States <= maxTightStates && !m.Alpha.IsPartition() {
		g.tighten(&model, m.States, rule)
		return model
	}
	model.Abstract = abstraction.Induce(g.Dioid, model.Concrete, m.Alpha, m.States)
	if fit == Loose {
		g.loosen(&model.Abstract, rule)
	}
	return model
}

// maxTightStates bounds the dense matrix that tighten works on.
const maxTightStates = 32

func (g *Gen[T]) loosen(s *system.System[T], rule regime[T]) {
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

// tighten builds the abstract system. Where the dioid has meets, it then mostly
// raises the concrete costs as far as the abstract ones allow, which leaves no
// slack for a false claim to hide in.
func (g *Gen[T]) tighten(model *abstraction.Model[T], states int, rule regime[T]) {
	d, alpha := g.Dioid, model.Alpha
	m := matrix.Zero(d, states, states)
	into := func(a int, targets []int) T {
		sum := d.Zero()
		for _, b := range targets {
			sum = d.Plus(sum, m.At(a, b))
		}
		return sum
	}
	selective := dioids.Is(d, dioids.Selective)
	for _, t := range model.Concrete.Transitions {
		targets := alpha[t.To]
		if len(targets) == 0 {
			continue
		}
		for _, a := range alpha[t.From] {
			if g.leq(t.Cost, into(a, targets)) {
				continue
			}
			if selective || len(targets) == 1 || !g.split(m, a, targets, t.Cost, rule) {
				b := pick(g.Source, targets)
				m.Set(a, b, d.Plus(m.At(a, b), t.Cost))
			}
		}
	}
	model.Abstract = system.System[T]{
		States:      states,
		Transitions: system.Transitions(d, m),
		Initial:     alpha.Image(model.Concrete.Initial),
		Final:       alpha.Image(model.Concrete.Final),
	}
	if !g.can(dioids.HasMeet) || g.member.fit != nil || oneIn(g.Source, 4) {
		return
	}
	for i, t := range model.Concrete.Transitions {
		if sources := alpha[t.From]; len(sources) > 0 {
			limit := into(sources[0], alpha[t.To])
			for _, a := range sources[1:] {
				limit = g.meet(limit, into(a, alpha[t.To]))
			}
			model.Concrete.Transitions[i].Cost = limit
		}
	}
}

// split looks for two costs that cover q together but not alone, and adds them
// to two entries of row a. The parts need not be below q: in an order that is
// not distributive, such parts may not exist.
func (g *Gen[T]) split(m matrix.Matrix[T], a int, targets []int, q T, rule regime[T]) bool {
	d := g.Dioid
	part := func() T {
		x := g.step()
		if g.can(dioids.HasMeet) && (rule.ceiling != nil || oneIn(g.Source, 2)) {
			return g.meet(x, q)
		}
		return x
	}
	for range 8 {
		if x, y := part(), part(); g.leq(q, d.Plus(x, y)) && !g.leq(q, x) && !g.leq(q, y) {
			i := g.IntN(len(targets))
			b, c := targets[i], targets[(i+1+g.IntN(len(targets)-1))%len(targets)]
			m.Set(a, b, d.Plus(m.At(a, b), x))
			m.Set(a, c, d.Plus(m.At(a, c), y))
			return true
		}
	}
	return false
}
