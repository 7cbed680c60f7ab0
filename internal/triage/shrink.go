// Package triage turns a failing case into a finding: it reduces it, gathers the evidence on it, and confirms it.
package triage

import (
	"context"
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/judge"
	"github.com/joinequiv/joinequiv/internal/judge/baseline"
	"github.com/joinequiv/joinequiv/internal/judge/database"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage/reduce"
	"github.com/joinequiv/joinequiv/rules"
)

// Patience is the usual time for one reduction in a campaign.
const Patience = 15 * time.Second

// Lab works on failing cases, on one session of the accused engine.
type Lab struct {
	Session *judge.Session
	// Target is the engine's name in the campaign.
	Target string
	// Kind, if set, is the only kind of failure that counts.
	Kind string
	// Patience is the time for one reduction. None goes on after Deadline, if that is set.
	Patience time.Duration
	Deadline time.Time
	// Peers returns sessions on the other engines. It may be nil.
	Peers func() []*judge.Session
	// Releases has the other releases of the engine. It may be nil.
	Releases Releases
	// Until, if set, is a later release on which a wrong result must stay wrong while it is
	// reduced. That keeps it from slipping to a commoner bug which was fixed before.
	Until string
	// Baseline, if set, is an engine whose failures do not count.
	Baseline *judge.Session
	// baselineRight is set once it has been seen to be right, which it must then stay.
	baselineRight bool
	// RanOut is set once a reduction has been cut short.
	RanOut bool
}

// judge shows only the failures that count.
func (l *Lab) judge(ctx context.Context, c cases.Case, forms ...string) (*judge.Outcome, error) {
	o, err := l.Session.Judge(ctx, c, forms...)
	if err != nil {
		return nil, err
	}
	if l.Kind != "" && o.Kind != "" {
		o = o.Only(l.Kind)
	}
	return l.regressions(ctx, o)
}

// whole judges all forms, whose failures of any kind tell the side.
func (l *Lab) whole(ctx context.Context, c cases.Case) (*judge.Outcome, error) {
	o, err := l.Session.Judge(ctx, c)
	if err != nil {
		return nil, err
	}
	return l.regressions(ctx, o)
}

// regressions leaves out of o what fails on the baseline too.
func (l *Lab) regressions(ctx context.Context, o *judge.Outcome) (*judge.Outcome, error) {
	if l.Baseline == nil || o.Kind == "" {
		return o, nil
	}
	compared, err := baseline.Compare(ctx, l.Baseline, o)
	if err != nil {
		return nil, err
	}
	if clean := o.Without(baseline.Shared, compared.Fails); clean.Kind != "" || l.baselineRight {
		l.baselineRight = true
		return clean, nil
	}
	return compared.Regressions(), nil
}

// Rerun judges c on a fresh database, without the setup statements that the engine refuses.
func (l *Lab) Rerun(ctx context.Context, c cases.Case) (*judge.Outcome, error) {
	l.Session.Forget()
	o, err := l.judge(ctx, c)
	if err == nil {
		o.Case.Setup = database.WithoutRefused(c.Setup, l.Session.Refusals())
	}
	return o, err
}

// Reduce shrinks a failing case while it keeps its kind, its side and its
// symptom, and judges the result.
func (l *Lab) Reduce(ctx context.Context, o *judge.Outcome) (small *judge.Outcome, err error) {
	l.RanOut = false // what an earlier reduction has left undone, this one does
	l.startFrom(ctx, o)
	// The form that must fail comes first, since most candidates stop there. On
	// both sides another must fail too, and otherwise the rest must be right.
	failing, failed := o.Failed()[0].Name, o.FailedNames()
	quick, rest := namesFor(failing), allForms[:1]
	var other *judge.Form
	switch {
	case o.Side == record.SideUndetermined:
		quick, rest = append([]string{rules.FormOriginal}, quick...), nil
	case o.Side == record.SideBoth:
		name := rules.FormOriginal
		if failing == name {
			name = failed[1]
		}
		other, rest = &o.Forms[slices.IndexFunc(o.Forms, func(f judge.Form) bool { return f.Name == name })], namesFor(name)
	case o.Side == record.SideOriginal:
		rest = allForms[1:]
	case o.Locus == record.LocusSetOperator:
		rest = allForms[:3]
	}
	c, err := l.shrink(o.Case, func(c cases.Case) (bool, error) {
		if ok, err := l.failsLike(ctx, o, c, quick); !ok || rest == nil {
			return ok, err
		}
		others, err := l.judge(ctx, c, rest...)
		if err != nil || other != nil {
			return err == nil && others.Kind == other.Kind, err
		}
		// A side is worth keeping only if the other one is seen to be right.
		return others.Kind == "" && others.Unknown() == "" && (len(others.Forms) > 0 || len(o.Forms) == 1), nil
	})
	if err != nil {
		return nil, err
	}
	if small, err = l.Rerun(ctx, c); err != nil {
		return nil, err
	} else if small.Kind != o.Kind || small.Side != o.Side {
		l.RanOut = true
		return o, nil
	}
	return l.underlying(ctx, small)
}

// underlying returns o, unless it is a wrong order or a wrong change that comes of wrong values. Then it reduces a query that shows those.
func (l *Lab) underlying(ctx context.Context, o *judge.Outcome) (*judge.Outcome, error) {
	c, ok := reduce.Underlying(o.Case)
	if !ok || o.Kind != record.KindWrong || o.Symptom() != record.SymptomOrder && o.Case.Change() == nil {
		return o, nil
	}
	shown, err := l.Rerun(ctx, c)
	if err != nil || shown.Kind != o.Kind || shown.Symptom() == record.SymptomOrder || !l.lasts(ctx, shown) {
		return o, err
	}
	return l.Reduce(ctx, shown)
}

var allForms = []string{rules.FormOriginal, rules.FormLeft, rules.FormRight, rules.FormSJT, rules.FormADT, rules.FormSDT, rules.FormSDTAll}

// namesFor returns the names that a form has with DISTINCT and without.
func namesFor(form string) []string {
	if form == rules.FormSDT || form == rules.FormSDTAll {
		return []string{rules.FormSDT, rules.FormSDTAll}
	}
	return []string{form}
}

func (l *Lab) shrink(c cases.Case, test reduce.Test) (cases.Case, error) {
	deadline := time.Now().Add(l.Patience)
	if !l.Deadline.IsZero() && l.Deadline.Before(deadline) {
		deadline = l.Deadline
	}
	c, finished, err := reduce.Shrink(c, l.Session.Info().Dialect, test, deadline)
	l.RanOut = l.RanOut || !finished
	return c, err
}

// failsLike reports whether the named forms of c fail as o does. Keeping the
// symptom makes it less likely that a reduction slips from one bug to another.
func (l *Lab) failsLike(ctx context.Context, o *judge.Outcome, c cases.Case, forms []string) (bool, error) {
	now, err := l.judge(ctx, c, forms...)
	if err != nil || now.Kind != o.Kind || l.Session.Refusals() != nil {
		return false, err
	}
	if (now.Side == record.SideUndetermined) != (o.Side == record.SideUndetermined) || !sameWay(now, o) {
		return false, nil
	}
	symptom := o.Symptom()
	return (symptom == record.SymptomMixed || symptom == now.Symptom()) && l.lasts(ctx, now), nil
}

// lasts reports whether the first failing form of o is not seen to be right on the release Until.
func (l *Lab) lasts(ctx context.Context, o *judge.Outcome) bool {
	return l.Until == "" || l.probe(o).on(ctx, l.Until) != right
}

// startFrom gives up Until if a reduction of o could never meet it.
func (l *Lab) startFrom(ctx context.Context, o *judge.Outcome) {
	if !l.lasts(ctx, o) {
		l.Until = ""
	}
}

// isolate shrinks a case for its last failing form alone, and returns that form's
// outcome, or nil. It finds a bug that only shows where an earlier form fails too.
func (l *Lab) isolate(ctx context.Context, o *judge.Outcome) (*judge.Outcome, error) {
	failed := o.Failed()
	names := namesFor(failed[len(failed)-1].Name)
	last, err := l.judge(ctx, o.Case, names...)
	if err != nil || last.Kind != o.Kind {
		return nil, err
	}
	l.startFrom(ctx, last)
	c, err := l.shrink(o.Case, func(c cases.Case) (bool, error) { return l.failsLike(ctx, last, c, names) })
	if err == nil {
		last, err = l.judge(ctx, c, names...)
	}
	if err != nil || last.Kind != o.Kind {
		return nil, err
	}
	return last, nil
}
