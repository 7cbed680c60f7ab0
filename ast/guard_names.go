package ast

import "strings"

// nameContext is what the guard knows at one depth of parentheses. It serves to
// tell t.c, a column, from db.t, a table elsewhere.
type nameContext struct {
	expressions bool // a dot may qualify a column
	tableList   bool // a comma is followed by a table
	tableNext   bool
	keywordCall bool // FROM separates arguments, as in SUBSTRING(a FROM b)
}

var (
	tableIntroducers = wordSet("from join straight_join into table references describe summarize pivot unpivot show")
	tableModifiers   = wordSet("only lateral if not exists ignore low_priority or replace abort fail rollback")
	tableListEnds    = wordSet("select where group having order values set returning union intersect except")
	keywordCalls     = wordSet("extract substring substr trim overlay")
	selectOpeners    = wordSet("select all distinct distinctrow")
)

// guardNames refuses tables and functions that lie outside the script's database.
func (p *parser) guardNames() {
	// Only in these statements can a query or a column come up.
	verb := p.tokens[0]
	mayQuery := verb.in(queryStarts) || verb.in(changingVerbs) || verb.is("(") || verb.is("create") || verb.is("set")
	stack := []nameContext{{}}
	for i, t := range p.tokens {
		c := &stack[len(stack)-1]
		before := p.token(i - 1)
		keyword := t.kind == tokenWord && !before.is(".") && (!before.is("as") || t.in(queryStarts))
		switch {
		case t.is("("), t.is("["), t.is("{"):
			inner := nameContext{expressions: c.expressions, keywordCall: before.in(keywordCalls)}
			inner.tableList, inner.tableNext, c.tableNext = c.tableNext, c.tableNext, false
			stack = append(stack, inner)
		case t.is(")"), t.is("]"), t.is("}"):
			stack = stack[:max(len(stack)-1, 1)]
		case t.is(","):
			c.tableNext = c.tableList
		case t.is("."):
			p.guardDot(i, c.expressions && mayQuery)
		case keyword && t.is("with") && before.is("("):
			c.tableList, c.tableNext = false, false
		case keyword && t.in(tableListEnds) && !before.is("for"):
			*c = nameContext{expressions: true}
		case keyword && p.introducesTable(i, c):
			c.tableNext = true
			if t.is("from") || t.is("update") || t.is("using") {
				c.tableList, c.expressions = true, true
			}
		case c.tableNext && !t.in(tableModifiers):
			c.tableNext = p.token(i + 1).is(":") // DuckDB's alias: table
			p.guardTable(i, c.tableList)
		}
		if t.is(":") && p.is(DuckDB) {
			c.tableNext = c.tableList
		}
	}
}

func (p *parser) introducesTable(i int, c *nameContext) bool {
	t, before := p.tokens[i], p.token(i-1)
	switch t.text {
	case "from":
		isDistinctFrom := before.is("distinct") && (p.token(i-2).is("is") || p.token(i-2).is("not"))
		return !isDistinctFrom && (!c.keywordCall || before.is("(") && !p.token(i-2).is("trim"))
	case "straight_join":
		return !before.in(selectOpeners) && !before.in(mysqlModifiers)
	case "update":
		return p.startsChange(i)
	case "using":
		return !p.token(i+1).is("(") && (c.tableList || p.tokens[0].is("merge"))
	case "describe", "summarize", "pivot", "unpivot", "show":
		return p.is(DuckDB) && (before.is("(") || before.is(")")) && !p.token(i+1).is(".")
	case "join":
		return !before.is("for")
	}
	return t.in(tableIntroducers)
}

func (p *parser) guardTable(i int, inFrom bool) {
	t := p.tokens[i]
	name := lower(t.text)
	isPath := t.kind == tokenString || t.kind == tokenOpaque || t.kind == tokenQuoted && strings.ContainsAny(name, `./\:`)
	switch {
	case p.token(i + 1).is("."):
		p.refuse(i, "the qualified name "+t.text+"."+p.token(i+2).text, leavesDatabase)
	case p.is(DuckDB) && isPath:
		p.refuse(i, "a file name as a table", touchesFiles)
	case !t.isName():
	case inFrom && p.token(i+1).is("(") && !tableFunctions[name]:
		p.refuse(i, "the table function "+upper(name), "it is not known to stay inside the database")
	case p.postgresLike && strings.HasPrefix(name, "pg_"):
		p.refuse(i, "the system table "+name, leavesDatabase)
	}
}

func (p *parser) guardDot(i int, columnsAllowed bool) {
	before, after := p.token(i-1), p.token(i+1)
	if after.is("*") || p.token(i-2).is("collate") {
		return
	}
	if !columnsAllowed || p.token(i+2).is(".") || p.token(i+2).is("(") || p.token(i-2).is("for") {
		p.refuse(i-1, "the qualified name "+before.text+"."+after.text, leavesDatabase)
	}
}
