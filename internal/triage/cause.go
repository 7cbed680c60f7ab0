// Package triage turns failing cases into findings: it reduces them, groups
// them by cause, and confirms them.
package triage

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/internal/oracle"
	"github.com/joinequiv/joinequiv/internal/store"
)

// The traits of the findings that gather what could not be told apart.
const (
	traitFlaky     = "flaky"
	traitUnreduced = "not reduced"
)

// CauseOf describes a failure by its symptom and by what its failing form
// contains. That is cheap, and is exact only for a case that is fully reduced.
func CauseOf(o *oracle.Outcome) store.Cause {
	cause := store.Cause{Symptom: o.Symptom(), Traits: []string{}}
	if !speaksForItself(o.Kind, cause.Symptom) {
		c := o.Case
		c.Query = o.Failed()[0].Query
		cause.Traits = traitsOf(c)
	}
	return cause
}

// speaksForItself reports whether a symptom is enough to group by. An error's
// message is, and so is a crash's if it names a place. Hangs take too long to reduce.
func speaksForItself(kind, symptom string) bool {
	return kind == store.KindError || kind == store.KindHang ||
		kind == store.KindCrash && (strings.Contains(symptom, " in ") || strings.Contains(symptom, "INTERNAL"))
}

// Covers reports whether a failure of cause c may be another case of the cause
// known: it has every trait that known needs.
//
// One wrong comparison loses rows here and adds rows there, so the symptoms of
// wrong results may differ, unless known has nothing else to be told by.
func Covers(kind string, known, c store.Cause) bool {
	if slices.ContainsFunc(known.Traits, isCoarse) != slices.ContainsFunc(c.Traits, isCoarse) {
		return false
	}
	// An error may come wrapped in others.
	if known.Symptom != c.Symptom && !strings.HasSuffix(c.Symptom, ": "+known.Symptom) && (kind != store.KindWrong || !slices.ContainsFunc(known.Traits, isTelling)) {
		return false
	}
	return !slices.ContainsFunc(known.Traits, func(trait string) bool { return !slices.Contains(c.Traits, trait) })
}

func isTelling(trait string) bool { return !slices.Contains(operators, trait) && !isCoarse(trait) }

func isCoarse(trait string) bool { return trait == traitFlaky || trait == traitUnreduced }

// SameCause reports whether c is the cause known, reduced as far or not. A
// heap of unreduced failures stands for no cause.
func SameCause(kind string, known, c store.Cause) bool {
	return !slices.Contains(known.Traits, traitUnreduced) &&
		(Covers(kind, known, c) || slices.ContainsFunc(c.Traits, isTelling) && Covers(kind, c, known))
}

// Covering returns the findings that cover a failure, the most specific first.
func Covering(findings []*store.Finding, target, kind string, c store.Cause) (covering []*store.Finding) {
	for _, f := range findings {
		if f.Target == target && f.Kind == kind && Covers(kind, f.Cause, c) {
			covering = append(covering, f)
		}
	}
	slices.SortStableFunc(covering, func(a, b *store.Finding) int { return len(b.Cause.Traits) - len(a.Cause.Traits) })
	return covering
}

// ID names a cause on a target. It is the same in every campaign that finds it.
func ID(target, engine, kind string, c store.Cause) string {
	if kind == store.KindWrong && slices.ContainsFunc(c.Traits, isTelling) {
		c.Symptom = ""
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s\x00%q", target, kind, c.Symptom, c.Traits))
	return fmt.Sprintf("%s-%x", engine, sum[:4])
}

func title(kind string, c store.Cause, symptom string) string {
	var shapes, others []string
	for _, trait := range c.Traits {
		if slices.Contains(operators, trait) {
			shapes = append(shapes, trait)
		} else if isTelling(trait) {
			others = append(others, trait)
		}
	}
	text := strings.ToUpper(symptom[:1]) + symptom[1:]
	if kind != store.KindWrong {
		text = strings.ToUpper(kind[:1]) + kind[1:] + ": " + symptom
	}
	if shapes != nil {
		text += " from " + strings.Join(shapes, " and ")
	}
	if others != nil {
		text += " with " + strings.Join(others, ", ")
	}
	return text
}
