package gen

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
)

// subqueryTests make a term that has a subquery. Those of semiJoins keep the rows with a partner, or those without
// one, in the forms that an optimiser turns into an equi-join.
var subqueryTests, semiJoins rule[scope, *ast.Expr]

func init() {
	negated := func(draw drawTerm) drawTerm {
		return func(g *grammar, s scope) *ast.Expr { return not(draw(g, s)) }
	}
	in := func(g *grammar, s scope) *ast.Expr { return g.member(s, 1) }
	subqueryTests.define("subquery test", []production[scope, *ast.Expr]{
		{"exists", 20, exists, ""},
		{"not-exists", 20, negated(exists), ""},
		{"in", 20, in, ""},
		{"not-in", 11, negated(in), ""},
		{"row-in", 13, func(g *grammar, s scope) *ast.Expr { return g.negated(g.member(s, 2), sometimes) }, "row-in"},
		{"quantified", 8, quantified, "any"},
		{"in-own-table", 10, inOwnTable, "self-join repetition"},
		{"comparison", 10, scalarComparison, ""},
		{"row-comparison", 3, rowComparison, "row-value row-subquery"},
		{"row-quantified", 2, func(g *grammar, s scope) *ast.Expr { return g.quantify(g.member(s, 2)) }, "any row-value row-any"},
		{"in-values", 3, inValues, "values set-operation"},
	})
	semiJoins.define("semi-join", []production[scope, *ast.Expr]{
		{"bound", 1, func(g *grammar, s scope) *ast.Expr { return g.bound(g.anyColumn(s)) }, ""},
		{"exists", 22, partnered, "nested spare-table subquery"},
		{"not-exists", 34, negated(partnered), "nested spare-table subquery"},
		{"in", 24, uncorrelatedMember, "nested spare-table subquery"},
		{"unmatched", 20, unmatched, "outer-join"},
	})
}

// subquery asks for one in an expression of s. tied is the chance that its WHERE reads s.
func (g *grammar) subquery(s scope, tied chance, classes ...class) request {
	g.spare = max(g.spare-1, 0)
	own := labelled(s.own)
	return request{classes: classes, inputs: g.innerInputs(), outer: slices.Concat(s.outer, own), partners: own, tied: tied, inExpression: true}
}

// forRowOf keeps the subquery of an IN from the outer query, if the engine cannot correlate it for a row of that width.
func (g *grammar) forRowOf(width int, r request) request {
	if width > 1 && !g.has("correlated-row-in") {
		r.outer, r.partners = nil, nil
	}
	return r
}

func exists(g *grammar, s scope) *ast.Expr {
	return &ast.Expr{Op: ast.OpExists, Query: g.query(g.subquery(s, mostly, number)).query}
}

func (g *grammar) member(s scope, width int) *ast.Expr {
	e, classes := &ast.Expr{Op: ast.OpInQuery}, make([]class, width)
	subjects, indexed := s, g.indexedRow(s)
	if g.maybe(usually) { // so that an index can serve a whole row
		subjects.own = []*item{g.anyItem(s.own)}
	}
	for i := range width {
		x := g.anyColumn(subjects)
		if width > 1 && indexed != nil && g.maybe(mostly) {
			x = indexed[i]
		}
		if classes[i] = g.comparable(x.class); g.maybe(occasionally) {
			x.Expr = g.computedValue(s, x.class)
		} else if g.maybe(seldom) {
			x.Expr = g.constant(x.class)
		}
		e.Args = append(e.Args, x.Expr)
	}
	r := g.forRowOf(width, g.subquery(s, sometimes, classes...))
	r.members = true
	e.Query = g.query(r).query
	return e
}

func quantified(g *grammar, s scope) *ast.Expr { return g.quantify(g.member(s, 1)) }

func (g *grammar) quantify(e *ast.Expr) *ast.Expr {
	if len(e.Args) > 1 {
		e.Args = []*ast.Expr{ast.Apply(ast.OpRow, e.Args...)}
	}
	e.Op, e.Compare = oneOf(g, ast.OpAny, ast.OpAll), pick(g.leaf, comparisons)
	return e
}

// inOwnTable looks for some columns of a table among the same columns of that table, so that whole rows match.
func inOwnTable(g *grammar, s scope) *ast.Expr {
	it := g.anyItem(s.own)
	if !it.table || !g.mayRead(it.relation) {
		return nil
	}
	parts := some(g.leaf, positions(len(it.relation.columns)), oneOf(g, 1, 2, 2, 3))
	if it.composites != nil && g.maybe(usually) {
		parts = some(g.leaf, pick(g.leaf, it.composites), 3)
	}
	if !g.has("row-in") {
		parts = parts[:1]
	}
	r := g.forRowOf(len(parts), g.subquery(s, occasionally, number))
	g.next = it.relation
	b, e := g.block(r), &ast.Expr{Op: ast.OpInQuery}
	for _, i := range parts {
		e.Args = append(e.Args, g.refer(it.columns[i]).Expr)
		g.list(b, g.refer(b.own[0].columns[i]))
	}
	e.Query = b.finish().query
	return g.negated(e, sometimes)
}

func scalarComparison(g *grammar, s scope) *ast.Expr {
	x := g.anyColumn(s)
	return g.compare(x.Expr, scalarSubquery(g, valueRequest{s, x.class}))
}

func rowComparison(g *grammar, s scope) *ast.Expr {
	row := g.indexedRow(s)
	if row == nil || g.maybe(often) {
		row = []typed{g.anyColumn(s), g.anyColumn(s)}
	}
	r := g.subquery(s, usually, row[0].class, row[1].class)
	r.single = true
	return g.compare(ast.Apply(ast.OpRow, row[0].Expr, row[1].Expr), &ast.Expr{Op: ast.OpSubquery, Query: scalarQueries.draw(g, r).query})
}

// inValues has rows that a planner may turn into a list.
func inValues(g *grammar, s scope) *ast.Expr {
	x := g.anyColumn(s)
	return g.negated(&ast.Expr{Op: ast.OpInQuery, Args: []*ast.Expr{x.Expr}, Query: g.values(scope{outer: labelled(s.own)}, []class{x.class}).query}, often)
}

func scalarSubquery(g *grammar, v valueRequest) *ast.Expr {
	r := g.subquery(v.scope, usually, v.class)
	r.single = true
	return &ast.Expr{Op: ast.OpSubquery, Query: scalarQueries.draw(g, r).query}
}

// uncorrelated draws the block of a subquery that reads nothing of the queries around it.
func (g *grammar) uncorrelated(s scope, c class) *block {
	r := g.subquery(s, never, c)
	r.outer, r.partners = nil, nil
	return g.block(r)
}

// partnered is an EXISTS that only its WHERE ties to the scope.
func partnered(g *grammar, s scope) *ast.Expr {
	b := g.uncorrelated(s, number)
	b.Where = and(equiJoins.draw(g, sides{&part{items: labelled(s.own)}, &part{items: labelled(b.own)}, s.outer}).On, b.Where)
	g.list(b, typed{integer(1), number})
	return &ast.Expr{Op: ast.OpExists, Query: b.finish().query}
}

func uncorrelatedMember(g *grammar, s scope) *ast.Expr {
	x := g.anyColumn(s)
	q := g.project(g.uncorrelated(s, g.comparable(x.class))).query
	return g.negated(&ast.Expr{Op: ast.OpInQuery, Args: []*ast.Expr{x.Expr}, Query: q}, occasionally)
}
