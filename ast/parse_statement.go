package ast

import "slices"

// statement reads the current tokens. What has no tree is kept as text.
func (p *parser) statement() []Statement {
	p.guard()
	var list []Statement
	what := attempt(func() {
		list = p.modelledStatement()
		p.expectEnd()
	})
	for _, s := range list {
		p.record(s)
	}
	switch verb := p.tokens[0]; {
	case what == "":
		return list
	case p.isQuery():
		return []Statement{&QueryStatement{What: what, SQL: p.statementText(true)}}
	case verb.is("create") && p.objectKind().in(relationKinds) && !slices.ContainsFunc(p.tokens[:3], isReplace):
		p.unsure = true
	case verb.in(definingVerbs), verb.is("rollback"):
		p.forget()
	}
	return []Statement{&Raw{What: what, SQL: p.statementText(false)}}
}

func isReplace(t token) bool { return t.is("replace") }

var (
	relationKinds = wordSet("table view")
	changingVerbs = wordSet("insert update delete replace merge")
)

// isQuery tells a query from setup, which WITH may also start.
func (p *parser) isQuery() bool {
	if first := p.tokens[0]; !first.in(queryStarts) && !first.is("(") {
		return false
	}
	for i := range p.tokens {
		if p.startsChange(i) {
			return false
		}
	}
	return true
}

// startsChange reports whether INSERT, UPDATE or the like starts at a token, as
// opposed to the functions and clauses of those names.
func (p *parser) startsChange(i int) bool {
	before, after := p.token(i-1), p.token(i+1)
	return p.token(i).in(changingVerbs) && (i == 0 || p.tokens[0].is("with") && (before.is("(") || before.is(")")) &&
		(after.is("into") || after.is("or") || p.token(i).is("delete") && after.is("from") ||
			p.token(i).is("update") && after.isName()))
}

func (p *parser) modelledStatement() []Statement {
	if p.isQuery() {
		return []Statement{&QueryStatement{Query: p.query()}}
	}
	switch verb := p.next().text; verb {
	case "create":
		return p.create()
	case "insert":
		return []Statement{p.insert()}
	case "drop":
		return p.drop()
	case "analyze":
		return p.analyzeTables()
	case "set", "reset", "pragma":
		return []Statement{p.setting(verb)}
	case "lock", "unlock": // dumps have them, and no one else uses a script's database
		if !p.accept("tables") {
			p.expect("table")
		}
		p.at = len(p.tokens) - 1
		return nil
	case "with":
		panic(notModelled("WITH before a change of rows"))
	case "alter":
		panic(notModelled("ALTER " + upper(p.objectKind().text)))
	default:
		panic(notModelled(upper(verb)))
	}
}

func (p *parser) create() []Statement {
	replace := p.accept("or", "replace")
	unique := p.accept("unique")
	kind := p.next()
	stopIf(!kind.is("index") && (unique || !kind.in(relationKinds)), "CREATE "+upper(kind.text))
	optional := p.accept("if", "not", "exists")
	if kind.is("index") {
		stopIf(optional || replace, "CREATE INDEX with IF NOT EXISTS or OR REPLACE")
		return []Statement{p.createIndex(unique)}
	}
	name := p.name()
	stopIf(optional && p.mayHave(name), "IF NOT EXISTS for a name that may be taken")
	var list []Statement
	if replace && p.mayHave(name) {
		// PostgreSQL does not drop a view that another view reads.
		stopIf(p.is(Postgres) && (p.unsure || len(p.views) > 1), "OR REPLACE among other views")
		list = append(list, &Drop{View: kind.is("view"), Name: name})
	}
	if kind.is("table") {
		return append(list, p.tableBody(name))
	}
	view := &CreateView{Name: name, Columns: p.optionalNames()}
	stopIf(p.sees("with"), "a view with options")
	p.expect("as")
	view.Query = p.query()
	stopIf(p.sees("with"), "WITH CHECK OPTION")
	return append(list, view)
}

func (p *parser) createIndex(unique bool) Statement {
	stopIf(p.sees("on"), "an index without a name")
	stopIf(p.sees("concurrently"), "CONCURRENTLY")
	s := &CreateIndex{Index: Index{Name: p.name(), Unique: unique}}
	p.indexOptions()
	p.expect("on")
	s.Table = p.name()
	s.Index.Parts = p.indexParts()
	stopIf(p.sees("algorithm") || p.sees("lock"), "an index option")
	if p.accept("where") {
		s.Index.Where = p.expr()
	}
	return s
}

var (
	insertModifiers = map[string]string{
		"ignore": "INSERT IGNORE", "or": "INSERT OR …", "low_priority": "INSERT LOW_PRIORITY",
		"high_priority": "INSERT HIGH_PRIORITY", "delayed": "INSERT DELAYED",
	}
	insertSources = map[string]string{
		"set": "INSERT … SET", "default": "DEFAULT VALUES", "by": "INSERT BY NAME", "as": "INSERT with an alias",
		"partition": "PARTITION", "overriding": "OVERRIDING",
	}
	insertEndings = map[string]string{
		"on": "INSERT with ON CONFLICT or ON DUPLICATE KEY", "returning": "RETURNING", "as": "INSERT with an alias",
		"union": "INSERT … SELECT",
	}
)

func (p *parser) insert() Statement {
	p.stopAt(insertModifiers)
	p.accept("into")
	s := &Insert{Table: p.name()}
	if !p.accept("(", ")") {
		s.Columns = p.optionalNames()
	}
	p.stopAt(insertSources)
	if !p.acceptAny("values", "value") {
		stopIf(p.peek().in(queryStarts) || p.peek().opensQuery, "INSERT … SELECT")
		p.expected("VALUES")
	}
	constant := Rewriter{OnExpr: func(e *Expr) *Expr {
		stopIf(e.Op == OpColumn || e.Query != nil, "a name or a subquery in VALUES")
		return e
	}}
	s.Rows = commaList(p, func() []*Expr {
		p.accept("row")
		stopIf(p.sees("(", ")"), "an empty row in VALUES")
		return enclosedList(p, func() *Expr { return constant.Expr(p.expr()) })
	})
	p.stopAt(insertEndings)
	return s
}

func (p *parser) drop() []Statement {
	kind := p.next()
	stopIf(!kind.in(relationKinds) && !kind.is("tables"), "DROP "+upper(kind.text))
	p.accept("if", "exists")
	list := commaList(p, func() Statement { return &Drop{View: kind.is("view"), Name: p.name()} })
	stopIf(p.accept("cascade") && (p.unsure || len(p.views) > 0), "DROP … CASCADE")
	p.accept("restrict")
	return list
}

func (p *parser) analyzeTables() []Statement {
	const options = "ANALYZE with options"
	if p.is(MySQL) {
		p.acceptAny("table", "tables")
	} else {
		p.accept("table")
	}
	var names []string
	if p.peek().kind == tokenEnd {
		var known bool
		names, known = p.tableNames()
		stopIf(!known, "ANALYZE of every table")
	} else {
		stopIf(p.sees("(") || p.sees("verbose"), options)
		names = commaList(p, p.name)
		stopIf(p.peek().kind != tokenEnd && (p.sees("update") || !p.peek().in(verbs)), options)
	}
	list := make([]Statement, len(names))
	for i, name := range names {
		list[i] = &Analyze{Table: name}
	}
	return list
}
