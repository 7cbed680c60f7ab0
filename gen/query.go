package gen

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
)

// request says what a query is wanted for.
type request struct {
	// classes are those of its columns, or nil for any.
	classes []class
	// inputs counts those of its FROM clause, and inner is as in [place].
	inputs, inner int
	// outer are the items around it, and partners those of them to tie it to.
	outer, partners []*item
	// tied is the chance that WHERE does that, or never for the usual one.
	tied chance
	// It is the whole query; is inside an expression; is that of IN; may have only one row.
	top, inExpression, members, single bool
}

// output is a query, and the relation that it makes.
type output struct {
	relation
	query ast.Query
	// from has the items of its FROM clause.
	from []*item
}

// add names the next column.
func (o *output) add(c column, preferred bool) {
	if c.table, c.name = "", numbered("c", len(o.columns)); preferred {
		o.preferred = append(o.preferred, len(o.columns))
	}
	o.columns = append(o.columns, c)
}

// wholeKey notes that no two rows are the same.
func (o *output) wholeKey() { o.keys = [][]int{positions(len(o.columns))} }

// The first three rules have the same productions, which a preset may weigh by where the query stands.
// scalarQueries make one of at most one row.
var queries, derivedQueries, subqueries, scalarQueries rule[request, *output]

func init() {
	all := []production[request, *output]{
		{"projection", 58, projection, ""},
		{"distinct", 8, distinct, "distinct"},
		{"groups", 9, groups, "group-by"},
		{"totals", 3, totals, "group-by"},
		{"count", 3, count, "group-by"},
		{"needless-limit", 2, needlessLimit, "order-by limit"},
		{"tableless", 5, tableless, "select-expression"},
		{"union-all", 8, func(g *grammar, r request) *output { return g.combined(r, ast.SetUnion, ast.All) }, "nested set-operation"},
		{"set-operation", 3, setOperation, "nested set-operation"},
		{"limited", 6, limited, "nested order-by limit"},
		{"sorted", 3, func(g *grammar, r request) *output { o, _ := g.ordered(r); return o }, "nested order-by"},
		{"distinct-on", 2, distinctOn, "order-by distinct-on"},
		{"windowed", 5, windowed, "window"},
		{"expanded", 3, expanded, "unnest listed-rows select-expression"},
	}
	queries.define("query", all)
	derivedQueries.define("derived query", all)
	subqueries.define("subquery", all)
	scalarQueries.define("scalar query", []production[request, *output]{
		{"totals", 12, totals, ""},
		{"limited", 6, limited, "order-by limit"},
		{"lookup", 7, lookup, "key-join"},
		{"tableless", 2, tableless, "select-expression"},
	})
}

// query draws a query. The rows of a derived one's tables count only within it, since entering it counts them again.
func (g *grammar) query(r request) *output {
	if !r.top && !r.inExpression {
		defer func(product int) { g.product = product }(g.product)
	}
	return r.rule().draw(g, r)
}

func (r request) rule() *rule[request, *output] {
	switch {
	case r.top:
		return &queries
	case r.inExpression:
		return &subqueries
	}
	return &derivedQueries
}

func projection(g *grammar, r request) *output { return g.project(g.block(r)) }

func distinct(g *grammar, r request) *output {
	o := projection(g, r)
	o.query.(*ast.Select).Distinct = true
	o.wholeKey()
	return o
}

// mayEndInNumber reports whether the last column that r asks for can be one.
func (r request) mayEndInNumber() bool {
	return r.classes == nil || r.classes[len(r.classes)-1] == number
}

// listAllButLast lists columns for b, and leaves room for one more if r has fixed their number.
func (g *grammar) listAllButLast(b *block, r request) []*ast.Expr {
	classes := b.request.classes
	if r.classes != nil {
		classes = classes[:len(classes)-1]
	}
	return g.listColumns(b, classes)
}

// expanded has in its select list a function that gives rows, so that no key of its tables is one of its own.
func expanded(g *grammar, r request) *output {
	if !g.integersOnly || g.has("big-table") || !r.mayEndInNumber() {
		return nil
	}
	b := g.block(r)
	shown, items := g.listAllButLast(b, r), b.own
	if shown != nil && g.maybe(sometimes, "group-by listed-series") {
		b.GroupBy, items = shown, narrowed(b.own, func(c column) bool { return slices.ContainsFunc(shown, c.is) })
	}
	call := g.unnestCall(items)
	if g.maybe(evenly, "table-function listed-series") {
		call = g.seriesCall(items)
	}
	g.list(b, typed{call, number})
	b.Distinct, b.rows, b.keys, g.product = g.maybe(occasionally, "distinct"), b.rows*callRows, nil, g.product*callRows
	return b.finish()
}

// tableless is a row without FROM.
func tableless(g *grammar, r request) *output {
	if r.top || r.inputs > 1 {
		return nil
	}
	b := g.newBlock(r, nil, r.partners)
	b.rows, b.keys = 1, [][]int{{}}
	switch {
	case r.partners != nil && g.maybe(sometimes):
		b.Where = g.term(scope{own: r.partners})
	case g.maybe(occasionally, "constant-on"):
		b.Where = g.constantCondition(false)
	}
	return g.project(b)
}

// lookup reads the one row that has a key. No order or aggregate then stands in the way of a join.
func lookup(g *grammar, r request) *output {
	if !g.integersOnly || r.inputs > 1 { // where no two keys equal one value
		return nil
	}
	if g.next = g.anyTable(func(t *relation) bool { return t.identity != nil }); g.next == nil {
		return nil
	}
	partners := r.partners
	r.partners = nil
	b := g.block(r)
	key := g.refer(b.own[0].columns[b.own[0].identity[0]])
	b.Where = and(g.equate(key.Expr, g.reference(scope{own: partners}, number)), b.Where)
	return g.project(b)
}

func setOperation(g *grammar, r request) *output {
	op := oneOf(g, ast.SetUnion, ast.SetUnion, ast.SetIntersect, ast.SetExcept)
	feature := map[ast.SetOperator]string{ast.SetIntersect: "intersect", ast.SetExcept: "except"}[op]
	if !g.has(feature) {
		return nil
	}
	return g.combined(r, op, ast.Quantifier(op != ast.SetUnion && g.maybe(often, feature+"-all")))
}

func (g *grammar) combined(r request, op ast.SetOperator, quantifier ast.Quantifier) *output {
	r.top, r.inExpression, r.single = false, false, false
	left := g.query(r)
	r.classes, r.inputs, r.inner = each(left.columns, func(c column) class { return c.class }), 1, 0
	draw := projection
	if g.has("nested-union") {
		draw = (*grammar).query
	}
	right, o := draw(g, r), &output{}
	for i, c := range left.columns {
		col := g.computed(c.class)
		col.features = c.features.plus(right.columns[i].features)
		o.add(col, slices.Contains(left.preferred, i) || slices.Contains(right.preferred, i))
	}
	if g.maybe(sometimes, "nested-union") {
		left, right = right, left
	}
	o.query, o.rows = &ast.SetOp{Op: op, Quantifier: quantifier, Left: left.query, Right: right.query}, left.rows+right.rows
	if quantifier == ast.Distinct {
		o.wholeKey()
	}
	return o
}
