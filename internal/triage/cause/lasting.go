package cause

import (
	"slices"

	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/output/record/trait"
)

// This file groups causes that no release is known to fix. Whether a tiny query reaches such a
// fault, in an old release or under another plan, is largely chance. So each need only agree in two things.

// lastAlike reports whether two such causes are one bug.
func lastAlike(kind string, a, b record.Cause) bool {
	if isFixed(a) || isFixed(b) || a.Cure == nil || b.Cure == nil || curesConflict(a.Cure, b.Cure) {
		return false
	}
	ranged := a.Releases != nil && b.Releases != nil
	beganAlike := ranged && a.Releases.FirstBad == b.Releases.FirstBad
	if kind == record.KindWrong {
		// The oldest release that can be tried is no beginning.
		return beganAlike && a.Releases.LastGood != "" &&
			(len(a.Cure.AtFault) > 0 && slices.Equal(a.Cure.AtFault, b.Cure.AtFault) || sameCure(a.Cure, b.Cure) && (addsLittle(a.Traits, b.Traits) || addsLittle(b.Traits, a.Traits)))
	}
	if !SpeaksForItself(kind, a.Symptom) {
		return false
	}
	if a.Symptom != b.Symptom {
		shapedAlike := a.Releases == nil && b.Releases == nil && a.Construct != "" && a.Construct == b.Construct
		return (beganAlike || shapedAlike) && sameComplaint(a.Symptom, b.Symptom) && slices.Equal(a.Cure.AtFault, b.Cure.AtFault) &&
			(sameCure(a.Cure, b.Cure) || hasAny(steersOf(a.Cure), steersOf(b.Cure)))
	}
	if ranged {
		return beganAlike || len(steersOf(a.Cure)) > 0 && sameCure(a.Cure, b.Cure)
	}
	return kind == record.KindCrash && len(a.Cure.AtFault)+len(b.Cure.AtFault) == 0 // whose message names the place
}

func isFixed(c record.Cause) bool {
	if c.Releases == nil {
		return false
	}
	_, fixed := c.Releases.End()
	return fixed != ""
}

// steersOf leaves out the cure that only takes back a forced plan.
func steersOf(c *record.Cure) []string {
	return slices.DeleteFunc(slices.Clone(c.Steering), func(name string) bool { return name == record.DefaultPlan })
}

func sameCure(a, b *record.Cure) bool {
	return slices.Equal(a.AtFault, b.AtFault) && slices.Equal(steersOf(a), steersOf(b)) && slices.Equal(a.Operators, b.Operators)
}

// addsLittle reports whether more has all of some traits that make a shape, and at most one beside them.
func addsLittle(some, more []trait.Trait) bool {
	return len(some) > 3 && len(more) <= len(some)+1 && Subset(some, more)
}
