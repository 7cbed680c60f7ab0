package cause

import (
	"cmp"
	"slices"

	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/output/record/trait"
)

// This file compares causes by their traits and symptoms, which is the weakest evidence.

// valueKinds are the traits of values, by the way in which an engine can mistake
// them. An earlier kind stands for a later one beside it: an ENUM is text.
var valueKinds = [][]trait.Trait{
	{trait.Array}, {trait.Enum}, {trait.Collation}, {trait.TrailingSpace}, {trait.Binary}, {trait.Date}, {trait.EmptyString},
	{trait.Unsigned, trait.LargeNumber}, {trait.SinglePrecision}, {trait.Decimal, trait.Boolean, trait.Fraction, trait.Text},
}

// firstNumberKind is where the kinds begin that a query often needs by accident.
const firstNumberKind = 7

// valueKind returns the position of the first kind of value that c needs, or else the number of kinds.
func valueKind(c record.Cause) int {
	if i := slices.IndexFunc(valueKinds, func(kind []trait.Trait) bool { return hasAny(c.Traits, kind) }); i >= 0 {
		return i
	}
	return len(valueKinds)
}

// places are where values are matched with each other, beside a plain condition. Set operators and grouping both look for duplicates.
var places = map[trait.Trait]trait.Trait{
	trait.Index: trait.Index, trait.Subquery: trait.Subquery, trait.SetOperator: trait.Grouping, trait.Grouping: trait.Grouping,
}

// shorthands are constructs that an engine expands into another.
var shorthands = map[trait.Trait]trait.Trait{"CUBE": "GROUPING SETS", "ROLLUP": "GROUPING SETS"}

// identity is what the traits say about a fault, beyond its site: which kind of
// value is mistaken, and where. The better the site is known, the less they add.
func identity(c record.Cause, site string) (parts []trait.Trait) {
	telling := Essence(c)
	if i := valueKind(c); i < len(valueKinds) {
		parts = append(parts, valueKinds[i][0])
	}
	if site == record.ByOperator {
		return parts
	}
	var where, others []trait.Trait
	for _, t := range telling {
		if place := places[t]; place != "" && (site != record.ByCure || t != trait.Index) {
			where = append(where, place)
		} else if !slices.ContainsFunc(valueKinds, func(kind []trait.Trait) bool { return slices.Contains(kind, t) }) {
			others = append(others, cmp.Or(shorthands[t], t))
		}
	}
	// Other constructs only supply the values, if there is a site, or a kind of value and a place.
	switch {
	case site == "" && (where == nil || parts == nil):
		where = append(where, others...)
	case site == sitePlan && slices.Contains(c.Traits, trait.ThreeTables):
		return []trait.Trait{trait.ThreeTables}
	}
	slices.Sort(where)
	return append(parts, slices.Compact(where)...)
}

// resembles reports whether c has all that known needs.
func resembles(kind string, known, c record.Cause) bool {
	needs := Essence(known)
	if kind == record.KindWrong && needs != nil {
		return Subset(needs, Essence(c)) && known.IsMisordered() == c.IsMisordered()
	}
	if !SameMessage(known.Symptom, c.Symptom) {
		return false
	}
	if needs != nil {
		return Subset(needs, Essence(c))
	}
	return Subset(known.Traits, c.Traits) && known.IsVague() == c.IsVague()
}
