package ast

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// columnDraft is a column whose type still waits for the table's defaults.
type columnDraft struct {
	Column
	charset string
}

// tableBody reads what follows the name in CREATE TABLE.
func (p *parser) tableBody(name string) *CreateTable {
	if p.sees("like") || p.sees("(", "like") {
		return p.tableLike(name)
	}
	stopIf(p.sees("as") || p.sees("select") || p.peek().opensQuery, "CREATE TABLE AS")
	stopIf(p.sees("partition"), "PARTITION")
	stopIf(p.sees("(") && p.token(int(p.peek().closer)+1).is("as"), "CREATE TABLE AS")
	stopIf(p.sees("(", ")") && p.is(Postgres), "a table without columns")
	t := &CreateTable{Name: name}
	var columns []columnDraft
	declared := map[string]bool{}
	start := p.peek()
	p.expect("(")
	for more := true; more; more = p.accept(",") && (!p.is(DuckDB) || !p.sees(")")) {
		if p.tableConstraint(t) {
			continue
		}
		at := p.peek()
		c := p.column(t)
		if declared[c.Name] {
			p.failAt(int(at.start), "table %s has two columns named %s", name, c.Name)
		}
		declared[c.Name] = true
		columns = append(columns, c)
	}
	p.expect(")")
	if len(columns) == 0 {
		p.failAt(int(start.start), "table %s has no columns", name)
	}
	for _, key := range t.Keys {
		for _, part := range key.Parts {
			if !declared[part.Column] {
				p.failAt(int(start.start), "a key of table %s names %s, which is not one of its columns", name, part.Column)
			}
		}
	}

	defaults := p.tableOptions(t)
	for _, c := range columns {
		if (c.Type.IsText() || c.Type.Kind == TypeEnum) && c.charset == "" && c.Type.Collation == "" {
			c.charset, c.Type.Collation = defaults.charset, defaults.Type.Collation
		}
		c.Type = p.withCharset(c.Type, c.charset)
		t.Columns = append(t.Columns, c.Column)
	}
	return t
}

var unmodelledAttributes = map[string]string{
	"references": "a foreign key", "foreign": "a foreign key", "generated": "a generated column",
	"as": "a generated column", "on": "ON UPDATE or ON CONFLICT", "binary": "the BINARY attribute",
	"invisible": "INVISIBLE", "deferrable": "DEFERRABLE", "include": "INCLUDE", "nulls": "NULLS in a key",
	"with": "a storage parameter", "using": "USING in a table definition", "auto_random": "AUTO_RANDOM",
	"clustered": "CLUSTERED", "nonclustered": "NONCLUSTERED", "storing": "STORING", "not": "NOT ENFORCED or NOT VALID",
}

var serialTypes = wordSet("serial smallserial bigserial serial2 serial4 serial8")

// column reads a column's definition, and adds its constraints to t.
func (p *parser) column(t *CreateTable) columnDraft {
	c := columnDraft{Column: Column{Name: p.name()}}
	stopIf(!p.is(SQLite) && p.peek().in(serialTypes), "SERIAL")
	stopIf(p.sees("as") || p.sees("generated"), "a generated column")
	if !p.is(SQLite) || p.seesTypeWord() {
		c.Type = p.dataType()
	}
	parts := []IndexPart{{Column: c.Name}}
	for {
		switch {
		case p.textAttribute(&c), p.accept("null"), p.acceptComment(), p.check(t):
		case p.accept("constraint"):
			p.name()
		case p.accept("not", "null"):
			c.NotNull = true
		case p.accept("default"):
			c.Default = p.defaultValue()
		case p.accept("primary", "key"), p.is(MySQL) && p.accept("key"):
			stopIf(p.sees("desc"), "PRIMARY KEY DESC") // which SQLite does not make a rowid
			p.accept("asc")
			t.Keys = append(t.Keys, Index{Primary: true, Parts: parts})
			if p.is(SQLite) && p.accept("autoincrement") {
				// It is valid only after PRIMARY KEY, which the printer inlines if it is first.
				stopIf(len(t.Keys) > 1, "AUTOINCREMENT after another key")
				c.Extra = "AUTOINCREMENT"
			}
		case p.accept("unique"):
			p.accept("key")
			t.Keys = append(t.Keys, Index{Unique: true, Parts: parts})
		case p.is(MySQL) && p.accept("auto_increment"):
			c.Extra = "AUTO_INCREMENT"
		default:
			p.stopAt(unmodelledAttributes)
			return c
		}
	}
}

// defaultValue leaves a COLLATE or NOT NULL that follows to the column.
func (p *parser) defaultValue() *Expr {
	e := p.unary()
	stopIf(e.Op == OpColumn, "a name as a default")
	stopIf(p.peek().kind == tokenSymbol && p.levels[p.peek().text] != 0, "a default expression without parentheses")
	return e
}

// textAttribute reads COLLATE or CHARACTER SET, if one comes next.
func (p *parser) textAttribute(c *columnDraft) bool {
	switch {
	case p.accept("collate"):
		p.accept("=")
		c.Type.Collation = p.collationName()
	case p.is(MySQL) && (p.accept("character", "set") || p.accept("charset")):
		p.accept("=")
		c.charset = p.collationName()
	default:
		return false
	}
	return true
}

func (p *parser) acceptComment() bool {
	if !p.accept("comment") {
		return false
	}
	if p.accept("="); p.peek().kind != tokenString {
		p.expected("a string")
	}
	p.next()
	return true
}

func (p *parser) check(t *CreateTable) bool {
	found := p.accept("check")
	if found {
		t.Checks = append(t.Checks, enclosed(p, p.expr))
	}
	return found
}

// tableConstraint reads a key or a check into t, if one comes next.
func (p *parser) tableConstraint(t *CreateTable) bool {
	var key Index
	named := p.accept("constraint")
	if named && p.seesName() {
		key.Name = p.name()
	}
	stopIf(p.sees("foreign"), "a foreign key")
	stopIf(p.sees("like"), "LIKE among columns")
	stopIf(p.is(MySQL) && (p.sees("fulltext") || p.sees("spatial")), "a FULLTEXT or SPATIAL index")
	stopIf(p.sees("exclude", "using") || p.sees("exclude", "("), "an exclusion constraint")
	switch {
	case p.check(t):
		p.stopAt(unmodelledAttributes)
		return true
	case p.accept("primary", "key"):
		key.Primary = true
	case p.accept("unique"):
		key.Unique = true
		p.acceptAny("key", "index")
	case (p.is(MySQL) || p.ahead(1).is("(")) && p.acceptAny("key", "index"):
	case named:
		p.expected("a constraint")
	default:
		return false
	}
	if p.is(MySQL) && p.seesName() {
		key.Name = p.name()
	}
	if key.Primary || !p.is(MySQL) {
		key.Name = ""
	}
	key.Parts = p.indexParts()
	t.Keys = append(t.Keys, key)
	return true
}

// indexParts reads an index's columns, and the options around them.
func (p *parser) indexParts() []IndexPart {
	p.indexOptions()
	parts := enclosedList(p, p.indexPart)
	p.indexOptions()
	p.stopAt(unmodelledAttributes)
	return parts
}

func (p *parser) indexOptions() {
	for p.accept("using", "btree") || p.acceptComment() { //nolint:revive // the condition does the work
	}
	stopIf(p.sees("using"), "an index method")
}

func (p *parser) indexPart() IndexPart {
	const expression = "an index on an expression"
	if p.sees(")") || p.sees(",") {
		p.expected("a column")
	}
	stopIf(!p.seesName(), expression)
	part := IndexPart{Column: p.name()}
	if p.is(MySQL) && p.sees("(") && p.ahead(1).kind == tokenNumber && p.ahead(2).is(")") {
		length, err := strconv.Atoi(p.ahead(1).text)
		stopIf(err != nil, expression)
		part.Prefix = length
		p.at += 3
	}
	if part.Desc = p.accept("desc"); !part.Desc {
		p.accept("asc")
	}
	stopIf(p.sees("collate"), "COLLATE in an index")
	stopIf(p.sees("nulls"), "NULLS in an index")
	stopIf(!p.sees(",") && !p.sees(")"), expression)
	return part
}

// harmlessOptions change neither the rows of a table nor what a query returns.
var harmlessOptions = wordSet(`auto_increment avg_row_length checksum compression delay_key_write key_block_size
	max_rows min_rows pack_keys page_checksum row_format stats_auto_recalc stats_persistent stats_sample_pages
	transactional`)

// tableOptions sets t.Options, and returns the defaults for text columns.
func (p *parser) tableOptions(t *CreateTable) (defaults columnDraft) {
	var kept []string
	for p.peek().kind != tokenEnd {
		p.accept("default")
		switch option := p.peek(); {
		case p.is(SQLite) && p.accept("without", "rowid"):
			kept = append(kept, "WITHOUT ROWID")
		case p.is(SQLite) && p.accept("strict"):
			kept = append(kept, "STRICT")
		case p.textAttribute(&defaults), p.acceptComment():
		case p.accept("engine"):
			p.accept("=")
			engine := storageEngines[lower(p.next().text)]
			stopIf(engine == "", "this storage engine")
			if kept = nil; engine != "InnoDB" {
				kept = []string{"ENGINE=" + engine}
			}
		case option.in(harmlessOptions):
			p.next()
			p.accept("=")
			p.next()
		case option.in(queryStarts), option.is("as"), option.opensQuery:
			panic(notModelled("CREATE TABLE AS"))
		case option.kind == tokenWord && !option.in(verbs):
			panic(notModelled("the table option " + upper(option.text)))
		default:
			p.expectEnd()
		}
		p.accept(",")
	}
	slices.SortFunc(kept, func(a, b string) int { return cmp.Compare(b, a) })
	t.Options = strings.Join(slices.Compact(kept), ", ")
	return defaults
}
