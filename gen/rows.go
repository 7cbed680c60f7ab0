package gen

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval"
)

const (
	// nullCells is the share of NULL in a column that may hold it.
	nullCells chance = 18
	// From manyRows on, a column has a value of its own in none, some or most of the rows, and a key in nearly all.
	manyRows            = 10
	serialInKeys chance = 97
	// paddingRows are fewer than would wake PostgreSQL's autovacuum, and their numbers start above all others.
	paddingRows, paddingFrom = 40, 100
)

// insertable returns the columns that the generator gives values. The others get their defaults.
func (db *Database) insertable(def *ast.CreateTable) []ast.Column {
	return filter(def.Columns, func(c ast.Column) bool {
		return c.Generated == nil && c.Extra != ast.IdentityAlways && (classOf(c.Type) != opaque || db.samples(c.Type) != nil)
	})
}

func (db *Database) insertion(def *ast.CreateTable, rows ...[]*ast.Expr) *ast.Insert {
	insert := &ast.Insert{Table: def.Name, Rows: rows}
	if columns := db.insertable(def); len(columns) < len(def.Columns) {
		insert.Columns = each(columns, func(c ast.Column) string { return c.Name })
	}
	return insert
}

// drawRows offers rows to the model's empty table, and returns those that it takes.
func (g *grammar) drawRows(def *ast.CreateTable, r *relation, want int) (rows [][]*ast.Expr) {
	cells := each(g.insertable(def), func(c ast.Column) func(int) ast.Value { return g.cells(c, r, want) })
	offers := 2 * want
	if g.foreign != nil {
		offers = patience * want
	}
	for n, undecided := 0, 0; n < offers && len(rows) < want && cells != nil && undecided <= len(rows)+1; n++ {
		row := each(cells, func(cell func(int) ast.Value) *ast.Expr { return ast.Lit(cell(n)) })
		if rows != nil && g.maybe(g.preset.repeatedRow) {
			row = pick(g, rows)
		}
		if err := g.model.Exec(g.insertion(def, row)); err == nil {
			rows = append(rows, row)
		} else if !refeval.IsInvalid(err) { // the model no longer knows the table's rows
			if g.foreign != nil { // where that may be so of every row
				undecided++
			}
			if g.replay(); rows != nil {
				_ = g.model.Exec(g.insertion(def, rows...)) // taken before
			}
		}
	}
	r.rows = len(rows)
	return rows
}

// cells returns what draws a column's value in the nth row.
func (g *grammar) cells(c ast.Column, r *relation, rows int) func(n int) ast.Value {
	serials := never
	if rows >= manyRows {
		serials = oneOf(g, never, sometimes, mostly)
		if slices.ContainsFunc(r.keys, func(key []int) bool { return key[0] == r.position(c.Name) }) || rows > smallRows && serials == never {
			serials = serialInKeys
		}
	}
	parents, hints, samples := g.parentValues(r, c.Name), g.foreign.hints(c), g.samples(c.Type)
	draw := func(n int) ast.Value {
		switch v, counts := serial(c.Type, n); {
		case counts && parents == nil && g.maybe(serials):
			return v
		case !c.NotNull && g.maybe(nullCells, "nulls"):
			return ast.Null
		case parents != nil:
			return written(pick(g, parents)[0])
		case hints != nil && g.maybe(usually):
			return pick(g, hints)
		case samples != nil:
			return pick(g, samples)
		}
		return g.storedValue(c.Type)
	}
	if c.Extra == "" || g.foreign == nil {
		return draw
	}
	return func(n int) ast.Value { // NULL or 0 would ask the engine for a number, which rows that refer to it could not know
		if v := draw(n); v.IsNumber() && v.Float() > 0 {
			return v
		}
		return ast.Int(int64(n + 1))
	}
}

// parentValues returns those that a foreign key allows in a column, or nil.
func (g *grammar) parentValues(r *relation, name string) []ast.Row {
	for _, key := range r.foreignKeys {
		if i := slices.Index(key.Columns, name); i >= 0 && i < len(key.ParentColumns) {
			q := &ast.Select{Items: []ast.Item{{Expr: ast.Col("", key.ParentColumns[i])}}, From: &ast.Table{Name: key.Parent}}
			if parent, err := g.model.Eval(q); err == nil && len(parent.Rows) > 0 {
				return parent.Rows
			}
		}
	}
	return nil
}

// load adds the statements that fill a table. Without statistics planners expect a large
// one, and so make other plans. Stale statistics are of one row, or of many more.
func (g *grammar) load(t *design, r *relation, rows [][]*ast.Expr) {
	insert := func(rows [][]*ast.Expr) {
		if len(rows) > 0 {
			g.Setup = append(g.Setup, g.insertion(t.CreateTable, rows...))
		}
	}
	if !g.maybe(t.schema.analyzed, "analyze") {
		insert(rows)
		return
	}
	analyze, stale := &ast.Analyze{Table: t.Name}, len(rows) > 1 && g.maybe(often, "stale-statistics")
	r.features = r.features.plus(g.used.within(setOf("analyze stale-statistics")))
	switch {
	case stale && g.integersOnly && t.rows < manyRows && t.partitionKey == nil && t.ForeignKeys == nil && g.maybe(usually):
		insert(slices.Concat(rows, g.padding(t, r)))
		gone := ast.Apply(ast.OpGe, ast.Col("", t.Columns[0].Name), integer(paddingFrom))
		g.Setup = append(g.Setup, analyze, &ast.Delete{Selection: ast.Selection{Table: &ast.Table{Name: t.Name}, Where: gone}})
		g.features = g.features.minus(setOf("rowid")) // a query that reads one row number needs those of all its tables
	case stale:
		insert(rows[:1])
		g.Setup = append(g.Setup, analyze)
		insert(rows[1:])
	default:
		insert(rows)
		g.Setup = append(g.Setup, analyze)
	}
}

// padding returns rows that are only there to be counted.
func (g *grammar) padding(t *design, r *relation) (rows [][]*ast.Expr) {
	kinds := oneOf(g, 2, 5, paddingRows)
	for n := range paddingRows {
		var row []*ast.Expr
		for i, c := range g.insertable(t.CreateTable) {
			v, counts := serial(c.Type, paddingFrom+n%kinds)
			if r.inKey(i) {
				if v, counts = serial(c.Type, paddingFrom+n); !counts {
					return nil
				}
			} else if !counts {
				v = g.storedValue(c.Type)
			}
			row = append(row, ast.Lit(v))
		}
		rows = append(rows, row)
	}
	return rows
}
