package ast

import "strconv"

var unmodelledClauses = map[string]string{
	"limit": "LIMIT", "offset": "OFFSET", "fetch": "FETCH", "window": "WINDOW", "qualify": "QUALIFY",
	"for": "a locking clause", "lock": "a locking clause", "procedure": "PROCEDURE", "using": "USING in this place",
}

func (p *parser) subquery() Query { return enclosed(p, p.query) }

func (p *parser) query() Query {
	if !p.accept("with") {
		return p.orderedQuery()
	}
	stopIf(p.sees("recursive"), "a recursive CTE")
	ctes := commaList(p, p.cte)
	return &With{CTEs: ctes, Body: p.orderedQuery()}
}

func (p *parser) cte() CTE {
	c := CTE{Name: p.name(), Columns: p.optionalNames()}
	p.expect("as")
	if p.accept("materialized") {
		c.Materialize = "MATERIALIZED"
	} else if p.accept("not", "materialized") {
		c.Materialize = "NOT MATERIALIZED"
	}
	c.Query = p.subquery()
	if p.is(SQLite) { // where RECURSIVE may be left out
		Rewriter{OnFrom: func(f From) From {
			t, ok := f.(*Table)
			stopIf(ok && t.Name == c.Name, "a recursive CTE")
			return f
		}}.Query(c.Query)
	}
	return c
}

func (p *parser) orderedQuery() Query {
	q := p.setOperations(false)
	if p.accept("order", "by") {
		stopIf(p.sees("all"), "ORDER BY ALL")
		keys := commaList(p, p.sortKey)
		var order *[]Order
		switch q := q.(type) {
		case *Select:
			order = &q.OrderBy
		case *SetOp:
			order = &q.OrderBy
		}
		stopIf(order == nil || *order != nil, "ORDER BY around a query in parentheses")
		*order = keys
	}
	p.stopAt(unmodelledClauses)
	return q
}

func (p *parser) sortKey() Order {
	key := Order{Expr: p.expr()}
	if key.Desc = p.accept("desc"); !key.Desc {
		p.accept("asc")
	}
	if p.accept("nulls", "first") {
		key.Nulls = "FIRST"
	} else if p.accept("nulls", "last") {
		key.Nulls = "LAST"
	}
	return key
}

var setOperators = wordSet("union intersect except")

// setOperations reads a chain of set operators, or with tight only one of
// INTERSECT, which binds more tightly than the others except in SQLite.
func (p *parser) setOperations(tight bool) Query {
	operand := p.queryTerm
	if !tight && p.nestedSetOps {
		operand = func() Query { return p.setOperations(true) }
	}
	outer := p.startChain()
	q := operand()
	for p.sees("intersect") || !tight && p.peek().in(setOperators) {
		s := &SetOp{Op: SetOperator(upper(p.next().text)), Left: q}
		if !p.nestedSetOps && s.Op != SetUnion && p.sees("all") {
			p.fail("SQLite has no %s ALL", s.Op)
		}
		if p.accept("all") {
			s.Quantifier = All
		} else {
			p.accept("distinct")
		}
		stopIf(p.sees("by", "name"), "UNION BY NAME")
		s.Right = operand()
		if _, rows := s.Right.(*SetOp); rows && !p.nestedSetOps {
			s.Right = &Select{Items: []Item{{Expr: &Expr{Op: OpStar}}}, From: &Derived{Query: s.Right}}
		}
		q = s
		p.extendChain()
	}
	p.endChain(outer)
	return q
}

func (p *parser) queryTerm() Query {
	switch t := p.peek(); {
	case t.is("select"):
		return p.selectBlock()
	case p.accept("values"):
		return p.valuesQuery()
	case t.is("table"), t.is("from") && p.is(DuckDB):
		panic(notModelled("a query that starts with " + upper(t.text)))
	case !t.is("("):
		p.expected("SELECT")
	case !p.nestedSetOps && (!p.ahead(-1).is("(") || !p.token(int(t.closer)+1).is(")")):
		p.fail("SQLite allows no parentheses around this query")
	}
	return p.subquery()
}

// valuesColumns says how each dialect names the columns of VALUES.
var valuesColumns = map[Dialect]struct {
	prefix string
	first  int
}{MySQL: {"column_", 0}, Postgres: {"column", 1}, DuckDB: {"col", 0}, SQLite: {"column", 1}}

// valuesQuery reads rows as a UNION ALL of one SELECT each.
func (p *parser) valuesQuery() Query {
	var q Query
	naming := valuesColumns[p.dialect]
	for more := true; more; more = p.accept(",") {
		p.accept("row")
		row := &Select{}
		for i, e := range enclosedList(p, p.expr) {
			row.Items = append(row.Items, Item{Expr: e})
			if q == nil {
				row.Items[i].Alias = naming.prefix + strconv.Itoa(naming.first+i)
			}
		}
		if q == nil {
			q = row
			continue
		}
		q = Union(All, q, row)
		p.extendChain()
	}
	return q
}

// mysqlModifiers do not change what a SELECT returns.
var mysqlModifiers = wordSet(`high_priority sql_small_result sql_big_result sql_buffer_result sql_cache sql_no_cache
	sql_calc_found_rows`)

func (p *parser) selectBlock() *Select {
	s := &Select{Hint: p.hints[p.at]}
	p.expect("select")
	for p.selectModifier(s) {
	}
	s.Items = commaList(p, p.item)
	if p.accept("from") && (!p.is(MySQL) || !p.accept("dual")) {
		s.From = p.fromClause()
	}
	if p.accept("where") {
		s.Where = p.expr()
	}
	if p.accept("group", "by") {
		stopIf(p.sees("all"), "GROUP BY ALL")
		s.GroupBy = commaList(p, func() *Expr {
			stopIf(p.sees("grouping", "sets") || p.sees("(", ")"), "GROUPING SETS")
			return p.expr()
		})
		stopIf(p.sees("with"), "ROLLUP")
		stopIf(p.sees("asc") || p.sees("desc"), "a direction in GROUP BY")
	}
	if p.accept("having") {
		s.Having = p.expr()
	}
	return s
}

func (p *parser) selectModifier(s *Select) bool {
	switch {
	case p.accept("distinct"), p.is(MySQL) && p.accept("distinctrow"):
		stopIf(p.sees("on"), "DISTINCT ON")
		s.Distinct = true
	case p.is(MySQL) && p.accept("straight_join"):
		s.Straight = true
	case p.is(MySQL) && p.peek().in(mysqlModifiers):
		p.next()
	default:
		return p.accept("all")
	}
	return true
}

var starModifiers = map[string]string{"exclude": "* EXCLUDE", "replace": "* REPLACE", "rename": "* RENAME"}

func (p *parser) item() Item {
	star := &Expr{Op: OpStar}
	if p.ahead(1).is(".") && p.ahead(2).is("*") {
		star.Table = p.name()
		p.next()
	}
	if p.accept("*") {
		p.stopAt(starModifiers)
		return Item{Expr: star}
	}
	e := p.expr()
	return Item{Expr: e, Alias: p.alias()}
}

// alias reads an alias if one comes next.
func (p *parser) alias() string {
	explicit := p.accept("as")
	switch t := p.peek(); {
	case t.kind == tokenString && t.text != "" && (explicit || !p.postgresLike):
		return p.folded(p.next().text)
	case explicit && p.postgresLike && !t.is("from"):
		return p.anyName()
	case explicit, p.seesName() && !t.in(neverAliases):
		return p.name()
	}
	return ""
}
