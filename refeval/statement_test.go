package refeval_test

import (
	"fmt"
	"testing"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval"
	"github.com/joinequiv/joinequiv/refeval/internal/casefile"
)

func TestWhatAStatementLeavesUnknown(t *testing.T) {
	const setup = `CREATE TABLE p(k INT PRIMARY KEY, v INT); CREATE TABLE c(k INT REFERENCES p ON DELETE CASCADE); CREATE TABLE other(k INT);
		CREATE VIEW w AS SELECT k FROM p; INSERT INTO p VALUES (1, 0), (2, 0); INSERT INTO c VALUES (1), (1); INSERT INTO other VALUES (7), (8);`
	for _, c := range []struct{ statement, query, want string }{
		{"DELETE FROM p RETURNING k", "SELECT k FROM c", "unknown: not modelled: DELETE … RETURNING"},
		{"DELETE FROM p RETURNING k", "SELECT k FROM w", "unknown: not modelled: DELETE … RETURNING"},
		{"DELETE FROM p RETURNING k", "SELECT k FROM other", "(7) (8)"},
		{"DELETE FROM w", "SELECT k FROM c", "unknown: not modelled: a change of rows through a view"},
		{"UPDATE p SET v = other.k FROM other", "SELECT v FROM p", "unknown: which of several matching rows an UPDATE takes"},
		{"UPDATE p SET v = 5 FROM c WHERE c.k = p.k", "SELECT v FROM p", "(0) (5)"},
		{"INSERT INTO p VALUES (3, CURRENT_DATE - CURRENT_DATE)", "SELECT k FROM p", "(1) (2) (3)"},
		{"INSERT INTO p VALUES (3, CURRENT_DATE - CURRENT_DATE)", "SELECT * FROM p", "unknown: not modelled: CURRENT_DATE - CURRENT_DATE"},
		{"ROLLBACK", "SELECT k FROM other", "unknown: not modelled: ROLLBACK"},
		{"CREATE TABLE n(CHECK (k > 0)) INHERITS (p)", "SELECT k FROM n", "unknown: not modelled: INHERITS in a table's options"},
		{"CREATE TABLE n(k INT) INHERITS (p)", "SELECT k FROM n", "unknown: not modelled: INHERITS in a table's options"},
		{"VACUUM", "SELECT k FROM w", "(1) (2)"},
	} {
		db := newDatabase(t, ast.Postgres, setup)
		if err := db.Exec(casefile.Parse(t, ast.Postgres, c.statement)[0].Statement); refeval.IsInvalid(err) {
			t.Errorf("%s: %v", c.statement, err)
		}
		db.expect(c.query, c.want)
	}
}

// BenchmarkLoad inserts rows one by one, under a primary and a foreign key, and then reads them back.
func BenchmarkLoad(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				db := newDatabase(b, ast.MySQL, "CREATE TABLE t(k INT AUTO_INCREMENT PRIMARY KEY, up INT, FOREIGN KEY (up) REFERENCES t(k))")
				rows := make([]ast.Row, n)
				for i := range rows {
					rows[n-1-i] = ast.Row{ast.Int(int64(i + 1)), ast.Int(int64(max(i, 1)))}
					if err := db.Exec(&ast.Insert{Table: "t", Columns: []string{"up"}, Rows: [][]*ast.Expr{{ast.Lit(rows[n-1-i][1])}}}); err != nil {
						b.Fatal(err)
					}
				}
				if err := db.Load("t", rows, false); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestDuckDBMayRefuseToUpdateAnIndexedColumnBesideAKey(t *testing.T) {
	const setup = "CREATE TABLE t (k INT UNIQUE, a INT, b INT); CREATE INDEX i ON t (a); INSERT INTO t VALUES (1, 1, 1)"
	for _, c := range []struct {
		dialect ast.Dialect
		column  string
		want    bool
	}{{ast.DuckDB, "a", true}, {ast.DuckDB, "b", false}, {ast.Postgres, "a", false}} {
		update, err := c.dialect.ParseScript("UPDATE t SET " + c.column + " = 2")
		if err != nil {
			t.Fatal(err)
		}
		if e, err := newDatabase(t, c.dialect, setup).Effect(update[0].Statement); err != nil || e.MayRefuse != c.want {
			t.Errorf("%+v: got %+v, %v", c, e, err)
		}
	}
}

// SQLite has no parentheses around an operand, so it is sent as a subquery, which may make the float 3.0 an integer.
func TestANestedOperandIsAsOpenAsTheSubqueryThatIsSent(t *testing.T) {
	setup, err := ast.SQLite.ParseScript("CREATE TABLE t(r REAL, i INT); INSERT INTO t VALUES (3, 4);")
	if err != nil {
		t.Fatal(err)
	}
	db := refeval.NewDatabase(ast.SQLite)
	execute(t, db, setup)
	nested, err := ast.Postgres.ParseQuery("SELECT 1 UNION ALL (SELECT r FROM t EXCEPT SELECT i FROM t)")
	if err != nil {
		t.Fatal(err)
	}
	if result, err := db.Eval(nested); err == nil || refeval.IsInvalid(err) {
		t.Errorf("got %v, %v", result, err)
	}
}
