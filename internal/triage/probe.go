package triage

import (
	"context"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/judge"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage/cause"
	"github.com/joinequiv/joinequiv/targets"
)

// defaultPlan takes back the plan that a failing case forces.
var defaultPlan = targets.Control{Name: record.DefaultPlan, Cure: "under the default plan"}

// verdict is what becomes of a failure under another plan or on another release.
type verdict int

const (
	undecided verdict = iota
	fails
	right
)

// verdictOn compares a lone query's outcome with the failure that it had. A
// refusal in other words may be a missing feature, and decides nothing.
func verdictOn(o *judge.Outcome, kind, symptom string) verdict {
	switch {
	case o.Kind == kind && (kind != record.KindError || cause.SameMessage(symptom, o.Symptom())):
		return fails
	case o.Forms[0].Verdict == record.VerdictOK:
		return right
	}
	return undecided
}

// probe puts one failing query to other plans and releases, and remembers the
// answers. After an error it runs nothing more, and all is undecided.
type probe struct {
	lab           *Lab
	c             cases.Case
	kind, symptom string
	verdicts      map[string]verdict
	plans         map[string]string
	err           error
}

func (l *Lab) probe(o *judge.Outcome) *probe {
	return l.probeOf(o.Case.Alone(o.Failed()[0].Query), o.Kind, o.Symptom())
}

func (l *Lab) probeOf(c cases.Case, kind, symptom string) *probe {
	return &probe{lab: l, c: c, kind: kind, symptom: symptom, verdicts: map[string]verdict{}, plans: map[string]string{}}
}

// controls returns the engine's optimiser rules and its other controls.
func (p *probe) controls() (optimisers, steers []targets.Control) {
	info := p.lab.Session.Info()
	// One of the Controls may switch off several rules, and so comes after the Cures.
	optimisers = slices.DeleteFunc(slices.Concat(info.Cures, info.Controls), func(c targets.Control) bool { return !c.Rule })
	for _, c := range info.AllControls() {
		if !c.Rule && p.applies(c) {
			steers = append(steers, c)
		}
	}
	if p.c.Plan != nil || p.c.Unforced().Query != p.c.Query {
		steers = append(steers, defaultPlan)
	}
	return optimisers, steers
}

// applies reports whether a control has a setting, or a hint that the query has a place for.
func (p *probe) applies(c targets.Control) bool {
	return len(c.Set) > 0 || p.c.Forced(c).Query != p.c.Query
}

// forced returns the case with controls on top of its own settings.
func (p *probe) forced(controls ...targets.Control) cases.Case {
	c := p.c
	if slices.Contains(names(controls), defaultPlan.Name) {
		c = c.Unforced()
	}
	var own targets.Control
	for _, s := range c.Plan {
		own.Set, own.Unset = append(own.Set, s.Set), append(own.Unset, s.Unset)
	}
	c.Plan = nil
	return c.Forced(targets.Combine(append([]targets.Control{own}, controls...)...))
}

func (p *probe) under(ctx context.Context, controls ...targets.Control) verdict {
	key := "under " + strings.Join(names(controls), " ")
	if _, known := p.verdicts[key]; !known {
		p.verdicts[key] = p.try(ctx, controls...)
	}
	return p.verdicts[key]
}

// try is under, but runs the case even if its verdict is known.
func (p *probe) try(ctx context.Context, controls ...targets.Control) verdict {
	if p.err != nil {
		return undecided
	}
	var o *judge.Outcome
	if o, p.err = p.lab.Session.Judge(ctx, p.forced(controls...)); p.err != nil {
		return undecided
	}
	return verdictOn(o, p.kind, p.symptom)
}

func (p *probe) plan(ctx context.Context, controls ...targets.Control) string {
	key := strings.Join(names(controls), " ")
	if _, known := p.plans[key]; !known && p.err == nil {
		c := p.forced(controls...)
		p.plans[key], p.err = p.lab.Session.Explain(ctx, c, p.lab.Session.Info().Dialect.Query(c.Query))
	}
	return p.plans[key]
}

func names(controls []targets.Control) []string {
	all := []string{}
	for _, c := range controls {
		all = append(all, c.Name)
	}
	return all
}

// Adopt makes a plan of those settings of a script that are the engine's plan controls.
func (l *Lab) Adopt(c cases.Case) cases.Case {
	controls := l.Session.Info().Settable()
	c.Setup = slices.DeleteFunc(slices.Clone(c.Setup), func(s ast.Statement) bool {
		set, ok := s.(*ast.Set)
		return ok && slices.ContainsFunc(controls, func(control targets.Control) bool {
			i := slices.Index(control.Set, set.SQL)
			if i >= 0 {
				c.Plan = append(c.Plan, cases.Setting{Set: set.SQL, Unset: control.Unset[i]})
			}
			return i >= 0
		})
	})
	return c
}
