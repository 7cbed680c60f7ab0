package ast

import "strings"

// The guard keeps a script inside its own database. It works on tokens, so it
// also covers the SQL for which the parser builds no tree.

const (
	leavesDatabase = "a script runs in a database of its own, and must stay inside it"
	touchesFiles   = "it reaches files, the network or the server itself"
	runsCode       = "it runs code that cannot be checked"
	notJudged      = "it is neither setup nor a query that can be judged"
)

// verbs is the allow-list of the words that start a statement.
var verbs = wordSet(`select with values table from ( create alter drop rename truncate insert replace update delete
	merge analyze optimize vacuum reindex refresh checkpoint set reset pragma begin start commit end rollback
	savepoint release lock unlock`)

// refusedVerbs only gives better messages than "expected a statement".
var refusedVerbs = byWord(map[string]string{
	leavesDatabase: "use attach detach connect grant revoke reassign security discard",
	touchesFiles: `copy load install uninstall export import backup restore source system flush kill shutdown purge
		change stop clone binlog admin listen notify force cluster`,
	runsCode:  "call do prepare execute deallocate declare delimiter handler",
	notJudged: "explain show describe desc summarize comment check repair checksum pivot unpivot",
})

func byWord(groups map[string]string) map[string]string {
	reasons := map[string]string{}
	for reason, words := range groups {
		for word := range strings.FieldsSeq(words) {
			reasons[word] = reason
		}
	}
	return reasons
}

var (
	definingVerbs = wordSet("create alter drop rename")
	// objectKinds is the allow-list of what may be created, altered and dropped.
	objectKinds     = wordSet("table tables view index type sequence statistics")
	objectModifiers = wordSet(`or replace unique temp temporary unlogged materialized fulltext spatial
		algorithm = undefined merge temptable sql security invoker`)
	// storageEngines is the allow-list of MySQL's, with their usual spelling.
	storageEngines = map[string]string{
		"innodb": "InnoDB", "myisam": "MyISAM", "aria": "Aria", "memory": "MEMORY", "heap": "MEMORY",
		"rocksdb": "RocksDB", "tianmu": "Tianmu",
	}
	// tableFunctions is the allow-list of functions in FROM.
	tableFunctions = wordSet(`generate_series range unnest json_each json_tree json_table jsonb_each
		json_array_elements jsonb_array_elements regexp_split_to_table string_to_table`)
	refusedFunctions = namePattern(`pg_* lo_* loread lowrite dblink* set_config *_to_xml* ts_stat ts_rewrite
		load_file load_extension readfile writefile fts3_tokenizer sys_exec sys_eval sleep benchmark get_lock
		release_lock release_all_locks *_pos_wait *_gtid_wait dolt_* group_replication_* keyring_* audit_log_*
		read_(csv|json|ndjson|parquet|text|blob|xlsx|duckdb)* sniff_csv parquet_* getenv write_log
		http_(get|post|put|delete|head) json_execute_serialized_sql query_table`)
)

func (p *parser) refuse(i int, what, reason string) {
	p.refuseAt(int(p.token(i).start), shortened(what), reason)
}

// beforeColumnLists are the words after which name(…) is a table, not a call.
var beforeColumnLists = wordSet("table into references")

func (p *parser) guard() {
	p.guardVerb()
	defining := p.tokens[0].in(definingVerbs)
	for i, t := range p.tokens {
		if defining = defining && !t.is("select"); defining {
			p.guardOption(i)
		}
		before := p.token(i - 1)
		// PostgreSQL also calls a function for x.f.
		if t.isName() && (p.token(i+1).is("(") && !before.in(beforeColumnLists) || p.is(Postgres) && before.is(".")) {
			if name := lower(t.text); name != "pg_typeof" && refusedFunctions.MatchString(name) {
				p.refuse(i, "the function "+upper(name), touchesFiles)
			}
		}
		if t.is("into") && !p.followsChange(i) {
			if before.is("insert") {
				p.failAt(int(before.start), "expected a semicolon before INSERT")
			}
			p.refuse(i, "INTO", "it sends rows to a file, a variable or another table")
		}
	}
	p.guardNames()
}

func (p *parser) guardVerb() {
	verb, second := p.tokens[0], p.token(1)
	switch {
	case verb.kind == tokenWord && refusedVerbs[verb.text] != "":
		p.refuse(0, upper(verb.text), refusedVerbs[verb.text])
	case !verb.in(verbs):
		p.expected("a statement")
	case verb.in(definingVerbs):
		kind := p.objectKind()
		if kind.kind != tokenWord {
			p.failAt(int(kind.start), "expected TABLE, VIEW or INDEX")
		}
		if !kind.in(objectKinds) {
			p.refuse(0, upper(verb.text+" "+kind.text), "a script may define only tables, views, indexes, types and sequences")
		}
	case verb.is("start") && !second.is("transaction"), verb.is("begin") && second.is("not"),
		verb.is("reset") && p.is(MySQL), verb.is("checkpoint") && second.kind != tokenEnd,
		verb.is("update") && second.is("extensions"), second.is("prepared") && verb.in(transactionEnds),
		verb.is("reindex") && second.kind != tokenEnd && !p.is(SQLite) && !second.in(objectKinds):
		p.refuse(0, upper(verb.text+" "+second.text), leavesDatabase)
	}
}

var transactionEnds = wordSet("commit rollback")

// objectKind returns the word that says what CREATE, ALTER or DROP is about.
func (p *parser) objectKind() token {
	i := 1
	for p.token(i).in(objectModifiers) {
		i++
	}
	return p.token(i)
}

var insertWords = wordSet("insert replace merge ignore abort fail rollback low_priority high_priority delayed")

// followsChange reports whether the INTO at a token belongs to an INSERT.
func (p *parser) followsChange(i int) bool {
	for i--; p.token(i).in(insertWords) || p.token(i).is("or"); i-- {
		if p.startsChange(i) {
			return true
		}
	}
	return false
}

var columnIntroducers = wordSet("add column drop modify change")

// guardOption refuses the parts of a definition that point outside the database.
func (p *parser) guardOption(i int) {
	t, before, value := p.tokens[i], p.token(i-1), p.token(i+1)
	assigned := value.is("=")
	if assigned {
		value = p.token(i + 2)
	}
	isColumn := !assigned && (before.is("(") || before.is(",") && isTypeName(value) || before.in(columnIntroducers))
	switch {
	case t.is("engine") && p.is(MySQL) && !isColumn && (value.isName() || value.kind == tokenString):
		if storageEngines[lower(value.text)] == "" {
			p.refuse(i, "the storage engine "+upper(value.text), "it is not known to keep its data inside the database")
		}
	case t.is("directory") && (before.is("data") || before.is("index")), t.is("tablespace") && !isColumn,
		(t.is("connection") || t.is("file_name") || t.is("location")) && value.kind == tokenString && p.is(MySQL),
		t.is("union") && assigned:
		p.refuse(i, "the option "+upper(t.text), touchesFiles)
	case t.is("schema") && before.is("set"), t.is("owner") && value.is("to") && !before.is("rename") && !isColumn:
		p.refuse(i, "a change of "+t.text, leavesDatabase)
	}
}

// isTypeName tells a column named engine from the option in ", ENGINE x".
func isTypeName(t token) bool { return typeKinds[t.text] != TypeNone }
