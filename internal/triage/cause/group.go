package cause

import (
	"slices"

	"github.com/joinequiv/joinequiv/internal/engines/release"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/output/record/trait"
)

// Includes reports whether the reduced cause c is the cause known. It goes by the
// strongest evidence that both have. Releases can settle it alone. Otherwise the
// cures must point to one site, and the traits tell the faults there apart.
func Includes(kind string, known, c record.Cause) bool {
	if known.IsVague() || c.IsVague() {
		return known.Symptom == c.Symptom && slices.Equal(known.Traits, c.Traits)
	}
	if known.IsMisordered() != c.IsMisordered() {
		return false
	}
	if lastAlike(kind, known, c) {
		return true
	}
	if known.Releases != nil && c.Releases != nil {
		fixedAlike, brokenAlike := compareReleases(known.Releases, c.Releases)
		switch {
		case !fixedAlike:
			return false
		case isDecisive(known) && isDecisive(c) && kind != record.KindWrong && !alike(known.Symptom, c.Symptom):
			return shareRule(known.Cure, c.Cure) // one release fixes many errors
		case isDecisive(known) && isDecisive(c):
			// A later release may have opened another way to the same fault.
			sameValues := (valueKind(c) < firstNumberKind || siteOf(c) == record.ByOperator) &&
				slices.Equal(identity(known, ""), identity(c, "")) && siteOf(known) == siteOf(c)
			return shareRule(known.Cure, c.Cure) || sameValues && !curesConflict(known.Cure, c.Cure) || brokenAlike && agree(known, c)
		case !brokenAlike:
			return false
		}
	}
	site := siteOf(known)
	switch {
	case known.Cure == nil || c.Cure == nil:
		site = ""
	case site != siteOf(c),
		site == record.ByCure && !shareRule(known.Cure, c.Cure),
		site == record.ByOperator && !slices.Equal(known.Cure.Operators, c.Cure.Operators):
		return false
	}
	if kind != record.KindWrong && !alike(known.Symptom, c.Symptom) {
		// Such messages say which value met the fault, and the site says which fault.
		return site != "" && unfitValue.MatchString(known.Symptom) && unfitValue.MatchString(c.Symptom)
	}
	// With nothing else to go by, c must have known's symptom and at least its shape.
	ours := identity(known, site)
	return slices.Equal(ours, identity(c, site)) && (ours != nil || site != "" || resembles(kind, known, c))
}

// GroupedBy names the evidence that Includes goes by for a cause.
func GroupedBy(kind string, c record.Cause) (by []string) {
	if c.Releases != nil {
		by = append(by, record.ByReleases)
	}
	if c.Cure != nil {
		by = append(by, record.ByCure)
	}
	if isDecisive(c) {
		return by
	}
	if siteOf(c) == record.ByOperator {
		by = append(by, record.ByOperator)
	}
	if len(c.Needs()) > 0 {
		by = append(by, record.ByTraits)
	}
	if kind != record.KindWrong || identity(c, "") == nil && siteOf(c) == "" {
		by = append(by, record.BySymptom)
	}
	return by
}

// compareReleases reports whether one release can have fixed both runs of
// releases, and whether one can have begun both.
func compareReleases(a, b *record.Releases) (fixedAlike, brokenAlike bool) {
	before := func(x, y string) bool { return x == "" || y == "" || release.Compare(x, y) < 0 }
	aBad, aFixed := a.End()
	bBad, bFixed := b.End()
	return before(aBad, bFixed) && before(bBad, aFixed), before(a.LastGood, b.FirstBad) && before(b.LastGood, a.FirstBad)
}

// isDecisive reports whether the release that fixed a cause is known closely
// enough to name the bug, whatever constructs its cases need.
func isDecisive(c record.Cause) bool { return c.Releases != nil && neighbours(c.Releases.End()) }

// began reports whether the release that brought a cause with releases is known closely.
func began(c record.Cause) bool { return neighbours(c.Releases.LastGood, c.Releases.FirstBad) }

// StandsAlone reports whether a cause's evidence can name a failure's bug without
// a look at its constructs. A fix alone cannot, since one release has many.
func StandsAlone(c record.Cause) bool {
	return isDecisive(c) && (began(c) || c.Cure == nil || len(c.Cure.Controls) > 0)
}

// ReachesBack reports whether c fails in an older release than known does.
func ReachesBack(known, c record.Cause) bool {
	return known.Releases != nil && c.Releases != nil && release.Compare(c.Releases.FirstBad, known.Releases.FirstBad) < 0
}

// agree reports whether two causes of the same releases can be one bug. A release
// fixes many, so unless both also began with one release, their cures must be
// alike. If neither has a cure, they must need much the same.
func agree(a, b record.Cause) bool {
	if a.Cure == nil || b.Cure == nil || began(a) && began(b) {
		return !curesConflict(a.Cure, b.Cure)
	}
	ours, theirs := slices.Concat(a.Cure.AtFault, a.Cure.Steering), slices.Concat(b.Cure.AtFault, b.Cure.Steering)
	return (hasAny(ours, theirs) || len(ours)+len(theirs) == 0 && related(a, b)) && !curesConflict(a.Cure, b.Cure) &&
		min(valueKind(a), firstNumberKind) == min(valueKind(b), firstNumberKind)
}

// related reports whether a third of the traits that either has are common to both.
func related(a, b record.Cause) bool {
	common := len(slices.DeleteFunc(slices.Clone(a.Traits), func(t trait.Trait) bool { return !slices.Contains(b.Traits, t) }))
	return 3*common >= len(a.Traits)+len(b.Traits)-common
}

// neighbours reports whether both releases are known, and at most one series lies between.
func neighbours(older, newer string) bool {
	a, b := release.Number(older), release.Number(newer)
	return older != "" && newer != "" && (a.Major() == b.Major() && b.Minor() <= a.Minor()+2 || b.Major() == a.Major()+1 && b.Minor() == 0)
}

func shareRule(a, b *record.Cure) bool {
	return a != nil && b != nil && hasAny(a.AtFault, b.AtFault)
}

// curesConflict reports whether each has rules at fault that do nothing for the other.
func curesConflict(a, b *record.Cure) bool {
	return a != nil && b != nil && len(a.AtFault) > 0 && len(b.AtFault) > 0 &&
		!hasAny(a.AtFault, slices.Concat(b.AtFault, b.Steering)) && !hasAny(b.AtFault, a.Steering)
}

// sitePlan is the site of a failure that some plans have and others do not, with no operator to blame.
const sitePlan = "plan"

// siteOf says where a cure places the fault: at an operator, in the choice of a
// plan, or in a rule. It is "" for a failure that every plan has. So it is for a
// mistaken value with no operator to blame, which some plan just never looks at.
func siteOf(c record.Cause) string {
	// A fault in one operator or one condition would not need a third table.
	anyValue, ordered := valueKind(c) == len(valueKinds), slices.Contains(c.Traits, trait.ThreeTables)
	switch {
	case c.Cure == nil:
	case len(c.Cure.Operators) > 0 && (!anyValue || !ordered):
		return record.ByOperator
	case len(c.Cure.Steering) == 0 && len(c.Cure.AtFault) > 0:
		return record.ByCure
	case len(c.Cure.Steering) > 0 && (anyValue || ordered):
		return sitePlan
	}
	return ""
}

// Resembles reports whether a failure that has not been reduced may be another
// case of a finding: it has all that one of the finding's cases needs.
func Resembles(f *record.Finding, c record.Cause) bool {
	return slices.ContainsFunc(f.Causes(), func(known record.Cause) bool { return resembles(f.Kind, known, c) })
}

// IsVariant reports whether no case of f has needed so little as c, in the same releases.
func IsVariant(f *record.Finding, c record.Cause) bool {
	return !c.IsVague() && !slices.ContainsFunc(f.Causes(), func(known record.Cause) bool {
		return resembles(f.Kind, known, c) && known.Releases.Same(c.Releases)
	})
}

// HasRange reports whether some case of f fails in just the releases that c does.
func HasRange(f *record.Finding, c record.Cause) bool {
	return slices.ContainsFunc(f.Causes(), func(known record.Cause) bool { return known.Releases.Same(c.Releases) })
}

// Recognises reports whether a finding of an earlier campaign has the cause of f.
func Recognises(old, f *record.Finding) bool {
	for _, known := range old.Causes() {
		for _, c := range f.Causes() {
			if known.Cure, c.Cure = old.Cause.Cure, f.Cause.Cure; Includes(f.Kind, known, c) {
				return true
			}
		}
	}
	return false
}

// CouldJoin reports whether c would be grouped with f, if it had f's releases and cure.
func CouldJoin(f *record.Finding, c record.Cause) bool {
	c.Releases, c.Cure = f.Cause.Releases, f.Cause.Cure
	return Includes(f.Kind, f.Cause, c)
}

// Covering returns the finding of a target that has the reduced cause c, or nil.
func Covering(findings []*record.Finding, target, kind string, c record.Cause) *record.Finding {
	return best(findings, target, kind, c, func(f *record.Finding) bool { return Includes(kind, f.Cause, c) })
}

// Presumed returns the finding of a target that an unreduced failure is most like, or nil.
func Presumed(findings []*record.Finding, target, kind string, c record.Cause) *record.Finding {
	return best(findings, target, kind, c, func(f *record.Finding) bool { return Resembles(f, c) })
}

// best returns the most specific of the findings that match.
func best(findings []*record.Finding, target, kind string, c record.Cause, matches func(*record.Finding) bool) (chosen *record.Finding) {
	highest := -1
	for _, f := range findings {
		if f.Target != target || f.Kind != kind || !matches(f) {
			continue
		}
		fit := 100 * len(Essence(f.Cause))
		if Subset(f.Cause.Traits, c.Traits) {
			fit += len(f.Cause.Traits)
		}
		if fit > highest {
			chosen, highest = f, fit
		}
	}
	return chosen
}
