package cause_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/output/record/trait"
	"github.com/joinequiv/joinequiv/internal/triage/cause"
)

// parse reads "symptom; trait, trait; evidence evidence". Evidence is rule=,
// steer= or operator= with names, no-cure, or releases as good/bad/bad/fixed.
func parse(text string) record.Cause {
	parts := append(strings.Split(text, "; "), "", "")
	list := strings.FieldsFunc(strings.ReplaceAll(parts[1], ", ", ","), func(r rune) bool { return r == ',' })
	slices.Sort(list)
	c := record.Cause{Symptom: parts[0]}
	for _, name := range list {
		c.Traits = append(c.Traits, trait.Trait(name))
	}
	for word := range strings.FieldsSeq(parts[2]) {
		if v := strings.Split(word, "/"); len(v) == 4 {
			c.Releases = &record.Releases{LastGood: v[0], FirstBad: v[1], LastBad: v[2], FirstFixed: v[3]}
			continue
		}
		if c.Cure == nil {
			c.Cure = &record.Cure{}
		}
		if kind, names, ok := strings.Cut(word, "="); ok {
			*map[string]*[]string{"rule": &c.Cure.AtFault, "steer": &c.Cure.Steering, "operator": &c.Cure.Operators}[kind] = strings.Split(names, ",")
		}
	}
	return c
}

func TestGrouping(t *testing.T) {
	const narrow, old, wide = "3.40.1/3.41.0/3.41.1/3.42.0", "/3.39.2/3.40.0/3.42.0", "/3.41.0/3.41.0/3.54.1"
	for _, tt := range []struct {
		why, kind, known, other string
		same                    bool
	}{
		{"one range, whatever the constructs", record.KindWrong, "missing; LIKE; rule=a " + narrow, "extra; CASE, NULL; no-cure " + narrow, true},
		{"a release that fixes old bugs of two kinds", record.KindWrong, "missing; a collation; no-cure " + old, "missing; three tables; no-cure " + old, false},
		{"or of two cures", record.KindWrong, "missing; LIKE; rule=a " + old, "missing; LIKE; no-cure " + old, false},
		{"or with little in common", record.KindWrong, "missing; CUBE, grouping, a subquery; no-cure " + old, "missing; NULL, IN (SELECT), a subquery; no-cure " + old, false},
		{"or two ways into one shape", record.KindWrong, "missing; LATERAL, a join, three tables; no-cure " + old, "missing; UNNEST, a join, three tables; no-cure " + old, true},
		{"or one old bug", record.KindWrong, "missing; LIKE; no-cure " + old, "extra; LIKE, an aggregate; no-cure " + old, true},
		{"another fix", record.KindWrong, "missing; LIKE; rule=a " + narrow, "missing; LIKE; rule=a 3.40.1/3.41.0/3.42.0/3.43.0", false},
		{"one fixed and one not", record.KindWrong, "missing; LIKE; " + narrow, "missing; LIKE; 3.40.1/3.41.0/3.54.1/", false},
		{"one range, two rules", record.KindWrong, "missing; LIKE; rule=a " + narrow, "missing; LIKE; rule=b " + narrow, false},
		{"a rule that steers one case", record.KindWrong, "missing; LIKE; rule=a " + narrow, "missing; CASE; rule=b steer=a " + narrow, true},
		{"a later way to the same rule", record.KindWrong, "missing; LIKE; rule=a " + narrow, "missing; CASE; rule=a /3.39.2/3.41.1/3.42.0", true},
		{"or to the same mistaken values", record.KindWrong, "missing; a collation, UNION; no-cure " + narrow, "extra; a collation, EXCEPT; steer=x " + old, true},
		{"or to the same operator", record.KindWrong, "missing; UNSIGNED; steer=x operator=hash " + narrow, "extra; UNSIGNED; steer=x operator=hash " + old, true},
		{"another beginning", record.KindWrong, "missing; LIKE; no-cure " + narrow, "missing; LIKE; no-cure /3.39.2/3.41.1/3.42.0", false},
		{"a wide range settles nothing", record.KindWrong, "missing; LIKE; no-cure " + wide, "missing; CASE; no-cure " + wide, false},
		{"but agrees with a narrow one", record.KindWrong, "missing; LIKE; no-cure " + wide, "missing; LIKE; no-cure " + narrow, true},
		{"two messages, one release", record.KindError, "no field _; ; no-cure " + narrow, "no table _; ; no-cure " + narrow, false},
		{"unless one rule gives both", record.KindError, "no field _; ; rule=a " + narrow, "no table _; ; rule=a " + narrow, true},
		{"one message, two fixes", record.KindCrash, "no field _; ; " + narrow, "no field _; ; /3.39.2/3.45.1/3.45.2", false},

		{"a lasting message with one beginning", record.KindError, "no entry _; ; no-cure 17.9/18.6/18.6/", "no entry _; ; steer=x 17.9/18.6/18.6/", true},
		{"or with one cure", record.KindError, "no entry _; ; steer=x 17.9/18.6/18.6/", "no entry _; ; steer=x,default-plan /15.1/18.6/", true},
		{"but not with neither", record.KindError, "no entry _; ; steer=x 17.9/18.6/18.6/", "no entry _; ; steer=y /15.1/18.6/", false},
		{"one complaint in other words", record.KindError, "failed to build any _-way joins; ; steer=x 17.9/18.6/18.6/", "geqo failed to make a valid plan; ; steer=x,y 17.9/18.6/18.6/", true},
		{"but not from another beginning", record.KindError, "failed to build any _-way joins; ; steer=x /15.1/18.6/", "geqo failed to make a valid plan; ; steer=x 17.9/18.6/18.6/", false},
		{"or with another cure", record.KindError, "failed to build any _-way joins; ; steer=x 17.9/18.6/18.6/", "geqo failed to make a valid plan; ; steer=y 17.9/18.6/18.6/", false},
		{"two complaints", record.KindError, "failed to build any _-way joins; ; steer=x 17.9/18.6/18.6/", "variable not found in subplan target list; ; steer=x 17.9/18.6/18.6/", false},
		{"any way to write grouping sets", record.KindWrong, "missing; CUBE, grouping; no-cure", "missing; ROLLUP, grouping; no-cure", true},
		{"an array, however it is reached", record.KindWrong, "changed; an array, a join; no-cure", "missing; an array, a derived table; no-cure", true},
		{"an internal error that plans steer away from", record.KindCrash, "INTERNAL index _; ; no-cure", "INTERNAL index _; ; steer=x operator=merge", true},
		{"a lasting rule with one beginning", record.KindWrong, "extra; a subquery; rule=a 1.5.1/2.0.0/2.0.0/", "extra; text; rule=a 1.5.1/2.0.0/2.0.0/", true},
		{"but not a rule among others", record.KindWrong, "extra; a subquery; rule=a,b 1.5.1/2.0.0/2.0.0/", "extra; text; rule=a,c 1.5.1/2.0.0/2.0.0/", false},
		{"a lasting shape and one trait more", record.KindWrong, "extra; a join, an index, an outer join, three tables; no-cure 15.1/16.0/18.6/",
			"extra; BOOLEAN, a join, an index, an outer join, three tables; no-cure 15.1/16.0/18.6/", true},
		{"but not without a beginning", record.KindWrong, "extra; a join, an index, an outer join, three tables; no-cure /15.1/18.6/",
			"extra; BOOLEAN, a join, an index, an outer join, three tables; no-cure /15.1/18.6/", false},

		{"one rule, whatever supplies its input", record.KindWrong, "missing; LIKE; rule=a,b", "extra; CASE, an index; rule=b", true},
		{"two rules", record.KindWrong, "missing; LIKE; rule=a", "missing; LIKE; rule=b", false},
		{"a rule and no cure", record.KindWrong, "missing; LIKE; rule=a", "missing; LIKE; no-cure", false},
		{"one operator", record.KindWrong, "missing; ENUM, text; steer=x operator=hash", "extra; ENUM, text, BETWEEN, a subquery; rule=a steer=y operator=hash", true},
		{"two operators", record.KindWrong, "missing; ENUM; steer=x operator=hash", "missing; ENUM; steer=x operator=lookup", false},
		{"two kinds of value there", record.KindWrong, "missing; ENUM; steer=x operator=hash", "missing; a collation; steer=x operator=hash", false},
		{"any condition shows a wrong order", record.KindWrong, "extra; an outer join, three tables; steer=x", "missing; three tables, NULL, a date; steer=y", true},
		{"one message, two rules", record.KindError, "no field _; ; rule=a", "no field _; ; rule=b", false},
		{"values that do not fit one operator", record.KindError, "_ is out of range; ; steer=x operator=hash", "string _ is too large; ; steer=y operator=hash", true},
		{"another error there", record.KindError, "_ is out of range; ; steer=x operator=hash", "no field _; ; steer=y operator=hash", false},
		{"such values anywhere", record.KindError, "_ is out of range; ; no-cure", "string _ is too large; ; no-cure", false},
		{"a plan that skips a comparison", record.KindWrong, "extra; DECIMAL; no-cure", "extra; DECIMAL, a join; steer=x", true},
		{"a folder without evidence", record.KindWrong, "missing; ENUM, text", "missing; ENUM, text; steer=x operator=hash " + narrow, true},

		{"one comparison, two symptoms", record.KindWrong, "missing; DECIMAL, a fraction", "extra; DECIMAL, a fraction, a join, a forced plan", true},
		{"needs an index too", record.KindWrong, "missing; DECIMAL, a fraction", "missing; DECIMAL, a fraction, an index", false},
		{"a common trait swallows nothing", record.KindWrong, "missing; text", "missing; text, LIKE", false},
		{"any set operator", record.KindWrong, "missing; DECIMAL, INTERSECT", "extra; DECIMAL, EXCEPT", true},
		{"any other kind of number there", record.KindWrong, "missing; DECIMAL, INTERSECT", "extra; BOOLEAN, UNION, modulo", true},
		{"but not one that is too large", record.KindWrong, "missing; DECIMAL, INTERSECT", "extra; a large number, UNION", false},
		{"any key that does not fit", record.KindWrong, "extra; an index, a fraction", "missing; an index, a fraction, DECIMAL, BETWEEN", true},
		{"duplicates are another matter", record.KindWrong, "missing; text, a collation", "extra; text, a collation, grouping", false},
		{"any set operator loses a NULL", record.KindWrong, "missing; NOT NULL, EXCEPT", "extra; NOT NULL, INTERSECT, a derived table", true},
		{"a shape and a symptom", record.KindWrong, "missing; a join", "missing; a join, an outer join", true},
		{"a shape and another symptom", record.KindWrong, "missing; a join", "extra; a join", false},
		{"another shape", record.KindWrong, "extra; EXCEPT", "extra; INTERSECT", false},
		{"a shape swallows nothing telling", record.KindWrong, "missing; a join", "missing; a join, BETWEEN", false},
		{"flaky is apart", record.KindWrong, "missing; ", "missing; flaky", false},
		{"a wrapped error", record.KindError, "no field _; ", "cannot sort: no field _; ", true},
		{"an error on any function", record.KindError, "misuse of aggregate: SUM(); ", "misuse of aggregate: COUNT(); ", true},
		{"another error", record.KindError, "no field _; ", "no table _; ", false},
		{"crashes that need other things", record.KindCrash, "killed; LIKE, text", "killed; BETWEEN", false},
	} {
		if got := cause.Includes(tt.kind, parse(tt.known), parse(tt.other)); got != tt.same {
			t.Errorf("%s: grouped is %v", tt.why, got)
		}
	}
}

func TestFindingSaysWhatItIsGroupedBy(t *testing.T) {
	for text, want := range map[string]string{
		"missing; LIKE; rule=a 3.40.1/3.41.0/3.41.1/3.42.0": "releases cure",
		"missing; LIKE; rule=a /3.41.0/3.54.1/":             "releases cure traits",
		"missing; ENUM; steer=x operator=hash":              "cure operator traits",
		"missing; a join":                                   "traits symptom",
		"missing; not reduced":                              "symptom",
	} {
		if got := strings.Join(cause.GroupedBy(record.KindWrong, parse(text)), " "); got != want {
			t.Errorf("%s is grouped by %s", text, got)
		}
	}
}

func TestUnreducedFailureResemblesAnyVariant(t *testing.T) {
	f := &record.Finding{Kind: record.KindWrong, Cause: parse("missing; LIKE, text"), Variants: []record.Cause{parse("extra; CASE")}}
	for text, want := range map[string]bool{"extra; LIKE, text, NULL": true, "missing; CASE, an index": true, "missing; text": false} {
		if cause.Resembles(f, parse(text)) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestIDIsStable(t *testing.T) {
	for _, text := range []string{"missing; DECIMAL, a fraction", "extra; DECIMAL, a fraction, an outer join; no-cure"} {
		if got := cause.ID("gms", "gms", record.KindWrong, parse(text)); got != "gms-4679cffd" {
			t.Errorf("%s has the id %s", text, got)
		}
	}
}

func TestWithoutReleasesOneComplaintNeedsOneShape(t *testing.T) {
	known, other := parse("INTERNAL Failed to bind column reference _; ; no-cure"), parse("INTERNAL Attempted to access index _ within vector; ; no-cure")
	known.Construct = "LEFT JOIN"
	for construct, want := range map[string]bool{"LEFT JOIN": true, "UNION": false} {
		if other.Construct = construct; cause.Includes(record.KindCrash, known, other) != want {
			t.Errorf("%s: grouped is %v", construct, !want)
		}
	}
}
