package dump

import (
	"slices"

	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// schema is as much of the definitions as the reading of rows needs.
type schema struct {
	tables  map[string]*table
	domains map[string]domain
	// extended has the names of the types that extensions would bring.
	extended map[string]bool
	// live has the names of all that has been created.
	live map[string]bool
}

type table struct {
	columns []*column
	// definition is its item in a dump, and manual the same without AUTO_INCREMENT.
	definition, manual *item
}

type column struct {
	name string
	// kind is the first word of its type, or "" for an array.
	kind      string
	generated bool
	// from and to are the range of its tokens in CREATE TABLE; auto is the index of AUTO_INCREMENT there, or 0.
	from, to, auto int
	// filler names a default that was left out.
	filler string
}

// domain is PostgreSQL's: a column gets its base type.
type domain struct{ kind, base, filler string }

func (t *table) column(name string) *column {
	if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.name == name }); i >= 0 {
		return t.columns[i]
	}
	return nil
}

var (
	constraintStarts = lex.Words("constraint primary unique foreign check like")
	mysqlKeyStarts   = lex.Words("key index fulltext spatial period")
	binaryKinds      = lex.Words(`binary varbinary blob tinyblob mediumblob longblob bit vector geometry point linestring polygon
		multipoint multilinestring multipolygon geometrycollection geomcollection`)
)

func (r *reader) isCreateTable() bool { return r.Sees("create") && r.ObjectKind().Is("table") }

func (r *reader) readTable(n names) *table {
	t := &table{}
	if open := r.Token(n.afterSubject); !open.Is("(") || open.OpensQuery || r.seesAnywhere("inherits") {
		return t
	}
	for _, e := range r.elements(n.afterSubject) {
		if first := r.Tokens[e[0]]; !first.IsName() || first.In(constraintStarts) || feature.Has(r.dialect, feature.KeyKeyword) && first.In(mysqlKeyStarts) {
			continue
		}
		c := &column{name: r.name(e[0]), kind: r.name(r.chain(e[0] + 1)), from: e[0], to: e[1]}
		for i := c.from + 1; i < c.to; i = max(i, int(r.Tokens[i].Closer)) + 1 {
			switch t := r.Tokens[i]; {
			case t.Is("as") && r.Token(i+1).Is("("):
				c.generated = true
			case t.Is("auto_increment"), t.Is("autoincrement"):
				c.auto = i
			case t.Is("["):
				c.kind = ""
			case t.Is("binary") && r.Token(i-1).Is("set"):
				c.kind = "binary"
			}
		}
		t.columns = append(t.columns, c)
	}
	return t
}

// givenColumns returns the columns for which INSERT or COPY has values. One that is not known is nil.
func (r *reader) givenColumns(n names, t *table) (given []*column) {
	if open := r.Token(n.afterSubject); !open.Is("(") || open.OpensQuery {
		return t.columns
	}
	for _, e := range r.elements(n.afterSubject) {
		given = append(given, t.column(r.name(e[0])))
	}
	return given
}

var defaultEnds = lex.Words("not null constraint primary unique references check collate")

// tidyColumns gives a pg_dump table the base types of its domains, and takes away
// the defaults that need a sequence or a function of the dump.
func (r *reader) tidyColumns(t *table) {
	for _, c := range t.columns {
		if last := r.chain(c.from + 1); r.domains[r.name(last)].base != "" {
			d := r.domains[r.name(last)]
			r.drop(c.from+1, last)
			if r.put(last, d.base); c.kind != "" {
				c.kind, c.filler = d.kind, d.filler
			}
		}
		from := c.from + slices.IndexFunc(r.Tokens[c.from:c.to], func(t lex.Token) bool { return t.Is("default") })
		if from < c.from {
			continue
		}
		to := from + 1
		for to < c.to && (to == from+1 || !r.Tokens[to].In(defaultEnds)) {
			to = max(to, int(r.Tokens[to].Closer)) + 1
		}
		if r.needsOwnCode(from, to) {
			r.drop(from, to)
			c.filler = r.filler(c.name)
		}
	}
}

func (r *reader) filler(column string) string {
	return "the default of " + column + " (" + r.here() + ")"
}

// needsOwnCode looks for nextval and for qualified functions, which are not the engine's.
func (r *reader) needsOwnCode(from, to int) bool {
	for i := from; i < to; i++ {
		if r.Token(i+1).Is("(") && (r.name(i) == "nextval" || r.Token(i-1).Is(".")) {
			return true
		}
	}
	return false
}
