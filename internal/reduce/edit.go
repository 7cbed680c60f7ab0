package reduce

import (
	"iter"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/oracle"
)

// candidates is a pass's result.
type candidates = iter.Seq[oracle.Case]

// offering turns a function that offers candidates into a sequence, so that it
// need not check after each whether more are wanted.
func offering(body func(offer func(oracle.Case))) candidates {
	return func(yield func(oracle.Case) bool) {
		type enough struct{}
		defer func() {
			if r := recover(); r != nil && r != (enough{}) {
				panic(r)
			}
		}()
		body(func(c oracle.Case) {
			if !yield(c) {
				panic(enough{})
			}
		})
	}
}

func is[T any](s ast.Statement) bool {
	_, ok := s.(T)
	return ok
}

// changed returns a changed copy of a node.
func changed[T any](node *T, change func(*T)) *T {
	c := *node
	change(&c)
	return &c
}

// without returns a copy of list without element i; nil if that was the only one.
func without[T any](list []T, i int) []T {
	if len(list) == 1 {
		return nil
	}
	return slices.Concat(list[:i], list[i+1:])
}

func with[T any](list []T, i int, element T) []T {
	list = slices.Clone(list)
	list[i] = element
	return list
}

// mapSetup maps each statement of c's setup, and drops those mapped to nil.
func mapSetup(c oracle.Case, f func(ast.Statement) ast.Statement) oracle.Case {
	setup := make([]ast.Statement, 0, len(c.Setup))
	for _, s := range c.Setup {
		if s = f(s); s != nil {
			setup = append(setup, s)
		}
	}
	c.Setup = setup
	return c
}

// rewrite maps the views and the query of c.
func rewrite(c oracle.Case, w ast.Rewriter) oracle.Case {
	c = mapSetup(c, func(s ast.Statement) ast.Statement {
		if view, ok := s.(*ast.CreateView); ok {
			if q := w.Query(view.Query); q != view.Query {
				return changed(view, func(v *ast.CreateView) { v.Query = q })
			}
		}
		return s
	})
	c.Query = w.Query(c.Query)
	return c
}

func swap[T comparable](old, replacement T) func(T) T {
	return func(node T) T {
		if node == old {
			return replacement
		}
		return node
	}
}

func (r *reducer) withExpr(old, e *ast.Expr) oracle.Case {
	return rewrite(r.Case, ast.Rewriter{OnExpr: swap(old, e)})
}

func (r *reducer) withFrom(old, f ast.From) oracle.Case {
	return rewrite(r.Case, ast.Rewriter{OnFrom: swap(old, f)})
}

func (r *reducer) withQuery(old, q ast.Query) oracle.Case {
	return rewrite(r.Case, ast.Rewriter{OnQuery: swap(old, q)})
}

// nodes has the nodes of a case, each before those inside it.
type nodes struct {
	exprs   []*ast.Expr
	froms   []ast.From
	queries []ast.Query
}

func collect[T comparable](list *[]T) func(T) T {
	return func(node T) T {
		*list = append(*list, node)
		return node
	}
}

func nodesOf(c oracle.Case) (n nodes) {
	rewrite(c, ast.Rewriter{OnExpr: collect(&n.exprs), OnFrom: collect(&n.froms), OnQuery: collect(&n.queries)})
	slices.Reverse(n.exprs)
	slices.Reverse(n.froms)
	slices.Reverse(n.queries)
	return n
}

// all yields the elements of list that are of type T.
func all[T, E any](list []E) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, element := range list {
			if t, ok := any(element).(T); ok && !yield(t) {
				return
			}
		}
	}
}

// mapCells maps each inserted value, given its table and column.
func mapCells(c oracle.Case, f func(table, column string, e *ast.Expr) *ast.Expr) oracle.Case {
	return mapSetup(c, func(s ast.Statement) ast.Statement {
		insert, ok := s.(*ast.Insert)
		if !ok {
			return s
		}
		names, rows, same := insertedColumns(c, insert), make([][]*ast.Expr, len(insert.Rows)), true
		for n, row := range insert.Rows {
			rows[n] = slices.Clone(row)
			for i := range min(len(row), len(names)) {
				rows[n][i] = f(insert.Table, names[i], row[i])
				same = same && rows[n][i] == row[i]
			}
		}
		if same {
			return s
		}
		return changed(insert, func(i *ast.Insert) { i.Rows = rows })
	})
}

func insertedColumns(c oracle.Case, insert *ast.Insert) []string {
	names := insert.Columns
	if t := c.Table(insert.Table); names == nil && t != nil {
		for _, column := range t.Columns {
			names = append(names, column.Name)
		}
	}
	return names
}

// withStatement replaces one statement of the setup; nil drops it.
func (r *reducer) withStatement(old, s ast.Statement) oracle.Case {
	return mapSetup(r.Case, swap(old, s))
}

// subject returns the table or view that a statement is about, or "".
func subject(s ast.Statement) string {
	switch s := s.(type) {
	case *ast.CreateTable:
		return s.Name
	case *ast.CreateView:
		return s.Name
	case *ast.CreateIndex:
		return s.Table
	case *ast.Insert:
		return s.Table
	case *ast.Analyze:
		return s.Table
	case *ast.Drop:
		return s.Name
	}
	return ""
}
