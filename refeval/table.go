package refeval

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
)

type table struct {
	def     *ast.CreateTable
	columns []*column
	notNull []bool
	rows    []ast.Row
	keys    []*uniqueKey
	// primaryKey has the positions of the key's columns.
	primaryKey []int
	// gaps is set once an engine may have used up numbers that no row has.
	gaps bool
	// unknown says why the rows are not known, if they are not.
	unknown error
}

// uniqueKey enforces a primary key or a unique index.
type uniqueKey struct {
	// of returns a row's key, or "" for a row that the index leaves out.
	of   func(ast.Row) string
	seen map[string]bool
}

func (db *Database) newTable(def *ast.CreateTable) *table {
	s := dialects[db.dialect]
	t := &table{def: def}
	for i, c := range def.Columns {
		if t.position(c.Name) != i {
			panic(invalid("table %s has two columns %s", def.Name, c.Name))
		}
		t.columns = append(t.columns, &column{typ: s.declared(c.Type), name: c.Name})
		t.notNull = append(t.notNull, c.NotNull)
	}
	for _, key := range def.Keys {
		t.addIndex(db, key)
		for _, part := range key.Parts {
			if key.Primary {
				t.primaryKey = append(t.primaryKey, t.position(part.Column))
			}
			if key.Primary && (!s.dialectTraits().nullableKeys || t.isRowID(key) || def.Options != "") {
				t.notNull[t.position(part.Column)] = true
			}
		}
	}
	return t
}

// isRowID reports whether a primary key is SQLite's INTEGER PRIMARY KEY.
func (t *table) isRowID(key ast.Index) bool {
	return len(key.Parts) == 1 && strings.EqualFold(t.def.Columns[t.position(key.Parts[0].Column)].Type.Name, "INTEGER")
}

func (t *table) position(name string) int {
	i := slices.IndexFunc(t.def.Columns, func(c ast.Column) bool { return c.Name == name })
	if i < 0 {
		panic(invalid("table %s has no column %s", t.def.Name, name))
	}
	return i
}

func (t *table) relation() *relation {
	return &relation{columns: t.columns, stored: true, primaryKey: t.primaryKey, rows: func(*env) []ast.Row {
		if t.unknown != nil {
			panic(stop{t.unknown})
		}
		return t.rows
	}}
}

// addIndex checks an index. Only a unique one has any effect on the tables.
func (t *table) addIndex(db *Database, index ast.Index) {
	positions := make([]int, len(index.Parts))
	for i, part := range index.Parts {
		positions[i] = t.position(part.Column)
	}
	covers := func(*env) truth { return yes }
	if index.Where != nil {
		b := db.binder()
		covers = b.condition(index.Where, &scope{fields: b.input(t.relation(), t.def.Name, 0).fields})
	}
	if !index.Unique && !index.Primary {
		return
	}
	key := &uniqueKey{seen: map[string]bool{}, of: func(row ast.Row) string {
		var key []byte
		for i, at := range positions {
			v := row[at]
			if v.IsNull() || covers(&env{row: row}) != yes {
				return ""
			}
			key = t.columns[at].appendKey(key, prefix(v, index.Parts[i].Prefix))
		}
		return string(key)
	}}
	maps.Copy(key.seen, key.admit(t, t.rows))
	t.keys = append(t.keys, key)
}

func prefix(v ast.Value, n int) ast.Value {
	if n > 0 && v.Kind() == ast.KindBytes {
		return ast.Bytes(v.Str()[:min(n, len(v.Str()))])
	}
	if chars := []rune(v.Str()); n > 0 && len(chars) > n {
		return ast.Text(string(chars[:n]))
	}
	return v
}

// admit returns the keys of rows, if none is taken.
func (k *uniqueKey) admit(t *table, rows []ast.Row) map[string]bool {
	fresh := map[string]bool{}
	for _, row := range rows {
		if key := k.of(row); key != "" {
			if k.seen[key] || fresh[key] {
				panic(invalid("duplicate key in table %s", t.def.Name))
			}
			fresh[key] = true
		}
	}
	return fresh
}

func (t *table) insert(db *Database, s *ast.Insert) {
	err := catch(func() {
		rows := t.newRows(db.binder(), s)
		fresh := make([]map[string]bool, len(t.keys))
		for i, key := range t.keys {
			fresh[i] = key.admit(t, rows)
		}
		for i, key := range t.keys {
			maps.Copy(key.seen, fresh[i])
		}
		t.rows = append(t.rows, rows...)
	})
	t.gaps = t.gaps || err != nil
	if unknown, ok := errors.AsType[*Unknown](err); ok {
		if unknown.Reason == reasonOverflow {
			panic(invalid("a value is out of range for its column in table %s", t.def.Name))
		}
		t.unknown = err
	}
	if err != nil {
		panic(stop{err})
	}
}

func (t *table) newRows(b *binder, s *ast.Insert) []ast.Row {
	// given[i] is where an inserted row has column i, or -1.
	given := make([]int, len(t.columns))
	width := len(given)
	for i, c := range t.columns {
		if given[i] = i; s.Columns != nil {
			given[i], width = slices.Index(s.Columns, c.name), len(s.Columns)
		}
	}
	for _, name := range s.Columns {
		t.position(name)
	}

	rows := make([]ast.Row, len(s.Rows))
	for n, values := range s.Rows {
		if len(values) != width {
			panic(invalid("%d values for %d columns of table %s", len(values), width, t.def.Name))
		}
		rows[n] = make(ast.Row, len(t.columns))
		for i, c := range t.def.Columns {
			e := c.Default
			if given[i] >= 0 {
				e = values[given[i]]
			}
			rows[n][i] = t.stored(b, i, e)
		}
	}
	for i := range t.columns {
		if t.isCounter(b, i) {
			t.number(rows, i)
		}
	}
	return rows
}

// isCounter reports whether the engine numbers the rows that lack column i.
func (t *table) isCounter(b *binder, i int) bool {
	return t.def.Columns[i].Extra != "" || b.dynamic && slices.ContainsFunc(t.def.Keys, func(k ast.Index) bool {
		return k.Primary && t.isRowID(k) && t.position(k.Parts[0].Column) == i
	})
}

// number gives rows that lack column i one more than its greatest value (MySQL
// 5.6.9, "SQLite Autoincrement"). A statement that gives some of its rows a
// number may use up more (MySQL 17.6.1.6).
func (t *table) number(rows []ast.Row, i int) {
	lacks := func(row ast.Row) bool { return row[i].IsNull() }
	if !slices.ContainsFunc(rows, lacks) {
		return
	}
	last := ast.Int(0)
	for _, row := range t.rows {
		if compareValues(row[i], last) > 0 {
			last = row[i]
		}
		t.gaps = t.gaps || isNegative(row[i])
	}
	for _, row := range rows {
		if t.gaps || !lacks(row) || last.Kind() != ast.KindInt || last.Int() >= math.MaxInt32 {
			panic(unmodelled("a value that the engine chooses"))
		}
		last = ast.Int(last.Int() + 1)
		if row[i] = last; t.columns[i].IsNumeric() {
			row[i] = toNumeric(last, t.columns[i].typ)
		}
	}
}

// stored is what column i holds when it is given e, which may be nil. It is NULL
// where the engine is to number the row.
func (t *table) stored(b *binder, i int, e *ast.Expr) (v ast.Value) {
	c := t.def.Columns[i]
	if e != nil {
		x := b.expr(e, &scope{})
		if v = x.eval(&env{}); !v.IsNull() {
			v = b.store(x.typ, t.columns[i].typ)(v)
		}
	}
	switch counter := t.isCounter(b, i); {
	case counter && (v.IsNull() || !b.dynamic && v.IsNumber() && isZero(v)):
		return ast.Null
	case counter && b.dynamic && v.Kind() != ast.KindInt:
		panic(invalid("column %s of table %s takes only integers", c.Name, t.def.Name))
	case t.notNull[i] && v.IsNull():
		panic(invalid("NULL in column %s of table %s", c.Name, t.def.Name))
	}
	return v
}

func (t *table) load(db *Database, rows []ast.Row, textCells bool) {
	s := dialects[db.dialect]
	model := &Result{Rows: t.rows, columns: t.columns, traits: s.dialectTraits()}
	if t.unknown == nil && model.Matches(rows, textCells) {
		return
	}
	t.rows, t.unknown, t.keys, t.gaps = nil, nil, nil, true
	for _, row := range rows {
		if len(row) != len(t.columns) {
			panic(invalid("table %s came back with %d columns, not %d", t.def.Name, len(row), len(t.columns)))
		}
		row = slices.Clone(row)
		for i, c := range t.columns {
			row[i] = c.received(row[i], s.dialectTraits().dynamic)
			switch {
			case textCells && s.dialectTraits().dynamic:
				t.unknown = unmodelled("storage classes behind a text protocol").err
			case row[i].Kind() == ast.KindFloat:
				t.unknown = errors.Join(t.unknown, catch(func() { finite(row[i].Float()) }))
			}
		}
		t.rows = append(t.rows, row)
	}
	if unknown, ok := errors.AsType[*Unknown](t.unknown); ok {
		t.unknown = unknown
	}
}
