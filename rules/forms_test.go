package rules_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval"
	"github.com/joinequiv/joinequiv/rules"
)

var update = flag.Bool("update", false, "rewrite the golden forms")

// must is for SQL that a test spells out, where an error is a fault in the test.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(sql string) ast.Query { return must(ast.MySQL.ParseQuery(sql)) }

func load(d ast.Dialect, script string) *refeval.Database {
	db := refeval.NewDatabase(d)
	for _, s := range must(d.ParseScript(script)) {
		if err := db.Exec(s.Statement); err != nil {
			panic(err)
		}
	}
	return db
}

func truths(db *refeval.Database, forms []rules.Form) (results []*refeval.Result) {
	for _, f := range forms {
		results = append(results, must(db.Eval(f.Query)))
	}
	return results
}

// tables has duplicates, and unmatched rows on both sides.
const tables = `
	CREATE TABLE t(a INT NOT NULL, b INT); INSERT INTO t VALUES (1, 1), (2, NULL), (2, NULL), (3, 3);
	CREATE TABLE u(a INT NOT NULL, c INT); INSERT INTO u VALUES (1, 5), (2, 6), (4, NULL);`

const (
	join  = "SELECT t.a FROM t JOIN u ON t.a = u.a"
	left  = "SELECT t.a FROM t LEFT JOIN u ON t.a = u.a"
	right = "SELECT t.a FROM t RIGHT JOIN u ON t.a = u.a"
)

func TestSQLOfEveryForm(t *testing.T) {
	const golden = "testdata/forms.txt"
	var got strings.Builder
	for _, d := range []ast.Dialect{ast.MySQL, ast.SQLite} {
		for _, sql := range []string{join, "SELECT DISTINCT b FROM t NATURAL JOIN u"} {
			fmt.Fprintf(&got, "-- %s\n", d)
			for _, f := range rules.Forms(parse(sql), 0) {
				fmt.Fprintf(&got, "%s: %s\n", f.Name, d.Query(f.Query))
			}
		}
	}
	if *update {
		if err := os.WriteFile(golden, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(string(must(os.ReadFile(golden))), got.String()); diff != "" {
		t.Errorf("forms differ from %s; -update rewrites it (-want +got):\n%s", golden, diff)
	}
}

func TestShapesOfQuery(t *testing.T) {
	tests := []struct {
		name, query string
		join        int
		form, want  string
	}{
		{"USING", "SELECT t.a FROM t JOIN u USING (a)", 0, rules.FormRight, "SELECT t.a FROM t RIGHT JOIN u USING (a)"},
		{"a fixed join order is dropped", "SELECT t.a FROM t STRAIGHT_JOIN u ON t.a = u.a", 0, rules.FormLeft, left},
		{"first of two joins", join + " JOIN t AS v ON v.a = u.a", 0, rules.FormLeft, left + " INNER JOIN t AS v ON v.a = u.a"},
		{"second of two joins", join + " JOIN t AS v ON v.a = u.a", 1, rules.FormLeft,
			"SELECT t.a FROM t INNER JOIN u ON t.a = u.a LEFT JOIN t AS v ON v.a = u.a"},
		{"in a derived table", "SELECT d.a FROM (" + join + ") AS d", 0, rules.FormRight, "SELECT d.a FROM (" + right + ") AS d"},
		{"in a condition", "SELECT a FROM u WHERE a IN (" + join + ")", 0, rules.FormLeft, "SELECT a FROM u WHERE a IN (" + left + ")"},
		{"under a CTE", "WITH w AS (SELECT a FROM u) SELECT t.a FROM t JOIN w ON TRUE", 0, rules.FormSJT,
			"WITH w AS (SELECT a FROM u) SELECT t.a FROM t LEFT JOIN w ON TRUE INTERSECT ALL SELECT t.a FROM t RIGHT JOIN w ON TRUE"},
		{"in a CTE", "WITH w AS (" + join + ") SELECT a FROM w", 0, rules.FormSJT,
			"SELECT q.a FROM (WITH w AS (" + left + ") SELECT a FROM w) AS q INTERSECT ALL SELECT q.a FROM (WITH w AS (" + right + ") SELECT a FROM w) AS q"},
		{"in a UNION", join + " UNION SELECT a FROM u ORDER BY 1", 0, rules.FormSJT,
			"(" + left + " UNION SELECT a FROM u) INTERSECT (" + right + " UNION SELECT a FROM u)"},
		{"in a UNION ALL", join + " UNION ALL SELECT a FROM u", 0, rules.FormSJT,
			"(" + left + " UNION ALL SELECT a FROM u) INTERSECT ALL (" + right + " UNION ALL SELECT a FROM u)"},
		{"duplicate names", "SELECT t.a, u.a FROM t JOIN u ON TRUE", 0, rules.FormLeft, "SELECT t.a, u.a AS x1 FROM t LEFT JOIN u ON TRUE"},
		{"a missing name", "SELECT t.a + 1, b AS x0 FROM t JOIN u ON TRUE", 0, rules.FormLeft, "SELECT t.a + 1 AS x0x, b AS x0 FROM t LEFT JOIN u ON TRUE"},
		{"ORDER BY", join + " ORDER BY u.c DESC", 0, rules.FormSJT, left + " INTERSECT ALL " + right},
	}
	db := load(ast.MySQL, tables)
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			q := parse(test.query)
			forms := rules.Forms(q, test.join)
			sql := map[string]string{}
			for _, f := range forms {
				sql[f.Name] = ast.MySQL.Query(f.Query)
			}
			if len(forms) != 6 || sql[test.form] != test.want {
				t.Errorf("%d forms, and %s is\n     %s\nwant %s", len(forms), test.form, sql[test.form], test.want)
			}
			if forms[0].Query != q || sql[rules.FormOriginal] != ast.MySQL.Query(parse(test.query)) {
				t.Errorf("the original became %s", sql[rules.FormOriginal])
			}
			if !rules.Hold(forms, truths(db, forms)) {
				t.Error("the rules do not hold")
			}
		})
	}
}

func TestQueriesWithFewerForms(t *testing.T) {
	for _, test := range []struct {
		query              string
		join, joins, forms int
	}{
		{"SELECT 1", 0, 0, 1},
		{"SELECT t.a FROM t, u", 0, 0, 1},
		{"SELECT t.a FROM t CROSS JOIN u", 0, 0, 1},
		{"WITH w AS (" + left + ") SELECT a FROM w ORDER BY a", 0, 0, 1},
		{join, 1, 1, 1},
		{join, -1, 1, 1},
		{"SELECT * FROM t NATURAL JOIN u", 0, 1, 3},
	} {
		q := parse(test.query)
		if joins, forms := len(rules.Joins(q)), len(rules.Forms(q, test.join)); joins != test.joins || forms != test.forms {
			t.Errorf("%s, join %d: %d joins and %d forms, want %d and %d", test.query, test.join, joins, forms, test.joins, test.forms)
		}
	}
}

func TestExpandedStarGetsEveryForm(t *testing.T) {
	db := load(ast.MySQL, tables)
	forms := rules.Forms(must(db.ExpandStars(parse("SELECT * FROM t NATURAL JOIN u"))), 0)
	if len(forms) != 6 || !rules.Hold(forms, truths(db, forms)) {
		t.Errorf("%d forms, or the rules do not hold", len(forms))
	}
}
