package gen

import (
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
)

// This file has what the grammar learns from someone else's SQL: its constants, and its types beside the grammar's own.

// foreign is what a setup and its queries say of the values that are worth drawing.
type foreign struct {
	constants []ast.Value
	// compared has for a column's name the constants that it is compared with, and members those of each enumerated type.
	compared map[string][]ast.Value
	members  map[string][]string
}

var (
	createsEnum = regexp.MustCompile(`(?is)^CREATE TYPE ("[^"]*"|\S+) AS ENUM\s*\((.*)\)`)
	member      = regexp.MustCompile(`'((?:[^']|'')*)'`)
)

func newForeign(setup []ast.Statement, queries []ast.Query) *foreign {
	f := &foreign{compared: map[string][]ast.Value{}, members: map[string][]string{}}
	for _, s := range setup {
		if raw, ok := s.(*ast.Raw); ok && createsEnum.MatchString(raw.SQL) {
			m := createsEnum.FindStringSubmatch(raw.SQL)
			for _, text := range member.FindAllStringSubmatch(m[2], -1) {
				f.members[bareType(m[1])] = append(f.members[bareType(m[1])], strings.ReplaceAll(text[1], "''", "'"))
			}
		}
		f.read(ast.Nodes[*ast.Expr](s))
	}
	for _, q := range queries {
		f.read(ast.Nodes[*ast.Expr](q))
	}
	return f
}

func bareType(name string) string { return strings.ToUpper(strings.Trim(name, `"`)) }

func (f *foreign) read(exprs iter.Seq[*ast.Expr]) {
	for e := range exprs {
		if e.Op == ast.OpLiteral && !e.Value.IsNull() {
			f.constants = append(f.constants, e.Value)
		}
		at := slices.IndexFunc(e.Args, func(arg *ast.Expr) bool { return arg.Op == ast.OpColumn })
		if at < 0 || !e.Op.IsComparison() && (e.Op < ast.OpBetween || e.Op > ast.OpLike) {
			continue
		}
		for _, arg := range e.Args {
			for arg.Op == ast.OpCast || arg.Op == ast.OpParameter {
				arg = arg.Args[0]
			}
			values := []ast.Value{arg.Value}
			switch v := arg.Value; {
			case arg.Op != ast.OpLiteral || v.IsNull():
				continue
			case e.Op == ast.OpLike:
				values[0] = ast.Text(strings.NewReplacer("%", "", "_", "a").Replace(v.Str()))
			case v.Kind() == ast.KindInt && e.Op != ast.OpEq && e.Op != ast.OpIn && v.Int() > math.MinInt64 && v.Int() < math.MaxInt64:
				values = append(values, ast.Int(v.Int()-1), ast.Int(v.Int()+1))
			}
			f.compared[e.Args[at].Name] = append(f.compared[e.Args[at].Name], values...)
		}
	}
}

// hints returns the constants that a column is compared with, and that look like its values. f may be nil.
func (f *foreign) hints(c ast.Column) []ast.Value {
	if f == nil {
		return nil
	}
	return filter(each(f.compared[c.Name], written), func(v ast.Value) bool {
		class, known := literalClasses[v.Kind()]
		return known && (class == classOf(c.Type) || c.Type.Kind == ast.TypeNone) || c.Type.IsTime() && isoTime.MatchString(v.Str())
	})
}

var isoTime = regexp.MustCompile(`^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d)?$`)

// written returns a stored value as INSERT takes it.
func written(v ast.Value) ast.Value {
	if v.Kind() == ast.KindTime || v.Kind() == ast.KindOther {
		return ast.Text(v.Str())
	}
	return v
}

// sampleTexts has some values for the types that applications often have, by the start of their names.
var sampleTexts = []struct {
	name   *regexp.Regexp
	values []string
}{
	{regexp.MustCompile(`^UUID$`), each(positions(6), func(n int) string { return numbered("a0000000-0000-0000-0000-00000000000", n) })},
	{regexp.MustCompile(`^TIMESTAMP[^[]*$`), []string{"2020-01-01 00:00:00", "2020-01-02 12:30:00", "1999-12-31 23:59:59", "2024-02-29 00:00:00"}},
	{regexp.MustCompile(`^TIME(\(\d\))?$`), []string{"00:00:00", "12:30:00", "23:59:59"}},
	{regexp.MustCompile(`^INTERVAL$`), []string{"1 day", "24 hours", "1 month", "90 minutes"}},
	{regexp.MustCompile(`^JSONB?$`), []string{"{}", `{"a": 1}`, `{"a": 2, "b": null}`, "[1]"}},
	{regexp.MustCompile(`^(INET|CIDR)$`), []string{"10.0.0.0/8", "10.1.0.0/16", "192.168.0.1/32"}},
	{regexp.MustCompile(`^CITEXT$`), []string{"a", "A", "b"}},
	{regexp.MustCompile(`^(TEXT|VARCHAR|CHARACTER VARYING|INT|INTEGER|BIGINT)(\(\d+\))?\[\]$`), []string{"{}", "{1}", "{1,2}"}},
}

// samples returns some values of a type that is none of the grammar's, or nil.
func (db *Database) samples(t ast.Type) []ast.Value {
	if db.foreign == nil || classOf(t) != opaque {
		return nil
	}
	texts := db.foreign.members[bareType(t.Name)]
	for _, s := range sampleTexts {
		if texts == nil && s.name.MatchString(strings.ToUpper(t.Name)) {
			texts = s.values
		}
	}
	if db.dialect.bracketLists && strings.HasSuffix(t.Name, "[]") {
		texts = each(texts, strings.NewReplacer("{", "[", "}", "]").Replace)
	}
	return each(texts, ast.Text)
}

// nativeTypes are those that the evaluator knows without an engine.
var nativeTypes = regexp.MustCompile(`(?i)^(UUID|TIMESTAMP[^[]*)$`)

// modelled returns s for the generator's own model, which has no engine to ask. A type that would need one is text there, so
// the model can tell whether a query is likely to have rows, and no more.
func (db *Database) modelled(s ast.Statement) ast.Statement {
	def, ok := s.(*ast.CreateTable)
	if !ok || db.foreign == nil {
		return s
	}
	def = new(*def)
	def.Columns = slices.Clone(def.Columns)
	for i, c := range def.Columns {
		if c.Type.Kind == ast.TypeOther && !nativeTypes.MatchString(c.Type.Name) {
			def.Columns[i], db.approximate = ast.Column{Name: c.Name, Type: ast.Type{Kind: ast.TypeText}, NotNull: c.NotNull && db.samples(c.Type) != nil}, true
		}
	}
	return def
}

// uncomparable are the types that lack equality.
var uncomparable = regexp.MustCompile(`(?i)^JSON$`)

// otherTerm tests a column of a type that is none of the grammar's. It is nil if the scope has none.
func (g *grammar) otherTerm(s scope) *ast.Expr {
	it := g.anyItemWith(s, func(it *item) bool { return it.others != nil })
	if it == nil {
		return nil
	}
	c := pick(g.leaf, it.others)
	x, y := ast.Col(it.label, c.Name), ast.Lit(pick(g.leaf, g.samples(c.Type)))
	if g.maybe(sometimes) || uncomparable.MatchString(c.Type.Name) {
		return g.negated(isNull(x), usually)
	}
	for _, partner := range shuffled(g.leaf, slices.Concat(s.other, s.own)) {
		if alike := filter(partner.others, func(d ast.Column) bool { return d.Type.Name == c.Type.Name }); alike != nil && partner != it {
			return g.compare(x, ast.Col(partner.label, pick(g.leaf, alike).Name))
		}
	}
	return g.compare(x, y)
}
