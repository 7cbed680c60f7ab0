package ast

import "strings"

func (p *parser) fromClause() From {
	outer := p.leaves
	p.leaves = 0
	f := p.fromList()
	p.leaves = outer
	return f
}

// fromList reads joins separated by commas. In SQLite, joins takes the commas.
func (p *parser) fromList() From {
	f := p.joins(p.joinInput(), false)
	for p.accept(",") {
		f = &Join{Kind: JoinComma, Left: f, Right: p.joins(p.joinInput(), false)}
	}
	return f
}

// joins reads the joins that follow left. With pending, they are the right input
// of a join whose ON is still to come, as in a JOIN b JOIN c ON x ON y.
func (p *parser) joins(left From, pending bool) From {
	for {
		j := p.joinOperator()
		if j == nil {
			return left
		}
		first := p.joinInput()
		j.Left, j.Right, left = left, first, j
		if j.Natural {
			continue
		}
		cross := j.Kind == JoinCross || j.Kind == JoinComma
		if !cross && !p.flatComma {
			j.Right = p.joins(first, true)
		}
		switch {
		case cross && pending && p.postgresLike: // the ON is the pending join's
		case p.joinCondition(j):
			if cross {
				j.Kind, j.Ordered = JoinInner, j.Kind == JoinCross && p.is(SQLite) && j.On != nil
			}
		case cross:
		case j.Kind == JoinInner:
			left = withoutCondition(j, first)
		case p.is(SQLite):
			j.On = Lit(Bool(true))
		default:
			p.expected("ON or USING")
		}
	}
}

// withoutCondition completes an inner join that turned out to have no ON. The
// joins that were read into its right input, after first, then come after it.
func withoutCondition(j *Join, first From) From {
	if j.Ordered {
		j.On = Lit(Bool(true))
	} else {
		j.Kind = JoinCross
	}
	whole := j.Right
	slot := &whole
	for *slot != first {
		slot = &(*slot).(*Join).Left
	}
	j.Right, *slot = first, j
	return whole
}

func (p *parser) joinCondition(j *Join) bool {
	switch {
	case p.accept("on"):
		j.On = p.expr()
	case p.sees("using", "("):
		p.next()
		j.Using, j.Ordered = enclosedList(p, p.name), false
	default:
		return false
	}
	return true
}

var (
	joinKinds       = wordSet("inner left right full cross")
	unmodelledJoins = map[string]string{
		"asof": "ASOF JOIN", "semi": "SEMI JOIN", "anti": "ANTI JOIN", "positional": "POSITIONAL JOIN",
		"pivot": "PIVOT", "unpivot": "UNPIVOT", "tablesample": "TABLESAMPLE",
	}
	// joinMethods are CockroachDB's hints, as in INNER HASH JOIN.
	joinMethods = wordSet("hash merge lookup inverted straight")
)

// joinOperator returns a join without its inputs, or nil if none comes next.
func (p *parser) joinOperator() *Join {
	switch {
	case p.flatComma && p.accept(","):
		return &Join{Kind: JoinComma}
	case p.is(MySQL) && p.accept("straight_join"):
		return &Join{Kind: JoinInner, Ordered: true}
	}
	start := p.at
	j := &Join{Kind: JoinInner, Natural: p.accept("natural")}
	if p.peek().in(joinKinds) {
		j.Kind = JoinKind(upper(p.next().text))
		if j.Kind != JoinInner && j.Kind != JoinCross {
			p.accept("outer")
		}
		stopIf(p.peek().in(joinMethods), upper(p.peek().text)+" JOIN")
	}
	p.stopAt(unmodelledJoins)
	if p.at == start && !p.sees("join") {
		return nil
	}
	p.expect("join")
	if j.Natural && j.Kind == JoinCross {
		j.Kind = JoinInner
	}
	return j
}

func (p *parser) joinInput() From {
	if p.sees("(") && !p.peek().opensQuery {
		f := enclosed(p, p.fromList)
		stopIf(p.alias() != "", "an alias for a join")
		return f
	}
	if p.leaves++; p.leaves > maxTables {
		p.fail("FROM has more than the limit of %d tables", maxTables)
	}
	if p.sees("(") {
		return &Derived{Query: p.subquery(), Alias: p.alias(), Columns: p.optionalNames()}
	}
	stopIf(p.sees("lateral"), "LATERAL")
	stopIf(p.postgresLike && p.sees("only"), "ONLY")
	t := &Table{Name: p.name()}
	stopIf(p.sees("("), "the table function "+upper(t.Name))
	stopIf(p.sees("partition"), "PARTITION")
	stopIf(p.sees("@"), "an index hint with @")
	t.Alias = p.alias()
	stopIf(p.sees("("), "a column list after a table's alias")
	t.IndexHint = p.indexHints()
	return t
}

var (
	hintVerbs    = wordSet("use force ignore")
	hintPurposes = [][]string{{"for", "join"}, {"for", "order", "by"}, {"for", "group", "by"}}
)

func (p *parser) indexHints() string {
	if p.accept("not", "indexed") {
		return "NOT INDEXED"
	}
	if p.accept("indexed", "by") {
		return "INDEXED BY " + p.dialect.Ident(p.name())
	}
	var words []string
	for p.peek().in(hintVerbs) {
		words = append(words, upper(p.next().text), "INDEX")
		if !p.accept("key") {
			p.expect("index")
		}
		for _, purpose := range hintPurposes {
			if p.accept(purpose...) {
				words = append(words, upper(strings.Join(purpose, " ")))
			}
		}
		var indexes []string
		if !p.accept("(", ")") {
			indexes = enclosedList(p, p.hintedIndex)
		}
		words = append(words, "("+strings.Join(indexes, ", ")+")")
	}
	return strings.Join(words, " ")
}

func (p *parser) hintedIndex() string {
	if p.accept("primary") {
		return "PRIMARY"
	}
	return p.dialect.Ident(p.name())
}
