package dump

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// hazards is what was left out though it could change an answer. Each is kept
// with a phrase that names it, and a query that it could reach is unknown.
type hazards struct {
	// relations and functions are missing from the database.
	relations, functions, types map[string]string
	// watched has the tables whose change would set off something, such as a trigger.
	watched map[string]string
	// insertable has those of them on which only triggers for other changes than INSERT are.
	insertable map[string]bool
	// leadsTo has for a view, a routine, a trigger or a parent the names through which it reads or changes others.
	leadsTo map[string][]string
	// linked has for a table those that a foreign key, a partition or inheritance may tie it to.
	linked map[string][]string
	// oldStrings names the setting of an old dump under which a backslash in a string is an escape.
	oldStrings string
	// uncertainty holds for all that follows.
	uncertainty string
}

func (h *hazards) makeUncertain(what string) { h.uncertainty = cmp.Or(h.uncertainty, what) }

// cascadingVerbs may change, or be stopped by, a table that the statement does not name.
var cascadingVerbs = lex.Words("update delete replace merge truncate drop alter rename")

func (r *reader) isUpsert() bool {
	return r.Sees("insert") && (r.Token(1).Is("or") || r.seesAnywhere("on", "conflict") || r.seesAnywhere("on", "duplicate")) ||
		r.Sees("with") && !r.IsQuery()
}

// reach returns some names with all that the links lead to.
func reach(names []string, links ...map[string][]string) []string {
	all, seen := slices.Clone(names), map[string]bool{}
	for i := 0; i < len(all); i++ {
		for n := 0; !seen[all[i]] && n < len(links); n++ {
			all = append(all, links[n][all[i]]...)
		}
		seen[all[i]] = true
	}
	return all
}

// spoil makes unknown the tables among some names, and among those that they lead to.
func (r *reader) spoil(what string, names ...string) {
	for _, name := range reach(names, r.leadsTo) {
		if name != "" && r.live[name] && r.relations[name] == "" {
			r.relations[name] = what
		}
	}
}

// missing names something that the statement needs and that was left out, or is "".
func (r *reader) missing(n names) (what string) {
	for _, name := range reach(n.tables, r.leadsTo) {
		what = cmp.Or(what, r.relations[name])
	}
	for _, at := range slices.Sorted(maps.Keys(n.calls)) {
		if text, edited := r.edits[at]; !edited || text != "" { // a default that is left out calls nothing
			what = cmp.Or(what, r.functions[n.calls[at]])
		}
	}
	for _, name := range n.mentions { // a type
		if r.Tokens[0].In(lex.DefiningVerbs) && r.types[name] != "" {
			what = cmp.Or(what, r.types[name])
		}
	}
	if r.oldStrings != "" && r.hasBackslash() {
		what = cmp.Or(what, r.oldStrings)
	}
	for _, name := range slices.Sorted(maps.Keys(r.settings)) {
		what = cmp.Or(what, r.settings[name])
	}
	return what
}

// weigh decides whether a statement is kept, and if it is to be judged, why it cannot be.
func (r *reader) weigh(n names) (uncertainty string, kept bool) {
	what := r.missing(n)
	if r.Tokens[0].In(lex.DefiningVerbs) && r.ObjectKind().Is("table") && n.subject != "" {
		for _, name := range slices.Concat(n.tables, n.mentions) {
			if r.live[name] && name != n.subject {
				r.linked[name], r.linked[n.subject] = append(r.linked[name], n.subject), append(r.linked[n.subject], name)
			}
		}
	}
	switch {
	case r.IsQuery():
		return cmp.Or(r.uncertainty, r.queryUncertainty, what), true
	case r.uncertainty != "":
		return r.uncertainty, r.Sees("update") || r.Sees("delete")
	case r.Sees("drop") && r.ObjectKind().In(relationKinds):
		for _, name := range n.tables {
			delete(r.relations, name)
			delete(r.watched, name)
			delete(r.leadsTo, name)
		}
		return "", true
	case n.subject == "" && len(n.tables) == 0:
		return "", true
	case r.Sees("create") && r.ObjectKind().In(relationKinds):
		// It may take the place of one that a rollback or another schema has done away with.
		delete(r.relations, n.subject)
		delete(r.watched, n.subject)
		if delete(r.leadsTo, n.subject); r.ObjectKind().Is("view") {
			r.leadsTo[n.subject] = n.tables[1:]
		}
		if what = r.missing(n); what != "" {
			r.relations[n.subject] = what
		}
		if what != "" && r.notes.Seeds && r.isCreateTable() { // no query will say so
			r.notes.Problems = append(r.notes.Problems, Problem{r.pieces[r.piece].File, r.lineAt(int(r.Tokens[0].Start)), 0, "the table " + n.subject + " needs " + what})
		}
		return "", what == ""
	case what == "":
		if what = r.setsOff(n); what == "" {
			return "", true
		}
	case r.Sees("create") || r.inDump && (r.Sees("alter") || r.relations[n.subject] != ""):
		if r.relations[n.subject] == "" { // a constraint, an index or a default
			r.watched[n.subject], r.insertable[n.subject] = what, false
		}
		return "", false
	case !r.Tokens[0].In(cascadingVerbs) && !r.Tokens[0].In(lex.ChangingVerbs) && !r.Sees("with") && !r.Sees("copy"):
		return "", false
	}
	reason := what
	if !strings.Contains(what, ", on which ") {
		reason += ", on which " + r.here() + " depends"
	}
	hasOneTarget := r.Sees("insert") || r.Sees("copy") || (r.Sees("update") || r.Sees("delete")) && n.subject != "" && !feature.Has(r.dialect, feature.JoinedTargets)
	if r.spoil(reason, n.subject, what); !hasOneTarget {
		r.spoil(reason, n.tables...)
	}
	return reason, r.Sees("update") || r.Sees("delete")
}

// setsOff names what a change of rows would set off if it had not been left out, or is "".
func (r *reader) setsOff(n names) string {
	if !r.Tokens[0].In(lex.ChangingVerbs) && !r.Sees("truncate") && !r.Sees("with") && !r.Sees("copy") {
		return ""
	}
	t, adds := r.tables[n.subject], r.Sees("copy") || r.Sees("insert") && !r.isUpsert()
	if what := r.watched[n.subject]; what != "" && (!adds || !r.insertable[n.subject]) {
		return what
	}
	if !adds || t == nil { // foreign keys and views lead to other tables
		for _, name := range reach(append(slices.Clip(n.tables), n.subject), r.leadsTo, r.linked) {
			if what := r.watched[name]; what != "" {
				return what
			}
		}
	}
	if t == nil || r.Sees("delete") || r.Sees("truncate") {
		return ""
	}
	for _, c := range t.columns {
		if c.filler != "" && r.mayLeaveOut(n, slices.Index(r.givenColumns(n, t), c)) {
			return c.filler
		}
	}
	return ""
}

// mayLeaveOut reports whether a change may need the default of a column, given its
// place among those that get values, or -1.
func (r *reader) mayLeaveOut(n names, column int) bool {
	values := r.valuesAt(n)
	switch {
	case column < 0:
		return true
	case values < 0:
		return r.seesAnywhere("default") || r.Sees("insert") && (!feature.Has(r.dialect, feature.Sequences) || !r.Token(n.afterSubject).Is("("))
	}
	for open := range r.rows(values) {
		cells := r.elements(open)
		if column >= len(cells) {
			return true
		}
		// Other than in PostgreSQL, NULL asks for the next number too.
		if first := r.Tokens[cells[column][0]]; first.Is("default") || first.Is("null") && !feature.Has(r.dialect, feature.Sequences) {
			return true
		}
	}
	return false
}
