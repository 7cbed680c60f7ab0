package source

import (
	"math/rand/v2"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/gen"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/cases/construct"
	"github.com/joinequiv/joinequiv/internal/engines/facts"
	"github.com/joinequiv/joinequiv/targets"
)

// The values of --plans.
const (
	PlansDefault = "default"
	PlansRandom  = "random"
	PlansAll     = "all"
)

// Trials returns case n in each way that it is tried: under some plans, or in other words.
func (s Spec) Trials(d Drawn, n uint64) []cases.Case {
	if s.Settings.Plans == PlansDefault {
		return []cases.Case{d.Case}
	}
	engine := facts.Of(s.Engine.Engine)
	steering, c := engine.Steering, d.Case
	if s.Settings.Profile == gen.Paper {
		steering = nil
	}
	if steering != nil && slices.Contains(d.Features, "partition") && n%4 != 0 {
		c = c.Forced(targets.Control(steering.Partitioned))
	}
	if n%4 != 1 {
		c, _ = c.Generic(s.Engine.Dialect)
	}
	trials := []cases.Case{c}
	if s.Settings.Plans == PlansAll {
		trials = c.EveryPlan(s.Engine.Controls)
	} else if chosen := s.randomControls(d.Features, steering, n); chosen != nil {
		trials[0] = c.Forced(targets.Combine(chosen...))
	}
	for i, c := range trials {
		if steering != nil && c.Plan != nil && !slices.ContainsFunc(c.Plan, func(s cases.Setting) bool { return s.Set == steering.WithAny.Set[0] }) {
			trials[i] = c.Forced(targets.Control(steering.WithAny))
		}
	}
	for i, c := range trials {
		if c.Query != d.Query && construct.Uses(s.Avoid, s.Engine.Dialect, &ast.QueryStatement{Query: c.Query}, c.Setup) { // a hint is refused
			trials[i] = d.Case
		}
	}
	if d.FewForms && s.Settings.Plans == PlansRandom && engine.Quick {
		trials = slices.Concat(trials, s.restated(d.Case, n), s.indexed(d, n))
	}
	return trials
}

// manyControlsOneIn is the share of the cases with a control that get up to three more.
const manyControlsOneIn = 3

// randomControls returns those that case n gets together.
func (s Spec) randomControls(features []string, steering *facts.Steering, n uint64) (chosen []targets.Control) {
	controls := s.Engine.Controls
	if len(controls) == 0 {
		return nil
	}
	if luck := int(s.Scatter("plan", n) >> 1); luck%2 == 0 || steering != nil && n%2 == 0 {
		chosen = append(chosen, controls[luck/2%len(controls)])
	}
	choosesMethod := func(c targets.Control) bool { return steering != nil && steering.ChoosesMethod(facts.Control(c)) }
	if luck := rand.New(rand.NewPCG(s.Seed, ^n)); chosen != nil && luck.IntN(manyControlsOneIn) == 0 && s.Settings.Profile != gen.Paper {
		for range 1 + luck.IntN(3) {
			if c := controls[luck.IntN(len(controls))]; !choosesMethod(c) && !slices.ContainsFunc(chosen, func(d targets.Control) bool { return d.Name == c.Name }) {
				chosen = append(chosen, c)
			}
		}
	}
	// A join of a large table spills under this one.
	isLowMemory := func(c targets.Control) bool { return c.Name == "low-memory" }
	if i := slices.IndexFunc(controls, isLowMemory); i >= 0 && slices.Contains(features, "big-table") && s.Scatter("spill", n)%2 == 0 {
		chosen = append(chosen, controls[i])
	}
	var more []targets.Control
	if luck, nudges := int(s.Scatter("nudge", n)>>1), s.Engine.Nudges; len(nudges) > 0 && s.Settings.Profile != gen.Paper && (luck%4 == 0 || luck%2 == 0 && steering != nil) {
		more = append(more, nudges[luck/4%len(nudges)])
	}
	if luck := int(s.Scatter("method", n) >> 1); steering != nil && !slices.ContainsFunc(chosen, choosesMethod) && luck%2 == 0 {
		more = append(more, targets.Control(steering.Method(luck/2)))
	}
	return append(more, chosen...)
}

// restatements is how many more statements a case gets on an engine that answers
// in less than half the time that it takes to draw a query and find its truth.
const restatements = 4

// restated returns case n in other words, or else under other plans.
func (s Spec) restated(c cases.Case, n uint64) (trials []cases.Case) {
	r, luck, controls := newRestater(c.Query), rand.New(rand.NewPCG(s.Seed, n)), s.Engine.Controls
	for range restatements {
		c.Query = r.restate(luck)
		if len(controls) > 0 && (c.Query == r.query || luck.IntN(3) == 0) {
			trials = append(trials, c.Forced(controls[luck.IntN(len(controls))]))
		} else if c.Query != r.query {
			trials = append(trials, c)
		}
	}
	return trials
}

// fittedIndexes is how often a case is also tried with an index that is derived from its query.
const fittedIndexes = 2

// indexed returns case n with such indexes, each made and dropped as a setting is. That needs an engine on which it leaves no trace.
func (s Spec) indexed(d Drawn, n uint64) (trials []cases.Case) {
	dialect, controls := s.Engine.Dialect, s.Engine.Controls
	for k := uint64(0); k < fittedIndexes && d.Change() == nil; k++ {
		index := d.index(k)
		if index == nil || construct.Uses(s.Avoid, dialect, index, d.Setup) {
			continue
		}
		c := d.Case
		c.Plan = []cases.Setting{{Set: dialect.Statement(index), Unset: dialect.Statement(&ast.DropIndex{Name: index.Index.Name, Table: index.Table})}}
		if luck := int(s.Scatter("indexed", n+k<<40) >> 1); luck%4 == 0 && len(controls) > 0 {
			c = c.Forced(controls[luck/4%len(controls)])
		}
		trials = append(trials, c)
	}
	return trials
}
