package rules_test

import (
	"fmt"
	"log"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/rules"
)

func ExampleForms() {
	q, err := ast.Postgres.ParseQuery("SELECT b FROM t NATURAL JOIN u")
	if err != nil {
		log.Fatal(err)
	}
	for _, form := range rules.Forms(q, 0)[:4] {
		fmt.Printf("%s: %s\n", form.Name, ast.Postgres.Query(form.Query))
	}
	// Output:
	// original: SELECT b FROM t NATURAL JOIN u
	// left: SELECT b FROM t NATURAL LEFT JOIN u
	// right: SELECT b FROM t NATURAL RIGHT JOIN u
	// sjt: SELECT b FROM t NATURAL LEFT JOIN u INTERSECT ALL SELECT b FROM t NATURAL RIGHT JOIN u
}

// A rule combines any two queries of the same width.
func ExampleADT() {
	all := func(table string) ast.Query {
		return &ast.Select{Items: []ast.Item{{Expr: ast.Col("", "a")}}, From: &ast.Table{Name: table}}
	}
	fmt.Println(ast.Postgres.Query(rules.ADT(all("l"), all("r"), ast.All)))
	// Output:
	// SELECT a FROM l EXCEPT ALL (SELECT a FROM l EXCEPT ALL SELECT a FROM r)
}

func ExampleTLP() {
	q, err := ast.SQLite.ParseQuery("SELECT a FROM t WHERE b")
	if err != nil {
		log.Fatal(err)
	}
	if whole, parts, ok := rules.TLP(q); ok {
		fmt.Println(ast.SQLite.Query(whole))
		fmt.Println(ast.SQLite.Query(parts))
	}
	// Output:
	// SELECT a FROM t
	// SELECT a FROM t WHERE b UNION ALL SELECT a FROM t WHERE NOT b UNION ALL SELECT a FROM t WHERE b IS NULL
}
