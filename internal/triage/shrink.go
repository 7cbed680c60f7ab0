package triage

import (
	"context"
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/internal/oracle"
	"github.com/joinequiv/joinequiv/internal/reduce"
	"github.com/joinequiv/joinequiv/internal/store"
	"github.com/joinequiv/joinequiv/rules"
)

// Lab works on failing cases, on one session of the accused engine.
type Lab struct {
	Session *oracle.Session
	// Target is the engine's name in the campaign.
	Target string
	// Patience is the time for one reduction.
	Patience time.Duration
	// Peers returns sessions on the other engines. It may be nil.
	Peers func() []*oracle.Session
	// RanOut is set once a reduction has been cut short.
	RanOut bool
}

// Rerun judges c on a fresh database, without the setup statements that the engine refuses.
func (l *Lab) Rerun(ctx context.Context, c oracle.Case) (*oracle.Outcome, error) {
	l.Session.Forget()
	o, err := l.Session.Judge(ctx, c)
	if refused := l.Session.Refusals(); err == nil && refused != nil {
		o.Case.Setup = slices.Clone(c.Setup)
		for _, r := range refused {
			i := slices.Index(o.Case.Setup, r.Statement)
			o.Case.Setup = slices.Delete(o.Case.Setup, i, i+1)
		}
	}
	return o, err
}

// Reduce shrinks a failing case while it keeps its kind, its side and its
// symptom, and judges the result.
func (l *Lab) Reduce(ctx context.Context, o *oracle.Outcome) (small *oracle.Outcome, err error) {
	failing := o.Failed()[0].Name
	// The forms that must fail come first, since most candidates stop there.
	quick, rest := namesFor(failing), []string{rules.FormOriginal}
	switch {
	case o.Side == store.SideUndetermined:
		quick, rest = append(rest, quick...), nil
	case o.Side == store.SideBoth:
		rest = namesFor(o.Failed()[1].Name)
	case o.Side == store.SideOriginal:
		rest = allForms[1:]
	case o.Locus == store.LocusSetOperator:
		rest = allForms[:3]
	}
	c, err := l.shrink(o.Case, func(c oracle.Case) (bool, error) {
		if ok, err := l.failsLike(ctx, o, c, quick); !ok || rest == nil {
			return ok, err
		}
		others, err := l.Session.Judge(ctx, c, rest...)
		if err != nil || o.Side == store.SideBoth {
			return err == nil && others.Kind == o.Kind, err
		}
		// A side is worth keeping only if the other one is seen to be right.
		return others.Kind == "" && others.Unknown() == "" && (len(others.Forms) > 0 || len(o.Forms) == 1) ||
			others.Kind != o.Kind && slices.ContainsFunc(o.Forms, func(f oracle.Form) bool { return f.Kind == others.Kind && f.Kind != "" }), nil
	})
	if err != nil {
		return nil, err
	}
	if small, err = l.Rerun(ctx, c); err != nil || small.Kind == o.Kind && small.Side == o.Side {
		return small, err
	}
	l.RanOut = true
	return o, nil
}

var allForms = []string{rules.FormOriginal, rules.FormLeft, rules.FormRight, rules.FormSJT, rules.FormADT, rules.FormSDT, rules.FormSDTAll}

// namesFor returns the names that a form has with DISTINCT and without.
func namesFor(form string) []string {
	if form == rules.FormSDT || form == rules.FormSDTAll {
		return []string{rules.FormSDT, rules.FormSDTAll}
	}
	return []string{form}
}

func (l *Lab) shrink(c oracle.Case, test reduce.Test) (oracle.Case, error) {
	c, finished, err := reduce.Shrink(c, l.Session.Info().Dialect, test, time.Now().Add(l.Patience))
	l.RanOut = l.RanOut || !finished
	return c, err
}

// failsLike reports whether the named forms of c fail as o does. Keeping the
// symptom makes it less likely that a reduction slips from one bug to another.
func (l *Lab) failsLike(ctx context.Context, o *oracle.Outcome, c oracle.Case, forms []string) (bool, error) {
	now, err := l.Session.Judge(ctx, c, forms...)
	if err != nil || now.Kind != o.Kind || l.Session.Refusals() != nil {
		return false, err
	}
	if (now.Side == store.SideUndetermined) != (o.Side == store.SideUndetermined) {
		return false, nil
	}
	symptom := o.Symptom()
	return symptom == oracle.SymptomMixed || symptom == now.Symptom(), nil
}

// Core finds the cause of a failure: it makes the first failing form a query of
// its own and shrinks that, whatever becomes of the join and the side.
func (l *Lab) Core(ctx context.Context, o *oracle.Outcome) (store.Cause, error) {
	cause := CauseOf(o)
	if speaksForItself(o.Kind, cause.Symptom) {
		return cause, nil
	}
	if o.Side == store.SideUndetermined {
		small, err := l.Reduce(ctx, o)
		if err != nil {
			return cause, err
		}
		return CauseOf(small), nil
	}
	only := func(forms []string) reduce.Test {
		return func(c oracle.Case) (bool, error) { return l.failsLike(ctx, o, c, forms) }
	}
	c, form := o.Case, o.Failed()[0]
	if _, isRule := rules.Promise(form.Name, nil); isRule {
		// A rule has the query several times over, so that is made small first.
		smaller, err := l.shrink(c, only(namesFor(form.Name)))
		if err != nil {
			return cause, err
		}
		again, err := l.Session.Judge(ctx, smaller, namesFor(form.Name)...)
		if err != nil || again.Kind != o.Kind {
			return unreduced(cause), err
		}
		c, form = smaller, again.Failed()[0]
	}
	c.Query, c.Join = form.Query, oracle.NoJoin
	c, err := l.shrink(c, only(allForms[:1]))
	if err != nil || l.RanOut {
		return unreduced(cause), err
	}
	core, err := l.Session.Judge(ctx, c)
	if err != nil || core.Kind != o.Kind {
		return coarse(cause, true), err
	}
	return l.anySymptom(ctx, core)
}

// anySymptom shrinks a core further, without what only shapes its symptom, such
// as a COUNT around lost rows. If nothing telling is left, it has slipped to
// some commoner bug, and the core stands.
func (l *Lab) anySymptom(ctx context.Context, core *oracle.Outcome) (store.Cause, error) {
	cause := CauseOf(core)
	if core.Kind != store.KindWrong || len(essence(cause)) < 2 {
		return cause, nil
	}
	last := core
	_, err := l.shrink(core.Case, func(c oracle.Case) (bool, error) {
		o, err := l.Session.Judge(ctx, c)
		if err != nil || o.Kind != core.Kind || l.Session.Refusals() != nil {
			return false, err
		}
		last = o
		return true, nil
	})
	if smaller := CauseOf(last); essence(smaller) != nil {
		cause = smaller
	}
	return cause, err
}

func unreduced(c store.Cause) store.Cause {
	if len(c.Traits) == 0 {
		return c
	}
	return store.Cause{Symptom: c.Symptom, Traits: []string{traitUnreduced}}
}

// Isolate shrinks a case for its last failing form alone, and returns that
// form's cause. It finds a bug that only shows where an earlier form fails too.
func (l *Lab) Isolate(ctx context.Context, o *oracle.Outcome) (small *oracle.Outcome, cause store.Cause, err error) {
	failed := o.Failed()
	names := namesFor(failed[len(failed)-1].Name)
	alone, err := l.Session.Judge(ctx, o.Case, names...)
	if err != nil || alone.Kind != o.Kind {
		return nil, cause, err
	}
	c, err := l.shrink(o.Case, func(c oracle.Case) (bool, error) { return l.failsLike(ctx, alone, c, names) })
	if err == nil {
		alone, err = l.Session.Judge(ctx, c, names...)
	}
	if err != nil || alone.Kind != o.Kind {
		return nil, cause, err
	}
	if cause, err = l.Core(ctx, alone); err == nil {
		small, err = l.Rerun(ctx, c)
	}
	if err != nil || small.Kind != o.Kind {
		return nil, cause, err
	}
	return small, cause, nil
}
