package ast

import (
	"cmp"
	"strings"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// columnDraft is a column whose type still waits for the table's defaults.
type columnDraft struct {
	Column
	charset string
	// binary is MySQL's attribute, which stands for the _bin collation of the character set (13.3.1).
	binary bool
}

// finished gives c the table's character set and collation, unless it has its own.
func (p *parser) finished(c, defaults columnDraft) Column {
	stopIf(c.binary && c.Type.Collation != "", unmodelledAttributes["binary"])
	if (c.Type.IsText() || c.Type.Kind == TypeEnum) && c.charset == "" && c.Type.Collation == "" {
		c.charset, c.Type.Collation = defaults.charset, defaults.Type.Collation
	}
	if c.binary {
		implied, _, _ := strings.Cut(c.Type.Collation, "_")
		stopIf(c.charset == "binary" || implied == "binary", unmodelledAttributes["binary"])
		c.Type.Collation = cmp.Or(implied, c.charset, "utf8mb4") + "_bin"
	}
	c.Type = p.withCharset(c.Type, c.charset)
	return c.Column
}

var unmodelledAttributes = map[string]string{
	"on": "ON CONFLICT in a definition", "binary": "the BINARY attribute", "invisible": "INVISIBLE", "using": "USING in a definition",
	"auto_random": "AUTO_RANDOM", "not": "NOT ENFORCED", "no": "NO INHERIT", "storage": "STORAGE", "compression": "COMPRESSION",
	"column_format": "COLUMN_FORMAT", "srid": "SRID", "generated": "this kind of generated column", "with": "WITH in a definition",
	"nulls": "NULLS in a column's key", "match": "MATCH in a foreign key",
}

var serialKinds = map[string]TypeKind{
	"smallserial": TypeSmallInt, "serial2": TypeSmallInt, "serial": TypeInt, "serial4": TypeInt, "bigserial": TypeBigInt, "serial8": TypeBigInt,
}

// column reads a column's definition, and adds its constraints to t.
func (p *parser) column(t *CreateTable) columnDraft {
	c := columnDraft{Column: Column{Name: p.name()}}
	parts := []IndexPart{{Column: c.Name}}
	switch kind := serialKinds[p.Peek().Text]; {
	case p.has(feature.SerialIsUniqueBigint) && p.Accept("serial"):
		c.Type, c.NotNull, c.Extra = Type{Kind: TypeBigInt, Unsigned: true}, true, autoIncrement
		t.Keys = append(t.Keys, Index{Unique: true, Parts: parts})
	case p.has(feature.SerialTypes) && kind != TypeNone:
		p.Next()
		c.Type, c.Extra = Type{Kind: kind}, Serial
	case p.has(feature.UntypedGeneratedColumns) && (p.Sees("as") || p.Sees("generated")):
	case !p.has(feature.FreeTypeNames) || p.seesTypeWord():
		c.Type = p.dataType()
	}
	for {
		var name string
		if p.Accept("constraint") && p.seesName() {
			name = p.name()
		}
		if !p.columnAttribute(&c) && !p.columnConstraint(t, &c, name) {
			p.stopAt(unmodelledAttributes)
			return c
		}
	}
}

func (p *parser) columnAttribute(c *columnDraft) bool {
	switch {
	case p.textAttribute(c), p.acceptComment(), p.Accept("visible"):
	case p.has(feature.InvisibleColumns) && p.Accept("invisible"):
		c.Invisible = true
	case p.has(feature.TableCollations) && (c.Type.IsText() || c.Type.Kind == TypeEnum) && p.Accept("binary"):
		c.binary = true
	case p.Accept("null"): // only in MySQL does it undo a NOT NULL
		c.NotNull = c.NotNull && !p.has(feature.LastNullWins)
	case p.Accept("not", "null"):
		c.NotNull = true
	case p.Accept("default"):
		c.Default = p.defaultValue()
	case p.has(feature.OnUpdateColumns) && p.Accept("on", "update"):
		c.OnUpdate = p.defaultValue()
	case p.has(feature.AutoIncrementColumns) && p.Accept("auto_increment"):
		c.Extra = autoIncrement
	case c.Extra == "" && p.identity(&c.Column):
	case p.Accept("generated", "always", "as"), p.Accept("as"):
		stopIf(!p.Sees("("), unmodelledAttributes["generated"])
		c.Generated = enclosed(p, p.keptExpr)
		if c.Stored = p.AcceptAny("stored", "persistent"); !c.Stored {
			p.Accept("virtual")
		}
	default:
		return false
	}
	return true
}

func (p *parser) columnConstraint(t *CreateTable, c *columnDraft, name string) bool {
	key := Index{Parts: []IndexPart{{Column: c.Name}}}
	if p.has(feature.NamedColumnKeys) {
		key.Constraint = name
	}
	switch {
	case p.check(t, name):
		return true
	case p.Sees("references"):
		if p.has(feature.OptionalInlineKeys) {
			name = ""
		}
		t.ForeignKeys = append(t.ForeignKeys, p.references(ForeignKey{Name: name, Columns: []string{c.Name}, Inline: p.has(feature.OptionalInlineKeys)}))
		return true
	case p.Accept("primary", "key"), p.has(feature.KeyKeyword) && p.Accept("key"):
		stopIf(p.Sees("desc"), "PRIMARY KEY DESC") // which SQLite does not make a rowid
		p.Accept("asc")
		if key.Primary = true; p.has(feature.RowIDKeys) && p.Accept("autoincrement") {
			// It is valid only after PRIMARY KEY, which the printer inlines if it is first.
			c.Extra, t.Keys = "AUTOINCREMENT", append([]Index{key}, t.Keys...)
			return true
		}
	case p.Accept("unique"):
		p.Accept("key")
		key.Unique = true
	default:
		return false
	}
	start := p.At
	stopIf(p.has(feature.DetachedDeferrable) && p.timing(), "DEFERRABLE after a key") // which is about the last foreign key
	for p.timing() || p.AcceptAny("clustered", "nonclustered") {                      //nolint:revive // the condition does the work
	}
	key.Options = p.keptText(start)
	t.Keys = append(t.Keys, key)
	return true
}

// identity reads PostgreSQL's GENERATED … AS IDENTITY, if that comes next.
func (p *parser) identity(c *Column) bool {
	switch {
	case p.has(feature.IdentityColumns) && p.Accept("generated", "always", "as", "identity"):
		c.Extra = IdentityAlways
	case p.has(feature.IdentityColumns) && p.Accept("generated", "by", "default", "as", "identity"):
		c.Extra = IdentityByDefault
	default:
		return false
	}
	for open := p.Accept("("); open && !p.Accept(")"); {
		switch {
		case p.Accept("start", "with"), p.Accept("start"):
			c.Start = p.counterOption()
		case p.Accept("increment", "by"), p.Accept("increment"):
			c.Step = p.counterOption()
		case p.Accept("sequence", "name"):
			p.name()
		default:
			stopIf(!p.Accept("no", "minvalue") && !p.Accept("no", "maxvalue") && !p.Accept("no", "cycle") &&
				(!p.Accept("cache") || p.smallNumber() == 0), "this option of an identity column")
		}
	}
	return true
}

// afterDefaults are the words that end a default.
var afterDefaults = lex.Words(`not null primary unique key check references constraint collate comment on generated
	auto_increment first after visible invisible default as`)

// defaultValue leaves a COLLATE or NOT NULL that follows to the column.
func (p *parser) defaultValue() *Expr {
	return p.exprOrText(func() *Expr {
		start, bare := p.At, !p.Sees("(")
		e := p.unary()
		if p.Peek().Kind == lex.Symbol && p.levels[p.Peek().Text] != 0 {
			p.At = start
			e = p.exprAt(levelOther)
		}
		if bare && e.OrString() {
			return Lit(e.Value)
		}
		// Parentheses would give these another meaning.
		stopIf(bare && (e.Op == OpColumn || e.Op == OpCall && p.has(feature.CallAsDefaultNeedsParentheses)), "this default")
		return e
	}, afterDefaults)
}

// textAttribute reads COLLATE or CHARACTER SET, if one comes next.
func (p *parser) textAttribute(c *columnDraft) bool {
	switch {
	case p.Accept("collate"):
		p.Accept("=")
		c.Type.Collation = p.collationName()
	case p.has(feature.CharacterSets) && (p.Accept("character", "set") || p.Accept("charset")):
		p.Accept("=")
		c.charset = p.collationName()
	default:
		return false
	}
	return true
}

func (p *parser) acceptComment() bool {
	if !p.Accept("comment") {
		return false
	}
	if p.Accept("="); p.Peek().Kind != lex.String {
		p.Expected("a string")
	}
	p.Next()
	return true
}
