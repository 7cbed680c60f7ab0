package ast

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/guard"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// tableBody reads what follows the name in CREATE TABLE.
func (p *parser) tableBody(c creation) Statement {
	switch {
	case p.Sees("like") || p.Sees("(", "like"):
		return p.tableLike(c)
	case p.Sees("as") || p.Sees("select") || p.Peek().OpensQuery:
		return p.tableAs(c, nil)
	case p.postgresLike && p.Sees("(") && p.Token(int(p.Peek().Closer)+1).Is("as"):
		return p.tableAs(c, p.optionalNames())
	case p.has(feature.PartitionTables) && p.Accept("partition", "of"):
		stopIf(c.optional, "a partition with options")
		return p.partition(&Partition{Name: c.name, Parent: p.name(), Temporary: c.temporary})
	}
	stopIf(p.hasQuery(p.At), "CREATE TABLE AS with columns or options")
	stopIf(p.Sees("(", ")") && p.has(feature.TablesWithoutColumns), "a table without columns")
	t := &CreateTable{Name: c.name, Temporary: c.temporary, IfNotExists: c.optional}
	columns := p.tableElements(t)
	defaults := p.tableOptions(t)
	if p.has(feature.TableCollations) && !c.optional {
		p.setTextDefaults(t.Name, defaults)
	}
	for _, c := range columns {
		if c.Extra == autoIncrement {
			c.Start = defaults.Start
		}
		t.Columns = append(t.Columns, p.finished(c, defaults))
	}
	// This is the order in which they are printed.
	slices.SortStableFunc(t.ForeignKeys, func(a, b ForeignKey) int { return rank(!a.Inline) - rank(!b.Inline) })
	return t
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// tableElements returns a table's columns, and adds its constraints to t.
func (p *parser) tableElements(t *CreateTable) (columns []columnDraft) {
	declared := map[string]bool{}
	start := p.Peek()
	p.Expect("(")
	for more := true; more; more = p.Accept(",") && (!p.has(feature.TrailingCommas) || !p.Sees(")")) {
		if p.tableConstraint(t) {
			continue
		}
		at := p.Peek()
		c := p.column(t)
		if declared[c.Name] {
			p.FailAt(int(at.Start), "table %s has two columns named %s", t.Name, c.Name)
		}
		declared[c.Name] = true
		columns = append(columns, c)
	}
	p.Expect(")")
	stopIf(p.Sees("inherits"), "INHERITS in a table's options") // whose columns and keys may be a parent's
	if len(columns) == 0 {
		p.FailAt(int(start.Start), "table %s has no columns", t.Name)
	}
	var keyed []string
	for _, key := range t.Keys {
		for _, part := range key.Parts {
			if part.Expr == nil {
				keyed = append(keyed, part.Column)
			}
		}
	}
	for _, key := range t.ForeignKeys {
		keyed = append(keyed, key.Columns...)
	}
	for _, name := range keyed {
		if !declared[name] {
			p.FailAt(int(start.Start), "a key of table %s names %s, which is not one of its columns", t.Name, name)
		}
	}
	return columns
}

// tableOptions sets t.Options, and returns the defaults for its columns.
func (p *parser) tableOptions(t *CreateTable) (defaults columnDraft) {
	var kept []string
	var last string
	for p.Peek().Kind != lex.End {
		p.Accept("default")
		switch option, start := p.Peek(), p.At; {
		case p.has(feature.RowIDKeys) && p.Accept("without", "rowid"):
			kept = append(kept, "WITHOUT ROWID")
		case p.has(feature.StrictTables) && p.Accept("strict"):
			kept = append(kept, "STRICT")
		case p.textAttribute(&defaults), p.acceptComment(), p.Accept("on", "commit", "preserve", "rows"), p.Accept("without", "oids"):
		case p.Accept("engine"):
			p.Accept("=")
			engine := guard.StorageEngine(p.Next().Text)
			stopIf(engine == "", "this storage engine")
			if kept = nil; engine != "InnoDB" {
				kept = []string{"ENGINE=" + engine}
			}
		case p.Accept("auto_increment"):
			p.Accept("=")
			defaults.Start = p.counterOption()
		case p.has(feature.PartitionClause) && p.Sees("partition", "by"):
			for p.Peek().Kind != lex.End && (!guard.Starts(p.Peek()) || p.Sees("(")) {
				p.skip()
			}
			last = p.keptText(start)
		case p.has(feature.PartitionTables) && p.Sees("partition", "by"):
			t.PartitionBy = p.partitioning()
		case p.has(feature.StorageParameters) && p.Sees("with", "("):
			p.Next()
			p.storageParameters()
			last = p.keptText(start)
		case option.In(harmlessOptions):
			p.Next()
			p.optionValue()
		default:
			p.requireEnd("a table's options")
			p.ExpectEnd()
		}
		p.Accept(",")
	}
	slices.SortFunc(kept, func(a, b string) int { return cmp.Compare(b, a) })
	t.Options = strings.TrimSpace(strings.Join(slices.Compact(kept), ", ") + " " + last)
	return defaults
}

// smallNumber reads a whole number that is not negative and fits 32 bits.
func (p *parser) smallNumber() int {
	t := p.Next()
	n, err := strconv.ParseInt(t.Text, 10, 32)
	stopIf(t.Kind != lex.Number || err != nil, "an option with this number")
	return int(n)
}

// counterOption reads the start or the step of a numbering, as a Column holds it.
func (p *parser) counterOption() int {
	n := p.smallNumber()
	stopIf(n == 0 && !p.has(feature.AutoIncrementColumns), "a numbering with 0")
	if n == 1 {
		return 0
	}
	return n
}

func (p *parser) partitioning() Partitioning {
	p.Expect("partition")
	p.Expect("by")
	by := Partitioning{Method: lex.Upper(p.Peek().Text)}
	if !p.AcceptAny("range", "list", "hash") {
		p.Expected("RANGE, LIST or HASH")
	}
	by.Keys = enclosedList(p, func() *Expr {
		part := p.indexPart()
		stopIf(part.Class != "" || part.Desc || part.Nulls != "", "a partition key with options")
		return cmp.Or(part.Expr, Col("", part.Column))
	})
	return by
}

// partition reads a partition's bound, and how it is partitioned itself.
func (p *parser) partition(s *Partition) Statement {
	bound := func() *Expr {
		if word := p.Peek(); p.AcceptAny("minvalue", "maxvalue") {
			return Verbatim(lex.Upper(word.Text))
		}
		return p.keptExpr()
	}
	switch {
	case p.Accept("default"):
	case p.Accept("for", "values", "in"):
		s.In = enclosedList(p, bound)
	case p.Accept("for", "values", "from"):
		s.From = enclosedList(p, bound)
		p.Expect("to")
		s.To = enclosedList(p, bound)
	case p.Accept("for", "values", "with", "(", "modulus"):
		s.Modulus = p.smallNumber()
		stopIf(s.Modulus == 0 || !p.Accept(",", "remainder"), "this bound of a partition")
		s.Remainder = p.smallNumber()
		p.Expect(")")
	default:
		panic(notModelled("a partition with constraints of its own"))
	}
	if !s.Attach && p.Sees("partition") {
		s.PartitionBy = p.partitioning()
	}
	stopIf(p.Sees("with"), "a partition with options")
	p.requireEnd("a partition")
	return s
}
