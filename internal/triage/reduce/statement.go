package reduce

import (
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
)

// This file has the passes for statements that change rows, and for foreign keys.

// selectionOf returns how a statement chooses its rows, and a function that makes it anew with another choice.
func selectionOf(s ast.Statement) (ast.Selection, func(ast.Selection) ast.Statement) {
	switch s := s.(type) {
	case *ast.Update:
		return s.Selection, func(by ast.Selection) ast.Statement { return changed(s, func(s *ast.Update) { s.Selection = by }) }
	case *ast.Delete:
		return s.Selection, func(by ast.Selection) ast.Statement { return changed(s, func(s *ast.Delete) { s.Selection = by }) }
	}
	return ast.Selection{}, nil
}

// simplifyChanges qualifies the columns of UPDATE and DELETE, and takes away their other inputs.
func simplifyChanges(r *reducer) candidates {
	return offering(func(offer func(cases.Case)) {
		for _, s := range nodes[ast.Statement](r.Case) {
			by, with := selectionOf(s)
			if with == nil {
				continue
			}
			offer(r.replace(s, r.qualifiedChange(s, by)))
			if d, ok := s.(*ast.Delete); ok && len(d.Targets) == 1 && ast.Label(d.Table) != "" {
				offer(r.replace(s, changed(d, func(d *ast.Delete) { d.Targets = nil })))
			}
			for _, row := range []int{0, 1, noRow} {
				without := func(dropped ast.From, rest ast.Selection) {
					offer(rewrite(r.replace(s, with(rest)), ast.Rewriter{OnExpr: r.asConstants(dropped, row)}))
				}
				if by.Using != nil {
					without(by.Using, *changed(&by, func(by *ast.Selection) { by.Using = nil }))
				}
				if j, ok := by.Table.(*ast.Join); ok && j.On != nil { // the condition may be what matters
					without(j.Right, *changed(&by, func(by *ast.Selection) { by.Table, by.Where = j.Left, and(j.On, by.Where) }))
					without(j.Left, *changed(&by, func(by *ast.Selection) { by.Table, by.Where = j.Right, and(j.On, by.Where) }))
				}
			}
		}
	})
}

// qualifiedChange gives each unqualified column of s the first input that has it.
func (r *reducer) qualifiedChange(s ast.Statement, by ast.Selection) ast.Statement {
	owners := map[string]string{}
	for _, leaf := range slices.Backward(slices.Concat(ast.Leaves(by.Table), ast.Leaves(by.Using))) {
		names, _ := r.contents(leaf)
		for _, name := range names {
			owners[name] = ast.Label(leaf)
		}
	}
	return ast.Rewriter{OnExpr: func(e *ast.Expr) *ast.Expr {
		if e.Op == ast.OpColumn && e.Table == "" && owners[e.Name] != "" {
			return ast.Col(owners[e.Name], e.Name)
		}
		return e
	}}.Statement(s)
}

// foldSetup puts the final definition and rows of a table in the place of the statements that led to them.
func foldSetup(r *reducer) candidates {
	return offering(func(offer func(cases.Case)) {
		for _, t := range r.modelOf(r.Setup).Tables() {
			steps := slices.DeleteFunc(slices.Clone(r.Setup), func(s ast.Statement) bool {
				return subject(s) != t.Name || is[*ast.CreateIndex](s) || is[*ast.Analyze](s)
			})
			if !slices.ContainsFunc(steps, func(s ast.Statement) bool { return !is[*ast.CreateTable](s) && !isRows(s) }) || t.PartitionBy.Method != "" {
				continue
			}
			def := changed(t, func(t *ast.CreateTable) {
				t.Columns = mapped(t.Columns, func(c *ast.Column) { c.Type = storable(c.Type, r.dialect) })
			})
			c := mapSetup(r.Case, func(s ast.Statement) ast.Statement {
				if s == steps[0] {
					return def
				} else if slices.Contains(steps, s) {
					return nil
				}
				return s
			})
			if _, rows := r.contents(&ast.Table{Name: t.Name}); rows != nil {
				c.Setup = slices.Insert(c.Setup, slices.Index(c.Setup, ast.Statement(def))+1, ast.Statement(insertOf(t.Name, rows)))
			}
			offer(c)
		}
	})
}

// dropStored takes a column out of INSERT … SELECT or CREATE TABLE AS, with its item of the query.
func dropStored(r *reducer) candidates {
	return offering(func(offer func(cases.Case)) {
		for _, s := range nodes[*ast.Insert](r.Case) {
			names := insertedColumns(r.Case, s)
			for i := 0; s.Query != nil && len(names) > 1 && i < len(names); i++ {
				c := r.replace(s, changed(s, func(s *ast.Insert) { s.Columns, s.Query = without(names, i), withoutColumn(s.Query, i) }))
				offer(c)
			}
			if s.Query != nil && s.Columns != nil {
				offer(r.replace(s, changed(s, func(s *ast.Insert) { s.Columns = nil })))
			}
		}
		for _, s := range nodes[*ast.CreateTableAs](r.Case) {
			if s.Columns != nil {
				offer(r.replace(s, changed(s, func(s *ast.CreateTableAs) { s.Columns, s.Query = nil, named(s.Query, s.Columns) })))
			}
		}
	})
}

// written returns the tables that a statement creates, alters or writes to.
func written(s ast.Statement) (names []string) {
	by, _ := selectionOf(s)
	for t := range all[*ast.Table](ast.Leaves(by.Table)) {
		names = append(names, t.Name)
	}
	switch s := s.(type) {
	case *ast.Truncate:
		return s.Tables
	case *ast.Partition:
		return []string{s.Parent, s.Name}
	case *ast.AlterTable:
		for _, a := range s.Changes {
			if a.Op == ast.AlterRenameTable {
				names = append(names, a.NewName)
			}
		}
	case *ast.Update, *ast.Delete:
		return names
	}
	return append(names, subject(s))
}

// needed returns the tables without which a statement cannot run, or whose changes reach its own.
func needed(s ast.Statement) (names []string) {
	names = written(s)
	if isRows(s) {
		return names
	}
	for n := range ast.Nodes[ast.Node](s) {
		switch n := n.(type) {
		case *ast.Table:
			names = append(names, n.Name)
		case *ast.CopyTable:
			names = append(names, n.Source)
		case *ast.CreateTable:
			for _, key := range n.ForeignKeys {
				names = append(names, key.Parent)
			}
		}
	}
	return names
}

// Prune returns c without the statements that cannot bear on its answer.
func Prune(c cases.Case) cases.Case {
	used, kept := map[string]bool{"": true}, map[ast.Statement]bool{}
	isUsed := func(name string) bool { return used[name] || strings.HasPrefix(name, "sqlite_") } // its own tables steer any plan
	for t := range ast.Nodes[*ast.Table](c.Query) {
		used[t.Name] = true
	}
	for _, name := range written(c.Change()) {
		used[name] = true
	}
	for grown := true; grown; {
		grown = false
		for _, s := range slices.Backward(c.Setup) {
			// A change goes on to the tables that refer to those that it changes.
			follows := c.Change() != nil && (is[*ast.CreateTable](s) || is[*ast.AlterTable](s)) && slices.ContainsFunc(needed(s), func(name string) bool { return name != "" && used[name] })
			if !kept[s] && (follows || slices.ContainsFunc(written(s), isUsed)) {
				kept[s], grown = true, true
				for _, name := range needed(s) {
					used[name] = true
				}
			}
		}
	}
	return mapSetup(c, func(s ast.Statement) ast.Statement {
		if kept[s] {
			return s
		}
		return nil
	})
}

// dropTables drops a table with all that is about it.
func dropTables(r *reducer) candidates {
	return offering(func(offer func(cases.Case)) {
		for t := range all[*ast.CreateTable](r.Setup) {
			if t.ForeignKeys == nil {
				continue
			}
			offer(mapSetup(r.Case, func(s ast.Statement) ast.Statement {
				if subject(s) == t.Name {
					return nil
				}
				return s
			}))
		}
	})
}

// table renames a table's definition, which has the name old.
func (n renamer) table(old string, t *ast.CreateTable) *ast.CreateTable {
	t = t.RenameColumns(func(name string) string { return n.column(old, name) })
	t.Name = n.relation(t.Name)
	for i, key := range t.Keys {
		t.Keys[i].Name = n.relation(key.Name)
	}
	for i, key := range t.ForeignKeys {
		t.ForeignKeys[i].Parent, t.ForeignKeys[i].ParentColumns = n.relation(key.Parent), n.list(key.Parent, key.ParentColumns)
	}
	return t
}

// change renames what a statement names outside of its queries and expressions.
func (n renamer) change(s ast.Statement) ast.Statement {
	relations := func(names []string) []string { return mapped(names, func(name *string) { *name = n.relation(*name) }) }
	switch s := s.(type) {
	case *ast.CreateTableAs:
		return changed(s, func(c *ast.CreateTableAs) { c.Name, c.Columns = n.relation(s.Name), n.list("", s.Columns) })
	case *ast.CopyTable:
		return changed(s, func(c *ast.CopyTable) { c.Name, c.Source = n.relation(s.Name), n.relation(s.Source) })
	case *ast.Partition:
		return changed(s, func(c *ast.Partition) { c.Name, c.Parent = n.relation(s.Name), n.relation(s.Parent) })
	case *ast.Truncate:
		return changed(s, func(c *ast.Truncate) { c.Tables = relations(s.Tables) })
	case *ast.DropIndex:
		return changed(s, func(c *ast.DropIndex) { c.Name, c.Table = n.relation(s.Name), n.relation(s.Table) })
	case *ast.Delete:
		return changed(s, func(c *ast.Delete) { c.Targets, c.Selection = relations(s.Targets), n.selection(s.Selection) })
	case *ast.Update:
		return changed(s, func(c *ast.Update) {
			c.Selection, c.Set = n.selection(s.Selection), mapped(s.Set, func(a *ast.Assignment) {
				owner := a.Table
				if owner == "" {
					owner = ast.Label(ast.Leaves(s.Table)[0])
				}
				a.Table, a.Column = n.relation(a.Table), n.column(owner, a.Column)
			})
		})
	case *ast.AlterTable:
		return changed(s, func(c *ast.AlterTable) {
			c.Table, c.Changes = n.relation(s.Table), mapped(s.Changes, func(a *ast.Alteration) {
				if a.Op != ast.AlterDropConstraint && a.Op != ast.AlterRenameTable {
					a.Name, a.NewName, a.After = n.column(s.Table, a.Name), n.column(s.Table, a.NewName), n.column(s.Table, a.After)
				}
				if a.Def != nil {
					a.Def = n.table(s.Table, a.Def)
				}
			})
		})
	}
	return s
}

func (n renamer) selection(s ast.Selection) ast.Selection {
	s.Hint, s.With = n.hint(s.Hint), mapped(s.With, func(c *ast.CTE) { c.Name, c.Columns = n.relation(c.Name), n.list("", c.Columns) })
	return s
}
