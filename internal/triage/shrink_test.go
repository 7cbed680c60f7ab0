package triage_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/judge"
	"github.com/joinequiv/joinequiv/internal/sqlfile/script"
	"github.com/joinequiv/joinequiv/internal/testing/enginetest"
	"github.com/joinequiv/joinequiv/internal/triage"
	_ "github.com/joinequiv/joinequiv/targets/duckdb"
)

func TestAFindingNamesOnlyWhatItsBugNeeds(t *testing.T) {
	lab := &triage.Lab{Session: judge.NewSession(enginetest.Open(t, "duckdb"), time.Minute), Target: "duckdb", Patience: time.Minute}
	const padded = "Wrong values from LEFT JOIN with a generated column"
	for name, tt := range map[string]struct{ text, want string }{
		"a wrong sort key": {
			`CREATE TABLE a(k INT, g INT GENERATED ALWAYS AS (2) VIRTUAL); INSERT INTO a(k) VALUES (1); CREATE TABLE b(k INT); INSERT INTO b VALUES (1), (2);
			SELECT b.k FROM b LEFT JOIN a ON a.k = b.k ORDER BY a.g NULLS FIRST, b.k`, padded,
		},
		"a wrong choice of rows to change": {
			`CREATE TABLE a(k INT, g INT GENERATED ALWAYS AS (2) VIRTUAL); CREATE TABLE b(k INT); INSERT INTO b VALUES (1); CREATE TABLE c(k INT); INSERT INTO c VALUES (2);
			UPDATE c SET k = 3 FROM b LEFT JOIN a ON FALSE WHERE a.g = c.k`, "Extra rows from LEFT JOIN with a generated column",
		},
		"a type that any other would do for": {
			`CREATE TABLE a(k TIME, g INT GENERATED ALWAYS AS (2) VIRTUAL); INSERT INTO a(k) VALUES (CAST('12:30:00' AS TIME));
			CREATE TABLE b(k TIME); INSERT INTO b VALUES ('10:00:00'); SELECT a.g FROM b LEFT JOIN a ON a.k = b.k WHERE b.k < CAST('11:00:00' AS TIME)`, padded,
		},
		"a type that is needed": {
			`CREATE TABLE a(k INTEGER[2]); INSERT INTO a VALUES (CAST('[1, 2]' AS INTEGER[2])), (CAST('[1, 1]' AS INTEGER[2]));
			SELECT d.k FROM a LEFT JOIN (SELECT CAST('[1, 1]' AS INTEGER[2]) AS k) AS d ON d.k = a.k`, "Wrong values from LEFT JOIN on a derived table with an array",
		},
	} {
		s, err := (&script.File{Text: tt.text}).Parse(ast.DuckDB)
		must(t, err)
		o, err := lab.Rerun(t.Context(), s.Queries[0].Case)
		if must(t, err); o.Kind == "" {
			t.Fatalf("%s: the case does not fail", name)
		}
		d, err := lab.Diagnose(t.Context(), o, false)
		must(t, err)
		if f := lab.Describe(d); f.Title != tt.want {
			t.Errorf("%s: got %q for %s", name, f.Title, fmt.Sprint(f.Evidence.Setup, f.Statement))
		}
	}
}
