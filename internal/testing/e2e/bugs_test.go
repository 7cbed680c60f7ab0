package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/joinequiv/joinequiv/internal/engines/release"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/targets"
)

// MariaDB's and MySQL's versions are the system's, so their bugs may have been
// fixed. They must then pass; the others' must still fail.
func TestBugsStillFail(t *testing.T) {
	for _, spec := range []string{"gms", "duckdb", "sqlite", "mariadb", "mysql", "postgres@18.6"} {
		engine, _, _ := strings.Cut(spec, "@")
		t.Run(engine, func(t *testing.T) {
			d := newDesk(t)
			target := serve(t, spec)
			bugs, failing := workedCases(t, "bugs/"+engine+"-*.sql"), 0
			for _, bug := range bugs {
				r := d.start("check", bug.path, "--target", target, "--json").exits(0, 1).lastResult()
				switch {
				case r.Kind == bug.header["kind"] && r.side() == bug.header["side"]:
					failing++
				case (engine == "mariadb" || engine == "mysql") && r.Verdict == "ok":
					t.Logf("%s is fixed in %s", bug.name, r.Version)
				default:
					t.Errorf("%s: %s %s on side %s, want %s on side %s", bug.name, r.Verdict, r.Kind, r.side(), bug.header["kind"], bug.header["side"])
				}
			}
			if failing == 0 {
				t.Errorf("none of %d bugs fails", len(bugs))
			}
		})
	}
}

// A fixed bug fails on the release that it was found on, and not on the one that
// fixes it. SQLite's releases are small, and are all installed. Of the other engines' some
// thirty, one that is not cached is skipped by name, unless JOINEQUIV_ALL_RELEASES is set.
func TestFixedBugs(t *testing.T) {
	verdicts := map[string]map[string]bool{} // by release and script: whether it fails
	expect := func(engine, version, path string, fails bool) {
		spec := engine + "@" + version
		if verdicts[spec] == nil {
			verdicts[spec] = map[string]bool{}
		}
		verdicts[spec][path] = fails
	}
	for _, bug := range workedCases(t, "bugs/fixed/*.sql") {
		expect(bug.header["dialect"], bug.header["found"], bug.path, true)
		expect(bug.header["dialect"], bug.header["fixed"], bug.path, false)
	}
	for spec, scripts := range verdicts {
		t.Run(spec, func(t *testing.T) {
			d, target := newDesk(t), spec
			engine, version, _ := strings.Cut(spec, "@")
			always := engine == "sqlite" || spec == "postgres@16.0" || spec == "duckdb@1.3.0" || os.Getenv("JOINEQUIV_ALL_RELEASES") != ""
			if !always && !slices.Contains(release.Cached(engine), version) {
				t.Skipf("%s is not cached, so %d scripts are not tried on it", spec, len(scripts))
			}
			if installed(t, spec); !slices.Contains(targets.Embedded(), engine) {
				target = serve(t, spec)
			}
			for path, fails := range scripts {
				r := d.start("check", path, "--target", target, "--json").exits(0, 1).lastResult()
				if r.Verdict == record.VerdictUnknown || (r.Forms["original"].Verdict != record.VerdictOK) != fails {
					t.Errorf("%s is %s", filepath.Base(path), r.Verdict)
				}
			}
		})
	}
}

func TestAnEnginesLimitIsNoBug(t *testing.T) {
	for engine, limit := range map[string]struct{ sql, message string }{
		"mariadb": {"(SELECT a, a FROM t EXCEPT SELECT a, a FROM t) UNION SELECT 1, 2", "Duplicate column name"},
		"mysql": {
			"SET optimizer_switch = 'subquery_to_derived=on'; SELECT t.a FROM t, t AS u WHERE t.a >= ALL (SELECT w.a FROM t AS w WHERE u.a <= 1)",
			"the engine lacks: Statement requires a transform",
		},
	} {
		t.Run(engine, func(t *testing.T) {
			script := filepath.Join(t.TempDir(), "limit.sql")
			must(t, os.WriteFile(script, []byte("CREATE TABLE t(a INT); "+limit.sql), 0o666))
			newDesk(t).run(2, "check", script, "--target", serve(t, engine)).prints(limit.message, "0 wrong, 1 unknown")
		})
	}
}

func TestABugThatNeedsADumpsStatistics(t *testing.T) {
	d := newDesk(t)
	installed(t, "sqlite@3.39.2")
	dump := func(statistics string) string {
		return `PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE many(x TEXT COLLATE rtrim);
INSERT INTO many VALUES('a ');
CREATE TABLE few(x TEXT COLLATE rtrim, n INT);
INSERT INTO few VALUES('a',1);
` + statistics + `CREATE INDEX by_x ON few(x);
COMMIT;
SELECT many.x FROM many CROSS JOIN few WHERE many.x = few.x AND few.n = 1;`
	}
	d.write("plain.sql", dump(""))
	d.write("analysed.sql", dump("ANALYZE sqlite_schema;\nINSERT INTO sqlite_stat1 VALUES('many',NULL,'100000');\nINSERT INTO sqlite_stat1 VALUES('few','by_x','1000 1');\n"))
	d.run(0, "check", "plain.sql", "--target", "sqlite@3.39.2")
	d.run(1, "check", "analysed.sql", "--target", "sqlite@3.39.2").prints("1 row missing")
}

func TestTheTablesThatSQLitesSchemaListsAreItsOwn(t *testing.T) {
	d := newDesk(t)
	d.write("schema.sql", "CREATE TABLE t(id INTEGER PRIMARY KEY AUTOINCREMENT);\nCREATE TABLE sqlite_sequence(name,seq);\nCREATE TABLE sqlite_stat1(tbl,idx,stat);\nSELECT id FROM t;")
	d.run(0, "check", "schema.sql", "--target", "sqlite", "--strict").prints("1 ok")
}

func TestSQLitesLimitsOnAStatementAreNoBugs(t *testing.T) {
	d := newDesk(t)
	installed(t, "sqlite@3.39.2")
	for limit, query := range map[string]string{
		"parser stack overflow": strings.Repeat("SELECT a FROM (", 25) + "SELECT a FROM t" + strings.Repeat(") AS d", 25),
		"tables in a join":      "CREATE VIEW v AS SELECT 1 AS a FROM t" + strings.Repeat(", (SELECT a FROM t)", 40) + "; SELECT 1 FROM v, v AS w",
	} {
		script := filepath.Join(t.TempDir(), "limit.sql")
		must(t, os.WriteFile(script, []byte("CREATE TABLE t(a INT); "+query), 0o666))
		d.run(2, "check", script, "--target", "sqlite@3.39.2").prints(limit, "0 wrong, 1 unknown")
	}
}
