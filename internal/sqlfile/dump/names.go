package dump

import (
	"slices"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/guard"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// names is what a statement names, as the tool's database has it.
type names struct {
	// subject is what the statement defines or fills, or the table of its index.
	// It lies in space, and afterSubject is the index of the token after it.
	subject      string
	space        *space
	afterSubject int
	index        string
	tables       []string
	// calls has the names of functions, by the indexes of their tokens.
	calls map[int]string
	// mentions has the tables and every other name.
	mentions []string
}

var (
	nameModifiers = lex.Words("if not exists only concurrently table tables materialized view verbose ignore low_priority delayed high_priority")
	listingVerbs  = lex.Words("analyze truncate optimize vacuum refresh copy insert replace")
	relationKinds = lex.Words("table tables view type sequence domain")
	beforeNoCall  = lex.Words("key index unique constraint using")
)

func (r *reader) afterModifiers(i int) int {
	for r.Token(i).In(nameModifiers) {
		i++
	}
	return i
}

// kindAt returns the index of the word that says what CREATE, ALTER or DROP is about.
func (r *reader) kindAt() int {
	kind := r.ObjectKind()
	return slices.IndexFunc(r.Tokens, func(t lex.Token) bool { return t.Start == kind.Start })
}

// tablePlaces returns where the names of tables, views, types and sequences start, in order.
func (r *reader) tablePlaces() []int {
	at := guard.Tables(&r.Statement)
	list := func(i int) {
		for at = append(at, i); r.Token(r.chain(i)+1).Is(",") || r.Token(r.chain(i)+1).Is("to"); at = append(at, i) {
			i = r.chain(i) + 2
		}
	}
	after := func(words ...string) {
		if i := r.find(words...); i >= 0 {
			at = append(at, r.afterModifiers(i+len(words)))
		}
	}
	switch verb := r.Tokens[0]; {
	case verb.In(lex.DefiningVerbs):
		kind := r.kindAt()
		first := r.afterModifiers(kind + 1)
		if r.Token(kind).Is("index") {
			after("on")
		} else if r.Token(kind).In(relationKinds) {
			list(first)
			after("rename", "to")
		}
		if i := r.chain(first) + 1; r.Token(i).Is("like") {
			at = append(at, i+1)
		} else if r.Token(i).Is("(") && r.Token(i+1).Is("like") {
			at = append(at, i+2)
		}
	case verb.In(listingVerbs) && !r.Token(r.afterModifiers(1)).Is("into") && !r.Token(1).Is("or"):
		list(r.afterModifiers(1))
	}
	slices.Sort(at)
	return slices.DeleteFunc(slices.Compact(at), func(i int) bool {
		return !r.Token(i).IsName() && (!feature.Has(r.dialect, feature.StringsAsNames) || r.Token(i).Kind != lex.String)
	})
}

// cteNames returns the names that WITH may give.
func (r *reader) cteNames() (names []string) {
	for i, t := range r.Tokens {
		if before := r.Token(i - 1); !before.Is("with") && !before.Is("recursive") && (!before.Is(",") || !r.Token(i-2).Is(")")) || !t.IsName() {
			continue
		}
		as := max(i, int(r.Token(i+1).Closer)) + 1
		if body := r.Token(as + 1); r.Token(as).Is("as") && (body.OpensQuery || body.Is("materialized") || body.Is("not")) {
			names = append(names, r.name(i))
		}
	}
	return names
}

// qualifier returns the space that the names before last give, if it is the script's own.
func (r *reader) qualifier(first, last int) *space {
	if key, known := r.databases[r.name(first)]; last == first+4 && known && key == r.database {
		first += 2
	}
	if last != first+2 {
		return nil
	}
	return r.space(r.name(first))
}

// rename puts a name in the place of the tokens from first to last.
func (r *reader) rename(first, last int, flat string) {
	if r.drop(first, last); flat != r.name(last) || r.Token(last).Kind == lex.String || first != last && r.Token(last).Kind == lex.Word {
		r.put(last, r.dialect.Ident(flat)) // a keyword is a name after a dot, and must now be quoted
	}
}

// mapNames takes the script's own databases and schemas off the names of the
// statement. Any other qualifier stays, for the guard to refuse.
func (r *reader) mapNames() (n names) {
	places := r.tablePlaces()
	n.calls = map[int]string{}
	labels := r.mapTables(places, &n)
	definition := r.Tokens[0].In(lex.DefiningVerbs)
	if definition && !feature.Has(r.dialect, feature.IndexNamesPerTable) {
		r.mapIndexes(&n)
	}
	for i := 0; i < len(r.Tokens); i++ {
		t, before := r.Tokens[i], r.Token(i-1)
		definition = definition && !t.Is("select")
		if !t.IsName() {
			continue
		}
		first, last := i, r.chain(i)
		i = last
		if _, isTable := slices.BinarySearch(places, first); isTable {
			continue
		}
		name := r.name(last)
		isCall := r.Token(last+1).Is("(") && !before.In(beforeNoCall)
		isObject := isCall || before.Is("::") || before.Is("collate") || before.Is("as") || definition && labels[r.name(first)] == ""
		_, mapped := r.edits[first]
		switch s := r.qualifier(first, last); {
		case mapped:
		case first == last:
			if labels[name] != "" && r.Sees("delete") && (before.Is("delete") || before.Is(",")) && first < places[0] {
				r.rename(first, last, labels[name])
			}
		case isObject && last == first+2 && r.name(first) == "pg_catalog" && feature.Has(r.Dialect, feature.PostgresSyntax), isCall && s != nil:
			r.drop(first, last)
		case isObject && s != nil:
			name = r.flatten(s, name)
			r.rename(first, last, name)
		case last == first+2:
			r.mapLabel(first, labels)
		default:
			if s := r.qualifier(first, last-2); s != nil {
				r.rename(first, last-2, r.flatten(s, r.name(last-2)))
			}
		}
		if n.mentions = append(n.mentions, name); isCall {
			n.calls[last] = name
		}
		if guard.SequenceFunctions[name] && feature.Has(r.Dialect, feature.PostgresSyntax) && !r.inDump {
			r.mapSequence(last)
		}
	}
	return n
}

// ambiguous is the label of two tables that had one name.
const ambiguous = "\x00"

// mapTables returns what each name of a table has become, where no alias hides it.
func (r *reader) mapTables(places []int, n *names) (labels map[string]string) {
	labels = map[string]string{}
	var ctes []string
	if r.seesAnywhere("with") {
		ctes = r.cteNames()
	}
	var aliases []string
	for k, first := range places {
		last := r.chain(first)
		name := r.name(last)
		s := r.qualifier(first, last)
		if first == last {
			s = r.home(name)
		} else if s == nil && r.inDump && k == 0 && last == first+2 && r.Tokens[0].In(lex.DefiningVerbs) {
			s = r.declare(r.name(first)) // with --table or --clean, pg_dump has not created the schema
		}
		isCTE := slices.Contains(ctes, name)
		switch {
		case s == nil:
			continue
		case isCTE && first == last && (s.flat[name] == "" || s.flat[name] == name):
			n.mentions = append(n.mentions, name)
			n.tables = append(n.tables, s.flat[name])
			continue
		case isCTE && (first == last || r.flatten(s, name) == name):
			r.FailAt(int(r.Tokens[first].Start), "%s names both a table and a CTE: rename the CTE", name)
		case s.flat[name] == "" && r.taken[name] && r.IsQuery():
			r.FailAt(int(r.Tokens[first].Start), "there is no table %s in %q: it was dropped, or needs the name of its own database or schema", name, s.name)
		}
		flat := r.flatten(s, name)
		r.rename(first, last, flat)
		if n.tables, n.mentions = append(n.tables, flat), append(n.mentions, flat); k == 0 {
			n.subject, n.space, n.afterSubject = flat, s, last+1
		}
		switch alias := r.aliasAt(last + 1); {
		case alias != "":
			aliases = append(aliases, alias)
		case labels[name] != "" && labels[name] != flat:
			labels[name] = ambiguous
		default:
			labels[name] = flat
		}
	}
	for _, alias := range aliases {
		if labels[alias] != "" && labels[alias] != alias {
			labels[alias] = ambiguous
		}
	}
	return labels
}

// aliasAt returns the alias that follows a table, if one does.
func (r *reader) aliasAt(i int) string {
	if r.Token(i).Is("as") {
		i++
	}
	// A reserved word is the start of a clause.
	if t := r.Token(i); t.Kind == lex.Quoted || t.Kind == lex.Word && r.dialect.Ident(t.Text) == t.Text {
		return r.name(i)
	}
	return ""
}

// mapLabel follows the renaming of a table in t.c.
func (r *reader) mapLabel(i int, labels map[string]string) {
	switch flat := labels[r.name(i)]; flat {
	case "":
	case ambiguous:
		r.FailAt(int(r.Tokens[i].Start), "%s stands for several tables here: give each an alias", r.name(i))
	default:
		r.rename(i, i, flat)
	}
}

// mapIndexes keeps apart the indexes and constraints that two schemas name alike.
func (r *reader) mapIndexes(n *names) {
	index := -1
	if kind := r.kindAt(); r.Token(kind).Is("index") {
		index = r.afterModifiers(kind + 1)
	}
	for first, t := range r.Tokens {
		if first != index && !r.Token(first-1).Is("constraint") || !t.IsName() || t.Is("on") || t.Is("if") {
			continue
		}
		last := r.chain(first)
		s := n.space
		if r.inDump && last == first+2 {
			r.declare(r.name(first))
		}
		if first != last {
			s = r.qualifier(first, last)
		} else if s == nil {
			s = r.home(r.name(last))
		}
		if s == nil {
			continue
		}
		flat := r.flatten(s, r.name(last))
		if r.rename(first, last, flat); first == index {
			n.index = flat
		}
	}
}
