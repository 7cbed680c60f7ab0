package gen

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
)

// This file loosens someone else's tables as far as it takes to fill them. One that stays empty leaves empty all that refer to it.

// fillable takes from a table the defaults that call a function, which may be an extension's, unless a row needs
// them. It lets a column be NULL that has no default, and for which no value can be drawn.
func (db *Database) fillable(s ast.Statement) ast.Statement {
	def, ok := s.(*ast.CreateTable)
	if !ok {
		return s
	}
	def = new(*def)
	def.Columns = each(def.Columns, func(c ast.Column) ast.Column {
		if c.Default != nil && c.Default.Op == ast.OpCall && !db.leavesOut(def.Name, c.Name) {
			c.Default = nil
		}
		c.NotNull = c.NotNull && (classOf(c.Type) != opaque || c.Default != nil || db.samples(c.Type) != nil)
		return c
	})
	return def
}

// leavesOut reports whether the setup inserts a row without a value for a column.
func (db *Database) leavesOut(table, column string) bool {
	return slices.ContainsFunc(db.Setup, func(s ast.Statement) bool {
		insert, ok := s.(*ast.Insert)
		return ok && insert.Table == table && insert.Columns != nil && !slices.Contains(insert.Columns, column)
	})
}

// dropChecks takes those of a table out of the setup, and reports whether there were any.
func (db *Database) dropChecks(table string) (dropped bool) {
	var setup []ast.Statement
	for _, s := range db.Setup {
		if def, ok := s.(*ast.CreateTable); ok && def.Name == table {
			def = new(*def)
			s, dropped, def.Checks = def, dropped || def.Checks != nil, nil
		} else if alter, ok := s.(*ast.AlterTable); ok && alter.Table == table {
			alter = new(*alter)
			alter.Changes = filter(alter.Changes, func(a ast.Alteration) bool {
				isCheck := a.Def != nil && a.Def.Checks != nil && a.Def.Columns == nil
				dropped = dropped || isCheck
				return !isCheck
			})
			if s = alter; alter.Changes == nil {
				continue
			}
		}
		setup = append(setup, s)
	}
	db.Setup = setup
	return dropped
}
