package gen

import (
	"cmp"
	"errors"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval"
)

// This file makes a database of anyone's tables.

const (
	// seededWork is the evaluator's limit for a candidate on such tables, which may have more rows than the grammar's.
	seededWork = 40_000
	// patience is how many rows are offered for each that is wanted, since nothing is known of what the checks ask.
	patience = 8
)

// On returns database number n of those that have the tables and views of a setup, which may be anyone's.
// A table that the setup leaves empty gets rows that keep its keys and checks.
//
// If there are queries, the rows are drawn so that those have answers, and three databases in four
// are variants: with other rows, types, collations and keys, and with indexes that fit the queries.
func (g *Generator) On(setup []ast.Statement, n uint64, queries ...ast.Query) (best *Database, _ error) {
	most, learnt := -1, newForeign(setup, queries)
	for try := uint64(0); try < candidates && most < len(queries); try++ {
		db := g.emptyOn(setup, n+try<<40, queries, learnt)
		if db.tables == nil && queries == nil {
			return nil, errors.New("no table has a column of a type that the grammar knows")
		}
		if answered := len(filter(queries, db.mayHaveRows)); answered > most {
			best, most = db, answered
		}
	}
	return best, nil
}

// mayHaveRows reports whether q is not known to be invalid or empty.
func (db *Database) mayHaveRows(q ast.Query) bool {
	db.model.Limit = seededWork
	truth, err := db.model.Eval(q)
	return ast.HasParameters(q) || err == nil && len(truth.Rows) > 0 || err != nil && !refeval.IsInvalid(err)
}

func (g *Generator) emptyOn(setup []ast.Statement, n uint64, queries []ast.Query, learnt *foreign) *Database {
	db, d := g.emptyDatabase(n, cmp.Or(presets[g.config.Profile], deep))
	d.enabled = d.enabled.plus(setOf("nulls text boolean time binary").within(db.allowed)).minus(setOf("rowid big-table"))
	db.Setup, db.features, db.oddConstants = setup, d.enabled, sometimes
	db.foreign = learnt
	db.Setup = each(setup, db.fillable) // which is a copy
	db.pool.learn(d, db.foreign.constants)
	varies, first := queries != nil && d.maybe(75), db.grammar(d, d.Uint64())
	if varies {
		first.vary()
	}
	db.replay()
	hasRows := slices.ContainsFunc(db.Setup, func(s ast.Statement) bool { _, ok := s.(*ast.Insert); return ok })
	for _, def := range db.definitions() {
		r := db.describe(def, indexesOn(def.Name, db.Setup))
		if r.foreignKeys = each(def.ForeignKeys, db.withParentColumns); r.columns != nil {
			db.tables = append(db.tables, r)
		}
		stored, err := db.model.Eval(&ast.Select{Items: []ast.Item{{Expr: integer(1)}}, From: &ast.Table{Name: def.Name}})
		if r.rows = smallRows; err == nil {
			r.rows = len(stored.Rows)
		}
		if had := r.rows; err == nil && (had == 0 && (!hasRows || queries == nil) || varies && d.maybe(often)) {
			draw := func() [][]*ast.Expr { return db.grammar(d, d.Uint64()).drawRows(def, r, first.wantedRows()) }
			rows := draw()
			if rows == nil && had == 0 && db.dropChecks(def.Name) { // such as a pattern, which no value meets by chance
				db.replay()
				rows = draw()
			}
			if rows != nil {
				db.Setup = append(db.Setup, db.insertion(def, rows...))
			}
			r.rows += had
		}
	}
	db.replay()
	for i := 0; varies && i < 3 && d.maybe(evenly); i++ {
		if index := db.indexFor(d, db.uses(pick(d, queries)), numbered("fitted_", i)); index != nil {
			db.add(index)
			db.relation(index.Table).noteIndex(index.Index)
		}
	}
	for analyzed, i := d.maybe(often, "analyze"), 0; analyzed && (varies || queries == nil) && i < len(db.tables); i++ {
		db.Setup = append(db.Setup, &ast.Analyze{Table: db.tables[i].name})
	}
	for _, s := range db.Setup {
		if create, ok := s.(*ast.CreateView); ok {
			if r := (&binder{grammar: db.grammar(d, 0)}).query(create.Query, nil).renamed(create.Name, create.Columns); r.columns != nil {
				db.views = append(db.views, r)
			}
		}
	}
	return db
}

func (g *grammar) wantedRows() int {
	if g.maybe(seldom) {
		return g.between(manyRows, 3*manyRows)
	}
	return pick(g, g.preset.rows) + 1
}

// definitions returns those of the tables with their own types, each after the ones that it refers to.
func (db *Database) definitions() (sorted []*ast.CreateTable) {
	model := refeval.NewDatabase(db.generator.config.Dialect)
	for _, s := range db.Setup {
		if _, inserts := s.(*ast.Insert); !inserts {
			_ = model.Exec(s) // as in replay
		}
	}
	for rest := model.Tables(); len(rest) > 0; {
		next := max(slices.IndexFunc(rest, func(def *ast.CreateTable) bool {
			return !slices.ContainsFunc(def.ForeignKeys, func(key ast.ForeignKey) bool {
				return key.Parent != def.Name && slices.ContainsFunc(rest, func(t *ast.CreateTable) bool { return t.Name == key.Parent })
			})
		}), 0)
		sorted = append(sorted, rest[next])
		rest = slices.Delete(rest, next, next+1)
	}
	return sorted
}

func indexesOn(table string, setup []ast.Statement) (indexes []ast.Index) {
	for _, s := range setup {
		if create, ok := s.(*ast.CreateIndex); ok && create.Table == table {
			indexes = append(indexes, create.Index)
		}
	}
	return indexes
}

// withParentColumns spells out a reference to a primary key.
func (db *Database) withParentColumns(key ast.ForeignKey) ast.ForeignKey {
	for _, def := range db.model.Tables() {
		if i := slices.IndexFunc(def.Keys, func(k ast.Index) bool { return k.Primary }); key.ParentColumns == nil && def.Name == key.Parent && i >= 0 {
			key.ParentColumns = each(def.Keys[i].Parts, func(p ast.IndexPart) string { return p.Column })
		}
	}
	return key
}

// learn adds some of the values that a user's rows and queries have, so that constants meet them.
func (p *pool) learn(d *dice, values []ast.Value) {
	for _, v := range some(d, values, 12) {
		if v.Kind() == ast.KindInt && v.Int() > -1<<15 && v.Int() < 1<<15 {
			p.integers = append(p.integers, v)
		} else if v.Kind() == ast.KindText && len(v.Str()) <= wholeValue {
			p.words = append(p.words, v.Str())
		}
	}
}

// HasTables reports whether the grammar has anything to draw a query on.
func (db *Database) HasTables() bool { return db.tables != nil }
