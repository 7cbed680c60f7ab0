package seeds

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/joinequiv/joinequiv/ast"
)

func yieldOf(t *testing.T, texts ...string) *Yield {
	t.Helper()
	t.Chdir(t.TempDir())
	var names []string
	for i, text := range texts {
		names = append(names, fmt.Sprint(i, ".sql"))
		if err := os.WriteFile(names[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return yieldOfNames(t, names...)
}

func yieldOfNames(t *testing.T, names ...string) *Yield {
	t.Helper()
	corpus, err := Read(names)
	if err != nil {
		t.Fatal(err)
	}
	y, err := corpus.In(t.Context(), cmp.Or(corpus.Dialect(), ast.Postgres))
	if err != nil {
		t.Fatal(err)
	}
	return y
}

func TestASeedHasWhatItsQueryNeedsAtItsLine(t *testing.T) {
	y := yieldOf(t, `CREATE TABLE parent(id INT PRIMARY KEY); CREATE TEMP TABLE other(a INT);
CREATE TABLE child(id INT REFERENCES parent); CREATE VIEW v AS SELECT id FROM child;
INSERT INTO parent SELECT * FROM generate_series(1, 100); INSERT INTO child VALUES (2), (3), (99);
DELETE FROM child WHERE id = 3;
SELECT * FROM v WHERE id > $1;
DROP VIEW v; SELECT random() FROM child; SELECT nothing FROM child; SELECT 1;`)
	group := y.Groups[0]
	setup := strings.Join(group.Setup, "; ")
	if y.Seeds != 1 || group.Seeds[0].At != "0.sql:5" || len(y.Left) != 3 {
		t.Fatalf("got %+v", y)
	}
	if !strings.HasSuffix(setup, "(39), (40); INSERT INTO child(id) VALUES (2)") || !strings.Contains(setup, "CREATE VIEW v") || strings.Contains(setup, "other") {
		t.Errorf("got %s", setup)
	}
	if schema := y.Groups[1]; len(y.Groups) != 2 || schema.Seeds != nil || !slices.Contains(schema.Setup, "CREATE TABLE other(a INT)") {
		t.Errorf("got %+v", y.Groups[1:])
	}
}

func TestAFileGoesOnFromTheOneBeforeUnlessItMakesATableAgain(t *testing.T) {
	y := yieldOf(t, "CREATE TABLE t(a INT);", "SELECT a FROM t;", "CREATE TABLE t(b TEXT); SELECT b FROM t;")
	var got []string
	for _, group := range y.Groups {
		for _, seed := range group.Seeds {
			got = append(got, seed.At+" "+group.Setup[0])
		}
	}
	if want := []string{"1.sql:1 CREATE TABLE t(a INT)", "2.sql:1 CREATE TABLE t(b TEXT)"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestADumpGivesEachTableThatCanBeFilled(t *testing.T) {
	for name, tt := range map[string]struct{ dump, want, lost string }{
		"defaults and types that are not the engine's": {
			`-- PostgreSQL database dump
SET standard_conforming_strings = off;
CREATE SEQUENCE public.ids;
CREATE FUNCTION public.valid(int) RETURNS boolean AS 'SELECT true' LANGUAGE sql;
CREATE TYPE public.mood AS ENUM ('ok'); CREATE EXTENSION IF NOT EXISTS hstore WITH SCHEMA public;
CREATE TABLE public.a (id integer DEFAULT nextval('public.ids'::regclass) PRIMARY KEY, m public.mood, v public.vector(3) NOT NULL, h hstore);
CREATE TABLE public.b (id integer CHECK (public.valid(id)));
CREATE TABLE public.c (s text DEFAULT 'a\b');`,
			`CREATE TYPE mood AS enum ('ok'); CREATE TABLE a(id INT PRIMARY KEY, m MOOD, v TEXT, h TEXT)`,
			"0.sql: line 7: the table b needs the function valid (line 4); 0.sql: line 8: the table c needs standard_conforming_strings = off (line 2)",
		},
		"keys before their parents, and in a cycle": {
			`SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0;
SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0;
SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='TRADITIONAL';
CREATE TABLE staff (id INT PRIMARY KEY, store INT NOT NULL, FOREIGN KEY (store) REFERENCES store(id));
INSERT INTO staff VALUES (1, 2);
CREATE TABLE store (id INT PRIMARY KEY, boss INT NOT NULL, FOREIGN KEY (boss) REFERENCES staff(id));
INSERT INTO store VALUES (2, 1);
CREATE TABLE place (id INT, p POINT SRID 4326);
SET SQL_MODE=@OLD_SQL_MODE;`,
			`CREATE TABLE staff(id INT PRIMARY KEY, store INT NOT NULL); CREATE TABLE store(id INT PRIMARY KEY, boss INT NOT NULL); ` +
				`ALTER TABLE staff ADD FOREIGN KEY (store) REFERENCES store(id); INSERT INTO store(id, boss) VALUES (2, 1); INSERT INTO staff(id, store) VALUES (1, 2)`,
			"0.sql: line 8: the table place is not modelled: SRID",
		},
	} {
		y := yieldOf(t, tt.dump)
		var lost []string
		for _, err := range y.Unread {
			lost = append(lost, err.Error())
		}
		if got := strings.Join(y.Groups[0].Setup, "; "); len(y.Groups) != 1 || got != tt.want || strings.Join(lost, "; ") != tt.lost {
			t.Errorf("%s: got %s, without %q", name, got, lost)
		}
	}
}

func TestAFoldersMigrationsAreOneScript(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"1.down.sql": "DROP TABLE t;", "1.up.sql": "CREATE TABLE t(a INT);",
		"2.up.sql":  "CREATE TABLE next(a INT, b INT); DROP TABLE t; ALTER TABLE next RENAME TO t;",
		"3.up.sql":  "CREATE TABLE next(a INT, b INT, c INT); DROP TABLE t; ALTER TABLE next RENAME TO t;",
		"4.up.sql":  "ALTER TABLE t ADD d INT; CREATE VIEW v AS\nSELECT d FROM t;",
		"other.sql": "CREATE TABLE t(z INT);", "script.sql": "CREATE TABLE u(a INT);\n-- its query\nSELECT a FROM u;",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	for _, group := range yieldOfNames(t, dir).Groups {
		got = append(got, strings.Join(group.Setup, "; "))
	}
	want := []string{
		"CREATE TABLE t(a INT, b INT, c INT); ALTER TABLE t ADD COLUMN d INT; CREATE VIEW v AS SELECT d FROM t",
		"CREATE TABLE t(z INT)", "CREATE TABLE u(a INT)", "CREATE TABLE u(a INT)",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAGroupStaysSmallThoughEachTableLeadsToAllOthers(t *testing.T) {
	schema := "CREATE TABLE t0(id INT PRIMARY KEY);"
	for i := 1; i < 60; i++ {
		schema += fmt.Sprintf("CREATE TABLE t%d(id INT PRIMARY KEY, up INT NOT NULL REFERENCES t%d);", i, i-1)
	}
	seen := map[string]bool{}
	for _, group := range yieldOf(t, schema).Groups {
		if keys := strings.Count(strings.Join(group.Setup, ";"), "REFERENCES"); len(group.Setup) > maxTables+maxParents || keys >= len(group.Setup) || keys == 0 {
			t.Errorf("%d keys in %q", keys, group.Setup)
		}
		for _, s := range group.Setup {
			name, _, _ := strings.Cut(s, "(")
			seen[name] = true
		}
	}
	if len(seen) != 60 {
		t.Errorf("%d tables are in a group", len(seen))
	}
}
