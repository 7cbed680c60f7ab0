package seeds

import (
	"math"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/engines/feature"
)

// This file arranges foreign keys so that an engine which checks them can make the tables, and fill them a row at a time.

// keyGraph follows some definitions.
type keyGraph struct {
	dialect ast.Dialect
	// tables are those that there will be, and made those so far.
	tables map[string]*ast.CreateTable
	made   map[string]bool
	// needs has for a table those without a row of which it can have none.
	needs map[string][]string
	// later add the keys that came before their parents, as they do in a dump that has switched the checks off.
	later []ast.Statement
}

// withLoadableKeys returns the definitions of some names without the keys whose parents are missing, or that close a cycle of NOT NULL columns.
func (s *state) withLoadableKeys(names []string, definitions []ast.Statement) (loadable []ast.Statement) {
	g := &keyGraph{dialect: s.dialect, tables: map[string]*ast.CreateTable{}, made: map[string]bool{}, needs: map[string][]string{}}
	for _, name := range names {
		g.tables[name] = s.table(name)
	}
	for _, statement := range definitions {
		switch st := statement.(type) {
		case *ast.CreateTable:
			g.made[st.Name] = true
			statement = g.sift(st.Name, st)
		case *ast.Partition:
			g.made[st.Name] = true
		case *ast.AlterTable:
			alter := &ast.AlterTable{}
			*alter, alter.Changes = *st, nil
			for _, a := range st.Changes {
				if a.Def != nil && a.Def.ForeignKeys != nil {
					if a.Def = g.sift(st.Table, a.Def); a.Def.ForeignKeys == nil && a.Def.Columns == nil {
						continue
					}
				}
				alter.Changes = append(alter.Changes, a)
			}
			if statement = alter; alter.Changes == nil {
				continue
			}
		}
		loadable = append(loadable, statement)
	}
	return append(loadable, g.later...)
}

// sift returns def with only those of its keys that table can be given now.
func (g *keyGraph) sift(table string, def *ast.CreateTable) *ast.CreateTable {
	sifted := *def
	sifted.ForeignKeys = nil
	for _, key := range def.ForeignKeys {
		required := key.Parent != table && g.isRequired(table, key)
		if g.tables[key.Parent] == nil && !g.made[key.Parent] || required && g.leadsTo(key.Parent, table) {
			continue
		}
		if required {
			g.needs[table] = append(g.needs[table], key.Parent)
		}
		if g.made[key.Parent] || feature.Has(g.dialect, feature.KeysBeforeParents) {
			sifted.ForeignKeys = append(sifted.ForeignKeys, key)
		} else {
			add := ast.Alteration{Op: ast.AlterAdd, Def: &ast.CreateTable{ForeignKeys: []ast.ForeignKey{key}}}
			g.later = append(g.later, &ast.AlterTable{Table: table, Changes: []ast.Alteration{add}})
		}
	}
	return &sifted
}

func (g *keyGraph) isRequired(table string, key ast.ForeignKey) bool {
	t := g.tables[table]
	return t != nil && !slices.ContainsFunc(t.Columns, func(c ast.Column) bool { return !c.NotNull && slices.Contains(key.Columns, c.Name) })
}

func (g *keyGraph) leadsTo(from, to string) bool {
	return slices.Contains(withNeighbours([]string{from}, math.MaxInt, func(table string) []string { return g.needs[table] }), to)
}
