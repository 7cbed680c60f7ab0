package e2e

import (
	"cmp"
	"encoding/binary"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-shellwords"

	"github.com/joinequiv/joinequiv/internal/testing/faulty"
)

// trial is a command on a script, with its exit status and a pattern for all that it prints.
type trial struct {
	command, script string
	status          int
	want            string
}

func evals(dialect, script, want string) trial {
	return trial{"eval - --dialect " + dialect, script, 0, want}
}

func checks(dialect, script, want string) trial {
	return trial{"check - --dialect " + dialect, script, 0, want}
}

func fails(dialect, script, want string) trial {
	return trial{"eval - --dialect " + dialect, script, 2, want}
}

func refused(dialect string, statements ...string) (trials []trial) {
	for _, sql := range statements {
		trials = append(trials, trial{"check - --strict --dialect " + dialect, sql + ";\nSELECT 1", 2, `line 2: ok.*line 1, column \d+: .* is refused`})
	}
	return trials
}

const (
	pgDump     = "-- PostgreSQL database dump\nCREATE TABLE public.t (a integer, b integer);\n"
	mysqlDump  = "-- MySQL dump\n"
	testHead   = "statement ok\nCREATE TABLE t(a INTEGER)\n\nstatement ok\nINSERT INTO t VALUES (2), (1)\n\n"
	testQuery  = "query I\nSELECT a FROM t\n"
	unmodelled = "SELECT current_date FROM t0;"
	// seven is how eval shows the one row of an answer.
	seven = `(?m)^\W*7\W*$`
)

var losing = "'" + losesRows + "'"

// pageRows has the trials of each row of the pages' tables, by the start of its first cell.
var pageRows = map[string][]trial{
	"`check FILE…": {
		{"check - --target sqlite --plans all", plain + unmodelled, 0, `line 5: ok.*line 6: unknown`},
		{"check - --target " + losing, plain, 1, "line 5: wrong"},
	},
	"`check --strict`": {
		{"check - --strict --target sqlite", plain, 0, "line 5: ok"},
		{"check - --strict --target sqlite", plain + unmodelled, 2, "line 5: ok.*1 of 2 results are unknown; standard input: line 6"},
		{"check - --strict --target " + losing, plain, 1, "line 5: wrong"},
		{"check - --strict --target sqlite", "CREATE TABLE t(a); INSERT INTO t VALUES (random()); SELECT a FROM t", 2, "read back"},
	},
	"`eval FILE…":    {evals("sqlite", plain+unmodelled, "é€.*unknown"), fails("sqlite", tables+unmodelled, "no query has a known answer")},
	"`rewrite FILE…": {{"rewrite - --dialect postgres", joinQuery, 0, "-- adt\nSELECT"}},
	"`reduce FILE…":  {{"reduce - --target " + losing, plain, 1, `VALUES \(1\);`}, {"reduce - --target sqlite", plain, 0, "nothing to reduce"}},

	"`-- joinequiv: join=N`":    {{"rewrite - --dialect mysql", "-- joinequiv: join=1\nSELECT a.x FROM a JOIN b ON 1 JOIN c ON 1", 0, `^-- line 2, join 1\n`}},
	"`-- joinequiv: form NAME`": {evals("sqlite", "-- joinequiv: form left\nSELECT 1;\nSELECT 7", "^-- line 3")},

	"`target`, `version`": {{"check - --json --target sqlite", plain, 0, `"target": "sqlite",\s+"version": "3.*"file": "standard input",\s+"line": 5`}},
	"`verdict`, `reason`": {
		{"check - --json --target sqlite", plain + unmodelled, 0, `"verdict": "ok".*"verdict": "unknown".*"reason": "not modelled: CURRENT_DATE`},
		{"check - --json --target '" + faulty.Spec("sqlite", faulty.RefusedJoin) + "'", plain, 1, `"verdict": "error".*"reason": "\w`},
	},
	"`kind`, `side`": {
		{"check - --json --target sqlite", plain, 0, `"side": null`},
		{"check - --json --target '" + faulty.Spec("sqlite", faulty.RepeatedRow) + "'", plain, 1, `"kind": "wrong.*"side": "rewritten",\s+"locus": "set-operator".*"seen_by": \[`},
	},
	"`rules_hold`, `truth`": {{"eval - --json --dialect sqlite", plain + unmodelled, 0, `"rules_hold": true,\s+"truth": "exact".*"truth": "none"`}},
	"`join`, `settings`": {{
		"check - --json --plans all --target gms", // its hash joins miss the match of an ENUM
		"CREATE TABLE w(a INT); INSERT INTO w VALUES (1); CREATE TABLE t(a ENUM('a', 'b')); CREATE TABLE u(a VARCHAR(8));" +
			"INSERT INTO t VALUES ('a'), ('b'); INSERT INTO u VALUES ('a'), ('b');" +
			"SELECT u.a FROM w, t JOIN u ON t.a = u.a",
		1, `"join": 0,\s+"settings": \[\s+"SET @joinequiv_coster`,
	}},
	"`forms`":                     {{"check - --json --target sqlite", "SELECT 1, NULL", 0, `"original": \{\s+"sql".*"expected": \[\s+\[\s+"1",\s+null.*"actual"`}},
	"`file_opinion`, `file_rows`": {{"eval - --json --dialect sqlite", testHead + testQuery + "----\n3", 0, `"file_opinion": "differs",\s+"file_rows": \[\s+"3"`}},

	"`skipped`": {{"check - --json --dialect sqlite", "ATTACH 'f' AS f;\nSELECT 1", 0, `"skipped": \[\s+\{\s+"file": "standard input",\s+"line": 1`}},
	"`EXPLAIN`": {checks("sqlite", "EXPLAIN QUERY PLAN SELECT 1", "line 1: ok")},
	"`PREPARE p": {
		checks("duckdb", tables+"PREPARE p AS SELECT c0 FROM t0 WHERE c0 >= $1 LIMIT $2;\nEXECUTE p(1, 5);\nEXECUTE p(1)", `line 6: ok.*line 7: unknown.*the parameter \$2 has no value`),
		evals("mysql", "PREPARE p FROM 'SELECT ? + 1'; SET @a = 6; EXECUTE p USING @a", seven),
	},
	"`\\bind":                 {evals("postgres", "SELECT $1 + 1 \\bind 6 \\g", seven), evals("postgres", "\\set a 6\nSELECT :a + 1;", seven)},
	"`.parameter set":         {{"check - --json --dialect sqlite", ".parameter set :a 6\nSELECT :a + 1", 0, `"sql": ".parameter set \?1 \\"6\\"\\nSELECT \?1 \+ 1".*"actual": \[\s+\[\s+"7"`}},
	"`SET @":                  {evals("mysql", "SET @a = 6; SELECT @a + 1", seven), fails("mysql", "SET @a = 6; SET @a = @a * 2; SELECT @a", "a variable")},
	"PostgreSQL's regression": {evals("postgres", "--\n-- JOIN\n--\nSELECT nothing;\n\\set a 7\nSELECT :a;", seven)},
	"MySQL's and MariaDB's":   {{"eval -", "--echo a\n--error 1054\nSELECT nothing;\nlet $a = 7;\neval SELECT $a;", 0, seven}},
	"SQLite's Tcl":            {{"eval -", "source $testdir/tester.tcl\ndo_execsql_test 1 {\n  SELECT 7\n} {7}\n", 0, seven}},

	"Modelled queries": {checks("duckdb", tables+"SELECT x, rank() OVER (ORDER BY x) FROM t0, LATERAL (SELECT c0 + 1 AS x) l ORDER BY 1 LIMIT 2", ": ok")},
	"Modelled setup": {{
		"check - --strict --target sqlite",
		"CREATE TABLE p(a INT PRIMARY KEY); CREATE TABLE c(a INT REFERENCES p(a), b INT AS (a + 1)); INSERT INTO p VALUES (6); INSERT INTO c VALUES (5);\n" +
			"UPDATE c SET a = 6;\nSELECT b FROM c JOIN p ON c.a = p.a", 0, "line 2: ok.*line 3: ok",
	}},
	"Setup that is not modelled": {checks("sqlite", tables+"DELETE FROM t1 RETURNING 1;\n"+joinQuery+"; SELECT 1", "line 6: unknown")},
	"Session settings": {
		checks("sqlite", ".testctrl optimizations 1\nPRAGMA automatic_index = OFF; SELECT 1", "line 2: ok"),
		{"check - --dialect sqlite", "PRAGMA case_sensitive_like = ON; SELECT 1", 2, ": unknown.*case_sensitive_like"},
	},
	"Queries that are not modelled": {checks("mysql", "SELECT 1; SELECT @x", ": unknown.*a variable")},

	"`CREATE DATABASE`": {
		evals("mysql", "CREATE DATABASE d COLLATE utf8mb4_general_ci; CREATE TABLE d.t(a TEXT); INSERT INTO d.t VALUES ('a'); SELECT 7 FROM d.t WHERE a = 'A'", seven),
		evals("postgres", "CREATE DATABASE d LOCALE 'sv_SE'; SELECT 7", "not by the locale sv_SE"),
	},
	"`USE`": {
		evals("mysql", "CREATE TABLE t(a INT); USE test; INSERT INTO test.t VALUES (7); SELECT a FROM t", seven),
		evals("postgres", "\\connect d\nCREATE SCHEMA s; CREATE VIEW v AS SELECT 1; CREATE VIEW s.v AS SELECT 7; SET search_path = s; SELECT * FROM v", "FROM s_v.*"+seven),
	},
	"`DROP DATABASE`": append(refused("mysql", "DROP DATABASE other"),
		fails("mysql", "DROP DATABASE IF EXISTS d; CREATE DATABASE d; CREATE TABLE d.t(a INT); DROP DATABASE d; SELECT a FROM d.t", "there is no table t")),
	"`db.t`": {
		evals("duckdb", "CREATE VIEW main.v AS SELECT 7 AS a; SELECT main.v.a FROM memory.v", seven),
		evals("postgres", "CREATE VIEW public.v AS SELECT -7 AS a; SELECT pg_catalog.abs(a::pg_catalog.int8) FROM v", seven),
	},

	"Statements, by": slices.Concat(
		refused("duckdb", "ATTACH 'f'", "COPY t TO 'f'", "LOAD x", "INSTALL x", "EXPORT DATABASE 'f'", "CALL f()", ".read f"),
		refused("postgres", "DO $$ $$", `\i f`)),
	"Objects, by": slices.Concat(
		refused("postgres", "ALTER SYSTEM RESET ALL"), []trial{evals("postgres", "CREATE USER u; CREATE FUNCTION f(); SELECT 1", "skipped 2")}),
	"Settings, by": slices.Concat(
		refused("mysql", "SET GLOBAL x = 1", "SET PASSWORD = ''", "SET ROLE r"), refused("sqlite", "PRAGMA writable_schema = 1"),
		[]trial{{"check - --dialect mysql", "SET sql_mode = 'ANSI_QUOTES';\nSELECT 1", 2, "line 2: unknown.*sql_mode is refused"}}),
	"Table functions and": slices.Concat(
		refused("duckdb", "SELECT * FROM read_csv('f')", "SELECT * FROM dblink('')"), refused("mysql", "CREATE TABLE t(a INT) ENGINE=FEDERATED")),
	"Scalar functions": refused("postgres", "SELECT load_file('f')", "SELECT pg_read_file('f')", "SELECT lo_export(1, 'f')", "SELECT set_config('', '', TRUE)",
		"SELECT load_extension('f')", "SELECT sleep(1)"),
	"Names and paths": slices.Concat(
		refused("mysql", "SELECT * FROM other.t", "USE mysql", "SELECT 1 INTO OUTFILE 'f'", "CREATE TABLE t(a INT) DATA DIRECTORY = 'd'"),
		refused("duckdb", "SELECT * FROM 'file.csv'"), refused("sqlite", "VACUUM INTO 'f'")),

	"Size of a file": {
		fails("sqlite", strings.Repeat(" ", 16<<20+1), "limit of 16 MiB"),
		fails("duckdb", "loop i 0 99\nstatement ok\nSELECT '"+strings.Repeat("x", 1<<20)+"'\n\nendloop", "limit of 16 MiB"),
	},
	"Statements in a script": {fails("mysql", "DROP TABLE t"+strings.Repeat(",t", 600_000)+"; DROP TABLE t"+strings.Repeat(",t", 400_000), "limit of 1000000 statements")},
	"Tokens in a statement":  {fails("sqlite", "SELECT 1"+strings.Repeat(",1", 1_000_000), "limit of 2000000 tokens")},
	"Nested parentheses": {
		evals("sqlite", "SELECT "+strings.Repeat("(", 200)+"7"+strings.Repeat(")", 200), seven),
		fails("sqlite", "SELECT "+strings.Repeat("(", 201), "line 1.*limit of 200|never closed"),
		fails("sqlite", "SELECT "+strings.Repeat("NOT ", 201)+"1", "limit of 200"),
	},
	"Operators in a chain": {fails("sqlite", "SELECT 1"+strings.Repeat("+1", 5001), "limit of 5000")},
	"Tables in one":        {fails("sqlite", "SELECT 1 FROM t"+strings.Repeat(", t", 64), "limit of 64")},
	"Nested loops":         {fails("duckdb", strings.Repeat("loop i 0 1\n", 21), "line 21.*limit of 20")},

	"UTF-8, UTF-16": {evals("sqlite", inUTF16("SELECT 'é'", binary.BigEndian), "'é'"), fails("sqlite", inUTF16("SELECT 'é'", binary.LittleEndian)[2:], "UTF-16 without a byte-order mark")},
	"Other text": {
		fails("sqlite", "\nSELECT '\x80'", "line 2 is not valid UTF-8.*iconv"),
		fails("mysql", mysqlDump+"SELECT '\x80'", "line 2.* is not valid UTF-8"),
		evals("mysql", mysqlDump+"/*!40101 SET NAMES latin1 */;\nSELECT '\x80'", "€"),
	},
	"CRLF or CR": {evals("sqlite", "\r\rSELECT 4 + length('a\r\nb')", "line 3.*"+seven)},
	"Binary data": {
		fails("sqlite", "SELECT 1\x00", "binary data"),
		evals("mysql", mysqlDump+"CREATE TABLE t(a BLOB); INSERT INTO t VALUES ('\x81\xff'); SELECT a FROM t", "0x81FF"),
	},
	"A session copied":   {evals("postgres", "d=# SELECT\nd-# 7;\n a\n---\n 7\n(1 row)", seven)},
	"A client's command": {evals("postgres", "\\pset null x\nCOMMENT ON TABLE t IS ''; SELECT 7", `skipped 2: client commands \(1\), comments on objects \(1\)`)},

	// TestDumpsOfRealTools has these three in full.
	"`sqlite3 .dump`": {{"eval -", "PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\nCREATE TABLE t(a);\nINSERT INTO t VALUES(unistr('\\u0037'));\nCOMMIT;\nSELECT a FROM t", 0, seven}},
	"`pg_dump`":       {{"eval -", pgDump + "COPY public.t (a) FROM stdin;\n7\n\\.\nSELECT a FROM t", 0, seven}},
	"`mysqldump`":     {{"eval -", mysqlDump + "/*!50001 CREATE VIEW v AS SELECT 7 */; SELECT * FROM v", 0, seven}},

	"The loader's settings":   {evals("postgres", pgDump+"SET lock_timeout = 0; GRANT ALL ON t TO u; CREATE EXTENSION x; SELECT a FROM t", "skipped 3")},
	"Tables, views and types": {evals("postgres", pgDump+"CREATE VIEW v AS nonsense; SELECT a FROM t", `no query uses \(1\)`)},
	"Functions, virtual":      {fails("postgres", pgDump+"CREATE FUNCTION f() AS ''; CREATE VIEW v AS SELECT f(); SELECT * FROM v", `the function f \(line 3\)`)},
	"Triggers and rules":      {fails("postgres", pgDump+"CREATE TRIGGER g AFTER INSERT ON t;\nINSERT INTO t VALUES (1); SELECT a FROM t", "the trigger g .*line 4")},
	"Sequences, and defaults": {
		fails("postgres", pgDump+"ALTER TABLE t ALTER COLUMN a SET DEFAULT nextval('s'); INSERT INTO t(b) VALUES (1); SELECT a FROM t", "the default of a"),
		evals("postgres", pgDump+"CREATE SEQUENCE s; CREATE TABLE u (k int DEFAULT nextval('s') PRIMARY KEY, n int); INSERT INTO u VALUES (1, 7); SELECT n FROM u GROUP BY k", seven),
	},
	"Row-level security": {evals("postgres", pgDump+"ALTER TABLE t ENABLE ROW LEVEL SECURITY; SELECT a FROM t", "warning.*row-level")},
	"`standard_conforming_strings": {
		evals("postgres", pgDump+"SET standard_conforming_strings = off; SELECT 7", seven),
		fails("postgres", pgDump+`SET standard_conforming_strings = off; SELECT length('a\n')`, "standard_conforming_strings = off"),
	},
	"Operators and casts":      {fails("postgres", pgDump+"CREATE OPERATOR public.=== (FUNCTION = f); SELECT 1", "the dump's own operator")},
	"`statement ok`":           {evals("sqlite", testHead+testQuery, "2 rows")},
	"`statement error`":        {evals("sqlite", testHead+"statement error\nDELETE FROM t\n\n"+testQuery, "2 rows")},
	"`query`":                  {checks("sqlite", testHead+"query T\nEXPLAIN SELECT 1\n\n"+testQuery, "^sqlite, line 8: ok.*line 11: ok")},
	"`skipif`":                 {evals("sqlite", testHead+"skipif sqlite\n"+testQuery+"\nonlyif sqlite\n"+testQuery, "^-- line 13")},
	"`loop`":                   {{"eval -", "concurrentloop i 6 8\nquery I\nSELECT ${i}\n\nendloop", 0, "SELECT 6.*SELECT 7"}},
	"`mode skip`":              {evals("duckdb", "mode skip\n"+testQuery+"\nmode unskip\nquery I\nSELECT 7\n\nhalt\n"+testQuery, seven)},
	"`require`":                {{"check -", "require icu\nload __TEST_DIR__/f.db\n" + testHead + "restart\nhash-threshold 1\n" + testQuery, 0, "^duckdb, line 12: ok"}},
	"A second connection":      {fails("duckdb", testHead+"query I con2\nSELECT a FROM t", "a second connection")},
	"`agrees`":                 {{"eval - --json --dialect sqlite", testHead + testQuery + "----\n1\n2", 0, `"agrees"`}},
	"`differs`":                {checks("sqlite", testHead+testQuery+"----\n1\n3", ": ok.*own rows differ from the truth. It expects:\n  1\n  3")},
	"`undecided`":              {checks("sqlite", testHead+testQuery+"----\n2 values hashing to "+strings.Repeat("0", 32), "may be the truth in another order")},
	"Labelled `sql`":           {{"eval -", "```psql\nSELECT 7\n```\n```sql\n+---+\n```", 0, seven}},
	"Unlabelled, indented":     {evals("mysql", "```\nCREATE VIEW v AS SELECT 7\n```\n\n    mysql> SELECT * FROM v;\n\n```text\nERROR 1\n```", seven)},
	"In another language, or ": {evals("mysql", "```go\nSELECT 1;\n```\n<!--\n```sql\nSELECT 2;\n```\n-->\n```sql\nSELECT 7;\n```", "^-- line 10")},
}

var tableRow = regexp.MustCompile(`(?m)^\| (.*?) \|.*\n(\|-)?`)

func TestEveryRowOfThePagesOnScripts(t *testing.T) {
	d := newDesk(t)
	used := map[string]bool{}
	for _, page := range []string{"scripts.md", "files.md"} {
		text, err := os.ReadFile(testdata(t, "../docs/"+page))
		must(t, err)
		for _, m := range tableRow.FindAllStringSubmatch(string(text), -1) {
			key := ""
			for start := range pageRows {
				if strings.HasPrefix(m[1], start) && len(start) > len(key) {
					key = start
				}
			}
			if isHeader := m[2] != ""; isHeader {
				continue
			}
			if key == "" || used[key] {
				t.Errorf("%s: the row %q has no trial of its own", page, m[1])
			}
			used[key] = true
			t.Run(cmp.Or(key, "none"), func(t *testing.T) {
				for _, trial := range pageRows[key] {
					d.in(t).try(trial)
				}
			})
		}
	}
	if len(used) != len(pageRows) {
		t.Errorf("%d rows have trials, and the pages have %d of them", len(pageRows), len(used))
	}
}

func (d *desk) try(trial trial) {
	d.t.Helper()
	args, err := shellwords.Parse(trial.command)
	must(d.t, err)
	d.stdin = trial.script
	c := d.run(trial.status, args...)
	if output := c.stdout.String() + c.stderr.String(); !regexp.MustCompile("(?s)" + trial.want).MatchString(output) {
		d.t.Errorf("%.200s\ngives no %s in:\n%.2000s", trial.script, trial.want, output)
	}
}
