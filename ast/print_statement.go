package ast

import (
	"cmp"
	"slices"
)

// Statement prints s on one line, without a closing semicolon.
func (d Dialect) Statement(s Statement) string {
	p := d.printer()
	switch s := s.(type) {
	case *CreateTable:
		p.createTable(s)
	case *CreateIndex:
		p.put("CREATE ")
		if s.Index.Unique {
			p.put("UNIQUE ")
		}
		p.put("INDEX ")
		p.ident(s.Index.Name)
		p.put(" ON ")
		p.ident(s.Table)
		p.indexParts(s.Index)
		p.clause(" WHERE ", s.Index.Where)
	case *CreateView:
		p.put("CREATE VIEW ")
		p.ident(s.Name)
		p.names(s.Columns)
		p.put(" AS ")
		p.query(s.Query)
	case *Insert:
		p.put("INSERT INTO ")
		p.ident(s.Table)
		p.names(s.Columns)
		p.put(" VALUES ")
		p.commas(len(s.Rows), func(i int) { p.parenthesised(s.Rows[i]...) })
	case *Drop:
		if s.View {
			p.put("DROP VIEW IF EXISTS ")
		} else {
			p.put("DROP TABLE IF EXISTS ")
		}
		p.ident(s.Name)
	case *Analyze:
		p.put(p.analyze, " ")
		p.ident(s.Table)
	case *Set:
		return s.SQL
	case *Raw:
		return s.SQL
	case *QueryStatement:
		if s.Query == nil {
			return s.SQL
		}
		p.query(s.Query)
	}
	return p.String()
}

// Type prints t as a column's type.
func (d Dialect) Type(t Type) string {
	p := d.printer()
	p.columnType(t)
	return p.String()
}

func (p *printer) createTable(t *CreateTable) {
	// A primary key of one plain column is written with that column.
	inline := slices.IndexFunc(t.Keys, func(k Index) bool {
		return k.Primary && len(k.Parts) == 1 && k.Parts[0] == IndexPart{Column: k.Parts[0].Column}
	})
	p.put("CREATE TABLE ")
	p.ident(t.Name)
	p.put("(")
	p.commas(len(t.Columns), func(i int) {
		c := t.Columns[i]
		p.columnDefinition(c, inline == 0 && t.Keys[0].Parts[0].Column == c.Name)
	})
	for i, key := range t.Keys {
		if i != 0 || inline != 0 {
			p.put(", ")
			p.key(key)
		}
	}
	for _, check := range t.Checks {
		p.put(", CHECK ")
		p.parenthesised(check)
	}
	p.put(")")
	if t.Options != "" {
		p.put(" ", t.Options)
	}
}

func (p *printer) columnDefinition(c Column, primary bool) {
	p.ident(c.Name)
	if c.Type.Kind != TypeNone || c.Type.Name != "" {
		p.put(" ")
	}
	p.columnType(c.Type)
	if c.NotNull {
		p.put(" NOT NULL")
	}
	if c.Default != nil {
		p.put(" DEFAULT ")
		if c.Default.Op == OpLiteral {
			p.expr(c.Default)
		} else {
			p.parenthesised(c.Default)
		}
	}
	if primary {
		p.put(" PRIMARY KEY")
	}
	if c.Extra != "" {
		p.put(" ", c.Extra)
	}
}

func (p *printer) key(k Index) {
	switch {
	case k.Primary:
		p.put("PRIMARY KEY")
	case k.Unique:
		p.put("UNIQUE")
	default:
		p.put("KEY")
	}
	if k.Name != "" && !k.Primary && p.quote == "`" { // only MySQL names a key here
		p.put(" ")
		p.ident(k.Name)
	}
	p.indexParts(k)
}

func (p *printer) indexParts(index Index) {
	p.put("(")
	p.commas(len(index.Parts), func(i int) {
		part := index.Parts[i]
		p.ident(part.Column)
		if part.Prefix > 0 {
			p.put("(")
			p.number(part.Prefix)
			p.put(")")
		}
		if part.Desc {
			p.put(" DESC")
		}
	})
	p.put(")")
}

func (p *printer) columnType(t Type) {
	p.typeName(t)
	if t.Collation != "" {
		p.collate(t.Collation)
	}
}

func (p *printer) castType(t Type) {
	if p.castName != nil && t.Name == "" {
		if name := p.castName(t); name != "" {
			p.put(name)
			return
		}
	}
	p.typeName(t)
}

func (p *printer) typeName(t Type) {
	if t.Name != "" {
		p.put(t.Name)
		return
	}
	name := &printer{syntax: p.syntax}
	name.put(cmp.Or(p.typeNames[t.Kind], standardNames[t.Kind]))
	switch {
	case t.Kind == TypeEnum:
		name.put("(")
		name.commas(len(t.Members), func(i int) { name.text(t.Members[i]) })
		name.put(")")
	case t.Length > 0:
		name.put("(")
		name.number(t.Length)
		if t.Kind == TypeDecimal {
			name.put(",")
			name.number(t.Scale)
		}
		name.put(")")
	}
	if t.Unsigned {
		p.put(p.unsigned(name.String()))
	} else {
		p.put(name.String())
	}
	if t.Zerofill {
		p.put(" ZEROFILL")
	}
}
