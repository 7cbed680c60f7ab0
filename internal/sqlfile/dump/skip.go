package dump

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// leftOut returns the kind under which a statement is skipped that defines what a script may not, or "".
// A migration has them as a dump does.
func (r *reader) leftOut() string {
	if r.inDump {
		return r.dumpOnly()
	}
	defer func() { r.At = 0 }()
	switch verb := r.Tokens[0]; {
	case feature.Has(r.dialect, feature.DumpsInternalTables) && r.Sees("create", "table") && listedInternals.MatchString(r.name(2)):
		return "the engine's own tables"
	case verb.In(lex.DefiningVerbs):
		return r.dumpObject()
	case verb.Is("grant"), verb.Is("revoke"), r.Sees("security", "label"):
		return "privileges"
	}
	return ""
}

// listedInternals are the tables that SQLite's .schema shows, and that no one may make.
var listedInternals = regexp.MustCompile(`^sqlite_(sequence|stat\d)$`)

// dumpOnly returns the kind under which a statement is skipped that a dump has and
// a script may not, or "". What could change an answer becomes a hazard.
func (r *reader) dumpOnly() string {
	defer func() { r.At = 0 }()
	verb := r.Tokens[0]
	if kind := r.sqliteInternals(); kind != "" {
		return kind
	}
	switch {
	case verb.In(lex.DefiningVerbs):
		return r.dumpObject()
	case verb.Is("set"), verb.Is("reset"):
		if feature.Has(r.dialect, feature.ConditionalComments) && r.mysqlSetting() || feature.Has(r.dialect, feature.DumpsQualifiedNames) && r.postgresSetting() {
			return skipSettings
		}
	case r.conditional:
		return skipComments
	case verb.Is("grant"), verb.Is("revoke"), r.Sees("security", "label"):
		return "privileges"
	case verb.Is("lock"), verb.Is("unlock"):
		return "locks"
	case r.Sees("commit") && len(r.Tokens) == 2:
		if r.begin != nil {
			r.begin.dropped, r.begin = true, nil
			r.notes.Skip("transactions")
		}
		if feature.Has(r.dialect, feature.DumpsEndInCommit) {
			r.endDump()
		}
		return "transactions"
	case r.Accept("select", "pg_catalog", "."), r.Accept("select", "*", "from", "pg_catalog", "."):
		if name := r.Peek().Text; name != "set_config" || r.Ahead(2).Text == "search_path" && r.Ahead(4).Text == "" {
			return catalogueCalls[name]
		}
	}
	return ""
}

var catalogueCalls = map[string]string{
	"set_config": skipSettings, "setval": skipNumbering,
	"lo_create": "large objects", "lo_open": "large objects", "lowrite": "large objects", "lo_close": "large objects", "lo_unlink": "large objects",
	"pg_restore_relation_stats": "statistics", "pg_restore_attribute_stats": "statistics",
}

var (
	// postgresSettings are those of pg_dump's preamble, with the values that change no answer.
	postgresSettings = regexp.MustCompile(`^((statement|lock|transaction|idle_in_transaction_session)_timeout|check_function_bodies|xmloption|` +
		`client_min_messages|row_security|default_(tablespace|table_access_method|with_oids|toast_compression|transaction_read_only)|` +
		`escape_string_warning|session authorization|role|standard_conforming_strings = on|client_encoding = (utf8|sql_ascii|latin1|win1252))( |$)`)
	// mysqlSettings save and restore the session, or concern only the loading.
	mysqlSettings = regexp.MustCompile(`^(@(old_|saved?_|mysqldump_)\w+ |(@@(session\.|global\.)?|global )?(character_set_client|sql_log_bin|gtid_purged|gtid_slave_pos|` +
		`autocommit|unique_checks|sql_mode = (no_auto_value_on_zero$|@old_)))`)
	// loaderSettings are those that a dump has in conditional comments.
	loaderSettings = regexp.MustCompile(`^(@\w|(session )?(character_set_\w+|collation_connection|sql_mode|time_zone|\w+_checks|sql_notes|note_verbosity|rocksdb_\w+) )`)
	mysqlEncodings = regexp.MustCompile(`^names (utf8\w*|latin1|ascii|binary)( |$)`)
	setsMode       = regexp.MustCompile(`(?:^|, )sql_mode = (.*)`)
	keyChecks      = regexp.MustCompile(`(^|, )foreign_key_checks = (0|.)`)
)

// settingText returns what follows SET, in lower case, unquoted and evenly spaced.
func (r *reader) settingText() string {
	var words []string
	for _, t := range r.Tokens[1 : len(r.Tokens)-1] {
		words = append(words, lex.Lower(t.Text))
	}
	return strings.Join(words, " ")
}

func (r *reader) postgresSetting() bool {
	if text := r.settingText(); text != "standard_conforming_strings = off" {
		return postgresSettings.MatchString(text)
	}
	r.oldStrings = "standard_conforming_strings = off (" + r.here() + ")"
	return true
}

// hasBackslash reports whether a string of the statement has one.
func (r *reader) hasBackslash() bool {
	return slices.ContainsFunc(r.Tokens, func(t lex.Token) bool { return t.Kind == lex.String && strings.Contains(t.Text, `\`) })
}

// mysqlSetting keeps of a dump's settings only that tables may refer to rows that come later.
func (r *reader) mysqlSetting() bool {
	text := r.settingText()
	if m := setsMode.FindStringSubmatch(text); m != nil && r.conditional {
		r.QuotesNames = strings.Contains(m[1], "ansi") || r.QuotesNames && !strings.HasPrefix(m[1], "@old_")
	}
	if m := keyChecks.FindStringSubmatch(text); m != nil && (r.conditional || strings.Contains(text, "@old_")) {
		r.drop(1, len(r.Tokens)-1)
		if r.put(1, "foreign_key_checks = 1"); m[2] == "0" {
			r.put(1, "foreign_key_checks = 0")
		}
		return false
	}
	if r.Sees("set", "names") {
		return mysqlEncodings.MatchString(text)
	}
	return r.conditional && loaderSettings.MatchString(text) || mysqlSettings.MatchString(text)
}

// sqliteInternals skips what the shell writes to SQLite's own tables.
func (r *reader) sqliteInternals() string {
	if !feature.Has(r.dialect, feature.DumpsInternalTables) {
		return ""
	}
	defer func() { r.At = 0 }()
	if r.Sees("pragma", "writable_schema") {
		return skipSettings
	}
	if !r.Accept("insert", "into") && !r.Accept("delete", "from") && !r.Accept("analyze") && !r.Accept("create", "table", "if", "not", "exists") {
		return ""
	}
	// text returns the string that is value n of the row.
	text := func(n int) string { return r.name(r.find("values", "(") + 2 + 2*n) }
	switch name := r.name(r.At); {
	case name == "sqlite_sequence":
		if t := r.tables[text(0)]; r.Tokens[0].Is("insert") && t != nil {
			for _, c := range t.columns {
				if c.auto != 0 {
					c.filler = r.filler(c.name)
				}
			}
		}
		return skipNumbering
	case (name == "sqlite_schema" || name == "sqlite_master") && r.Tokens[0].Is("insert"):
		r.relations[text(1)] = "the virtual table " + text(1) + " (" + r.here() + ")"
		return "virtual tables"
	case name == "sqlite_stat1" || r.Tokens[0].Is("analyze"):
		return "" // the plan may rest on them
	case name == "sqlite_schema", name == "sqlite_master", strings.HasPrefix(name, "sqlite_stat"):
		return "statistics"
	}
	return ""
}

// objectKinds has, for the objects that only a dump may define, the kind under which they are counted.
var objectKinds = map[string]string{
	"function": "functions", "aggregate": "functions", "macro": "functions", "procedure": "procedures", "event": "events",
	"trigger": "triggers", "rule": "rules", "sequence": skipNumbering, "domain": "domains", "extension": "extensions",
	"role": "privileges", "user": "privileges", "group": "privileges", "privileges": "privileges", "policy": "policies",
	"statistics": "statistics", "publication": "replication", "subscription": "replication", "tablespace": "storage options",
	"server": "foreign data", "foreign": "foreign data", "virtual": "virtual tables", "language": "functions",
	"text": "text search", "large": "large objects", "operator": "operators", "cast": "casts",
}

var objectPrefixes = lex.Words("constraint default procedural trusted")

func (r *reader) dumpObject() string {
	start := int(r.Tokens[0].Start)
	r.dropDefiner()
	r.At = r.kindAt()
	for r.Peek().In(objectPrefixes) {
		r.Next()
	}
	object := r.Next()
	kind := objectKinds[object.Text]
	r.At = r.afterModifiers(r.At)
	first, last := r.At, r.chain(r.At)
	what := "the " + object.Text + " " + r.name(last) + " (" + r.here() + ")"
	switch alters := r.Tokens[0].Is("alter"); {
	case alters && r.Token(len(r.Tokens)-4).Is("owner") && r.Token(len(r.Tokens)-3).Is("to"):
		return "owners"
	case !r.inDump && (object.Is("sequence") || object.Is("statistics") || object.Is("index")): // which a script may have
		return ""
	case alters && object.Is("database"):
		return skipSettings
	case alters && object.Is("index"):
		return "storage options"
	case object.Is("type") && r.Tokens[0].Is("create") && r.definesBaseType():
		r.types[r.name(last)] = what
		return "types"
	case kind != "" && r.Tokens[0].Is("drop"):
		delete(r.functions, r.name(last))
		maps.DeleteFunc(r.watched, func(_, by string) bool { return strings.HasPrefix(by, "the "+object.Text+" "+r.name(last)+" (") })
	case kind == "" || !r.Tokens[0].Is("create"):
	case kind == "functions", kind == "procedures":
		name := r.name(last)
		if at := r.find("begin", "atomic"); at >= 0 && !r.Token(at+2).Is("end") {
			r.skipBody()
		}
		r.functions[name], r.leadsTo[name] = what, r.words(r.Source[start:r.Offset()])
	case object.Is("trigger"), object.Is("rule"):
		r.watch(object, what)
		r.leadsTo[what] = r.words(r.Source[start:r.Offset()])
	case object.Is("foreign"), object.Is("virtual"):
		r.relations[r.flatAt(first)] = "the " + object.Text + " table " + r.name(last) + " (" + r.here() + ")"
	case object.Is("sequence"):
		r.relations[r.flatAt(first)] = what
		r.functions["nextval"], r.functions["currval"], r.functions["setval"] = what, what, what
	case object.Is("extension"):
		r.noteExtension(r.name(last))
	case object.Is("domain"):
		r.readDomain(last)
	case object.Is("cast"), object.Is("operator") && !r.Sees("class") && !r.Sees("family"):
		// One that is on a type of the script's own can matter only where that is used.
		if !slices.ContainsFunc(r.Tokens, func(t lex.Token) bool { return r.types[t.Text] != "" }) && (r.inDump || object.Is("cast")) {
			r.makeUncertain("the dump's own " + object.Text + " (" + r.here() + ")")
		}
	}
	return kind
}

// definesBaseType reports whether CREATE TYPE makes one with functions of its own, or only reserves its name.
func (r *reader) definesBaseType() bool { return !r.seesAnywhere("as") }

// dropDefiner takes the algorithm, the account and its rights out of MySQL's CREATE.
func (r *reader) dropDefiner() {
	if !feature.Has(r.dialect, feature.Definers) || !r.Sees("create", "algorithm") && !r.Sees("create", "definer") {
		return
	}
	isKind := func(t lex.Token) bool {
		return t.Is("view") || t.Is("trigger") || t.Is("function") || t.Is("procedure") || t.Is("event")
	}
	if kind := slices.IndexFunc(r.Tokens, isKind); kind > 0 {
		r.Tokens = slices.Delete(r.Tokens, 1, kind)
		for i := range r.Tokens {
			if r.Tokens[i].Closer != 0 {
				r.Tokens[i].Closer -= int32(kind - 1)
			}
		}
	}
}

// flatAt returns the flat name of the table whose name starts at a token.
func (r *reader) flatAt(first int) string {
	last := r.chain(first)
	if first == last {
		return r.flatten(r.home(r.name(last)), r.name(last))
	}
	return r.flatten(r.declare(r.name(last-2)), r.name(last))
}

func (r *reader) watch(object lex.Token, what string) {
	switch on := r.find("on"); {
	case object.Is("trigger"):
		table, inserts := r.flatAt(on+1), slices.ContainsFunc(r.Tokens[:max(on, 0)], func(t lex.Token) bool { return t.Is("insert") })
		r.insertable[table] = !inserts && (r.watched[table] == "" || r.insertable[table])
		r.watched[table] = what
		if feature.Has(r.dialect, feature.DumpsInternalTables) {
			r.skipBody()
		}
	case r.Token(on + 1).Is("select"): // it makes the table a view
		r.relations[r.flatAt(on+3)] = what
	default:
		r.watched[r.flatAt(on+3)], r.insertable[r.flatAt(on+3)] = what, false
	}
}

// skipBody passes over the statements of a body, up to its END.
func (r *reader) skipBody() {
	start := int(r.Tokens[0].Start)
	for r.Scan() {
		if r.Sees("end") {
			return
		}
	}
	r.FailAt(start, "this body has no END")
}

var domainEnds = lex.Words("default constraint not check")

func (r *reader) readDomain(name int) {
	first := name + 2 // after AS
	if r.Token(first + 1).Is(".") {
		first += 2
	}
	end := first
	for r.Token(end).Kind != lex.End && !r.Token(end).In(domainEnds) {
		end++
	}
	if end == first {
		return
	}
	d, nested := r.domains[r.name(first)]
	if !nested {
		base := r.Source[r.Tokens[first].Start:r.Tokens[end-1].End]
		if d.base = strings.ReplaceAll(base, "pg_catalog.", ""); !strings.Contains(base, "[") {
			d.kind = r.name(first)
		}
	}
	if r.seesAnywhere("default") {
		d.filler = r.filler(r.name(name))
	}
	r.domains[r.name(name)] = d
}
