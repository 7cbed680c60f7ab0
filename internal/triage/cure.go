package triage

import (
	"context"
	"slices"

	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage/cause"
	"github.com/joinequiv/joinequiv/targets"
)

// findCure tries the plan controls on the statement of d.
func (l *Lab) findCure(ctx context.Context, d *Diagnosis) error {
	p := l.probe(d.Statement)
	optimisers, steers := p.controls()
	if d.plan = p.plan(ctx); len(optimisers)+len(steers) == 0 {
		return p.err
	}
	cure := &record.Cure{Controls: []string{}, Operators: p.suspectOperators(ctx, steers)}
	var atFault, steering []targets.Control
	for _, c := range slices.Concat(steers, optimisers) {
		if p.under(ctx, c) != right {
			continue
		}
		if c.Rule && p.isAtFault(ctx, c, cure.Operators) {
			atFault = append(atFault, c)
		} else {
			steering = append(steering, c)
		}
	}
	// The cure to name is the rule at fault, or else a control that avoids the operator.
	set := slices.Concat(atFault, steering)
	if i := slices.IndexFunc(steering, func(c targets.Control) bool { return p.avoids(ctx, c, cure.Operators) }); atFault == nil && i >= 0 {
		set = steering[i:]
	}
	if set = set[:min(len(set), 1)]; len(set) == 0 {
		set = p.jointCure(ctx, optimisers, steers, d.plan)
		steering = set
	}
	if d.Cause.Cure = cure; len(set) == 0 {
		return p.err
	} else if !p.curesEachTime(ctx, set) {
		cure.Operators = nil
		return p.err
	}
	cure.Controls, cure.AtFault, cure.Steering = names(set), names(atFault), names(steering)
	cure.Words, d.curedPlan = targets.Combine(set...).CureText(), p.plan(ctx, set...)
	for _, s := range p.forced(set...).Plan {
		if !slices.Contains(p.c.Plan, s) {
			cure.Settings = append(cure.Settings, s.Set)
		}
	}
	return p.err
}

// cureRounds is how often a cure is tried again.
const cureRounds = 4

// curesEachTime reports whether the case goes on failing without the controls, and being right with them. A fault
// that reads stale memory is right now and then, and so seems to be cured by whichever of the many controls was on.
func (p *probe) curesEachTime(ctx context.Context, controls []targets.Control) bool {
	for range cureRounds {
		if p.try(ctx) != fails || p.try(ctx, controls...) != right {
			return false
		}
	}
	return true
}

// plainOperator is how any engine can run a join. If only that fails, the fault
// is in a condition, which the other operators happen not to evaluate.
const plainOperator = "nested-loop"

// suspectOperators returns the operators that are in every failing plan which
// steering gives, and are missing from a cured one.
func (p *probe) suspectOperators(ctx context.Context, steers []targets.Control) (suspects []string) {
	for _, name := range p.operators(ctx) {
		without := func(v verdict) bool {
			return slices.ContainsFunc(steers, func(c targets.Control) bool { return p.under(ctx, c) == v && p.avoids(ctx, c, []string{name}) })
		}
		if name != plainOperator && without(right) && !without(fails) {
			suspects = append(suspects, name)
		}
	}
	return suspects
}

func (p *probe) operators(ctx context.Context, controls ...targets.Control) []string {
	return p.lab.Session.OperatorsIn(p.plan(ctx, controls...))
}

// avoids reports whether one of the operators is not in the plan under c.
func (p *probe) avoids(ctx context.Context, c targets.Control, operators []string) bool {
	return operators != nil && p.plan(ctx, c) != "" && !cause.Subset(operators, p.operators(ctx, c))
}

// isAtFault tells a rule whose own work is wrong from one that cures by leading
// the planner elsewhere. A rule only steers if it takes a suspect operator out of
// the plan, if fixing the order of the joins cures as well, or if the failure can
// be brought back while it is off: by a steer, or by switching all rules off.
func (p *probe) isAtFault(ctx context.Context, rule targets.Control, suspects []string) bool {
	optimisers, steers := p.controls()
	return !p.avoids(ctx, rule, suspects) && p.under(ctx, optimisers...) != fails &&
		!slices.ContainsFunc(steers, func(steer targets.Control) bool {
			return steer.Name == writtenOrder && p.under(ctx, steer) == right || p.under(ctx, rule, steer) == fails
		})
}

// writtenOrder is every engine's name for the control that stops the reordering of joins.
const writtenOrder = "written-order"

// jointCure returns controls that cure together and of which none can be left
// out, or nil. It tries all rules at once, that with each steering control which
// changes the plan, and each pair of those.
func (p *probe) jointCure(ctx context.Context, optimisers, steers []targets.Control, plan string) []targets.Control {
	steers = slices.DeleteFunc(slices.Clone(steers), func(c targets.Control) bool { return p.plan(ctx, c) == plan })
	var sets [][]targets.Control
	for i, c := range steers {
		for _, other := range steers[:i] {
			sets = append(sets, []targets.Control{other, c})
		}
	}
	if optimisers != nil {
		sets = append(sets, optimisers)
		for _, c := range steers {
			sets = append(sets, append([]targets.Control{c}, optimisers...))
		}
	}
	i := slices.IndexFunc(sets, func(set []targets.Control) bool { return p.under(ctx, set...) == right })
	if i < 0 {
		return nil
	}
	set := sets[i]
	for n := len(set) - 1; n >= 0; n-- {
		if fewer := slices.Delete(slices.Clone(set), n, n+1); len(fewer) > 1 && p.under(ctx, fewer...) == right {
			set = fewer
		}
	}
	return set
}
