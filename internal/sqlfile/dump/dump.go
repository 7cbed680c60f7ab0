package dump

import (
	"regexp"
	"slices"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/input"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// dump is the state of reading one. It lasts to its closing comment, or to the
// first statement that no dump has.
type dump struct {
	inDump  bool
	dumpEnd int
	// views wait for the end, since a dump need not have them in a working order.
	views []*item
	// begin is the BEGIN that a COMMIT will make needless.
	begin *item
	// analyze has SQLite read the dump's statistics, as it does on opening the database. It is repeated after them.
	analyze *item
	// cascades is set if a statement outside the dumps may involve any table.
	cascades bool
}

var dumpedDatabase = regexp.MustCompile(`(?m)^-- Host: .* Database: (\S+)$`)

func (r *reader) startDump() {
	d, end := input.Dump(r.Source)
	// DuckDB's shell writes the dumps of SQLite's.
	r.inDump, r.dumpEnd = d == r.Dialect || feature.Has(d, feature.DialectOfDotDump) && feature.Has(r.dialect, feature.DialectOfDotDump), end
	if !r.inDump || !feature.Has(r.dialect, feature.ConditionalComments) {
		return
	}
	if m := dumpedDatabase.FindStringSubmatch(r.Source[:min(len(r.Source), 1024)]); m != nil {
		r.use(lex.Lower(m[1]))
	}
}

func (r *reader) endDump() {
	if !r.inDump {
		return
	}
	r.QuotesNames = false
	waiting := map[string]*item{}
	for _, view := range r.views {
		if !view.dropped {
			waiting[view.subject] = view
		}
	}
	var add func(name string)
	add = func(name string) {
		if view := waiting[name]; view != nil {
			delete(waiting, name)
			for _, name := range view.mentions {
				add(name)
			}
			r.items = append(r.items, view)
		}
	}
	for _, view := range r.views {
		add(view.subject)
	}
	if r.analyze != nil {
		again := *r.analyze
		r.add(&again)
	}
	if r.inDump, r.views, r.begin, r.analyze = false, nil, nil, nil; feature.Has(r.dialect, feature.DumpsQualifiedNames) {
		r.path = []string{r.usual}
	}
}

var ownVerbs = lex.Words("update delete merge truncate rename rollback savepoint with")

// isOwnWork reports whether a statement is one that no dump has.
func (r *reader) isOwnWork() bool {
	fills := r.Tokens[0].In(lex.ChangingVerbs) || r.isCreateTable()
	return r.IsQuery() || r.Tokens[0].In(ownVerbs) || fills && r.seesAnywhere("select")
}

// tidy rewrites a statement of a dump as plain SQL. It reports whether anything is left.
func (r *reader) tidy(n names, t *table) bool {
	if kind := r.needless(n); kind != "" {
		r.notes.Skip(kind)
		return false
	}
	if i := r.find("if", "not", "exists"); t != nil && i > 0 && i < n.afterSubject && !r.live[n.subject] {
		r.drop(i, i+3)
	}
	if feature.Has(r.dialect, feature.DumpsQualifiedNames) {
		r.tidyPostgres(t)
	}
	switch values, filled := r.valuesAt(n), r.tables[n.subject]; {
	case values < 0:
	case feature.Has(r.dialect, feature.DumpsInternalTables):
		r.foldSQLiteStrings(values)
	case filled == nil || filled.columns == nil:
	case feature.Has(r.dialect, feature.ConditionalComments):
		r.tidyMySQLRows(n, filled, values)
	case feature.Has(r.dialect, feature.DumpsQualifiedNames):
		r.castBytes(r.givenColumns(n, filled), values)
	}
	return true
}

// valuesAt returns the index of the VALUES of an INSERT, or -1.
func (r *reader) valuesAt(n names) int {
	if !r.Sees("insert") && !r.Sees("replace") || n.subject == "" {
		return -1
	}
	return r.find("values", "(")
}

func (r *reader) tidyPostgres(t *table) {
	for i, token := range r.Tokens {
		// --quote-all-identifiers also quotes types and functions.
		if _, edited := r.edits[i]; token.Kind == lex.Quoted && !edited && r.dialect.Ident(token.Text) == token.Text {
			r.put(i, token.Text)
		}
	}
	if i := r.find("overriding", "system", "value"); i > 0 {
		r.drop(i, i+3)
	}
	if t != nil {
		r.tidyColumns(t)
	}
}

var planningOptions = [][]string{
	{"set", "statistics"}, {"set", "storage"}, {"set", "compression"}, {"replica", "identity"}, {"cluster", "on"},
	{"disable", "keys"}, {"enable", "keys"}, {"disable", "trigger"}, {"enable", "trigger"}, {"enable", "always"}, {"enable", "replica"},
}

// needless returns the kind under which a statement on a table is skipped, or "".
func (r *reader) needless(n names) string {
	isLive := func(name string) bool { return r.live[name] && name != "" }
	switch {
	case r.Sees("drop") && (n.subject != "" || n.index != "") && !isLive(n.index) && !slices.ContainsFunc(n.tables, isLive):
		return skipDrops
	case r.Sees("drop") && len(n.tables) == 1 && (r.conditional || r.ObjectKind().Is("view") && !feature.Has(r.dialect, feature.DumpsViewsInOrder)):
		// mysqldump has a stand-in for each view, until all tables are there.
		for _, it := range slices.Concat(r.items, r.views) {
			it.dropped = it.dropped || it.subject == n.subject
		}
		delete(r.live, n.subject)
		return skipDrops
	case !r.Sees("alter", "table") || n.subject == "":
		return ""
	case !isLive(n.subject) && r.seesAnywhere("drop"):
		return skipDrops
	case r.seesAnywhere("force", "row", "level"):
		r.relations[n.subject] = "row-level security (" + r.here() + ")"
		return "policies"
	case r.seesAnywhere("enable", "row", "level"):
		r.warn("line %d: %s is read as its owner would, without row-level security", r.lineAt(int(r.Tokens[0].Start)), n.subject)
		return "policies"
	case slices.ContainsFunc(planningOptions, func(words []string) bool { return r.seesAnywhere(words...) }):
		return "storage options"
	}
	at, t := r.find("alter", "column"), r.tables[n.subject]
	if at > 0 && t != nil && (r.seesAnywhere("as", "identity") || r.seesAnywhere("set", "default") && r.needsOwnCode(at, len(r.Tokens))) {
		if c := t.column(r.name(at + 2)); c != nil {
			c.filler = r.filler(c.name)
			return skipNumbering
		}
	}
	return ""
}

func (r *reader) addToDump(it *item, n names, t *table) {
	// The rows of a child are also its parent's, which does not name it.
	isChild := r.seesAnywhere("inherits") || r.seesAnywhere("inherit") || r.seesAnywhere("partition", "of")
	isKnown := !r.Tokens[0].In(lex.DefiningVerbs) || r.ObjectKind().In(relationKinds) || r.ObjectKind().Is("index")
	if isKnown && !isChild && (!r.Sees("drop") || len(n.tables) == 1) {
		it.subject = n.subject
	}
	if r.valuesAt(n) > 0 {
		it.rows, it.mentions = true, nil
	}
	if t != nil {
		t.definition = it
		if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.auto != 0 }); i >= 0 {
			r.drop(t.columns[i].auto, t.columns[i].auto+1)
			t.manual = r.item()
		}
	}
	if r.Sees("analyze") && feature.Has(r.dialect, feature.DumpsInternalTables) {
		r.analyze = it
	}
	if r.Sees("begin") || r.Sees("start") {
		r.begin = it
	}
	if r.Sees("create") && r.ObjectKind().Is("view") && !feature.Has(r.dialect, feature.DumpsViewsInOrder) && it.subject != "" {
		r.views = append(r.views, it)
		return
	}
	r.add(it)
}

// prune drops the tables, views and types of dumps that nothing else leads to.
func (r *reader) prune() {
	belong := map[string][]*item{}
	var needed []*item
	for _, it := range r.items {
		if it.subject == "" || !r.live[it.subject] || r.cascades && r.tables[it.subject] != nil && !r.pieces[it.piece].Shared {
			needed = append(needed, it)
		} else if !it.dropped {
			belong[it.subject] = append(belong[it.subject], it)
		}
	}
	for i := 0; i < len(needed); i++ {
		for _, name := range needed[i].mentions {
			needed = append(needed, belong[name]...)
			delete(belong, name)
		}
	}
	for _, items := range belong {
		for _, it := range items {
			it.dropped = true
			r.notes.Skip(skipUnused)
		}
	}
}
