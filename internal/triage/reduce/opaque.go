package reduce

import (
	"maps"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
)

// numberOpaque puts integers in the place of a type that only the engine can compare. Its values are numbered in the
// order of their spellings, and then in the opposite one, since their own order is not known.
func numberOpaque(r *reducer) candidates {
	return offering(func(offer func(cases.Case)) {
		for _, name := range opaqueTypes(r.Case) {
			spellings := map[string]bool{}
			mapOpaque(r.Case, name, nil, func(spelling string) int { spellings[spelling] = true; return 0 })
			sorted := slices.Sorted(maps.Keys(spellings))
			offer(mapOpaque(r.Case, name, spellings, func(spelling string) int { return slices.Index(sorted, spelling) + 1 }))
			offer(mapOpaque(r.Case, name, spellings, func(spelling string) int { return len(sorted) - slices.Index(sorted, spelling) }))
		}
	})
}

// opaqueTypes names those of the columns and casts of c.
func opaqueTypes(c cases.Case) (names []string) {
	note := func(t ast.Type) {
		if t.Kind == ast.TypeOther && !slices.Contains(names, t.Name) {
			names = append(names, t.Name)
		}
	}
	for t := range all[*ast.CreateTable](c.Setup) {
		for _, column := range t.Columns {
			note(column.Type)
		}
	}
	for _, e := range nodes[*ast.Expr](c) {
		if e.Op == ast.OpCast {
			note(*e.Type)
		}
	}
	return names
}

// mapOpaque makes a type INT, and numbers its constants. A text without a cast is one if it is stored in such a column, or is among bare.
func mapOpaque(c cases.Case, name string, bare map[string]bool, number func(spelling string) int) cases.Case {
	isIt := func(t ast.Type) bool { return t.Kind == ast.TypeOther && t.Name == name }
	isText := func(e *ast.Expr) bool { return e.Op == ast.OpLiteral && e.Value.Kind() == ast.KindText }
	numbered := func(e *ast.Expr) *ast.Expr { return ast.Lit(ast.Int(int64(number(e.Value.Str())))) }
	stored := mapCells(c, func(table, column string, e *ast.Expr) *ast.Expr {
		if t := c.Table(table); t != nil && isText(e) && slices.ContainsFunc(t.Columns, func(c ast.Column) bool { return c.Name == column && isIt(c.Type) }) {
			return numbered(e)
		}
		return e
	})
	edit := func(node ast.Node) ast.Node {
		switch n := node.(type) {
		case *ast.CreateTable:
			return changed(n, func(t *ast.CreateTable) {
				t.Columns = mapped(t.Columns, func(c *ast.Column) {
					if isIt(c.Type) {
						c.Type = intType
					}
				})
			})
		case *ast.Expr:
			isCast := n.Op == ast.OpCast && isIt(*n.Type)
			switch {
			case isText(n) && bare[n.Value.Str()]:
				return numbered(n)
			case isCast && isText(n.Args[0]):
				return numbered(n.Args[0])
			case isCast && n.Args[0].Op == ast.OpLiteral && !n.Args[0].Value.IsNull():
				return n.Args[0]
			case isCast:
				return ast.Cast(n.Args[0], intType)
			}
		}
		return node
	}
	stored = mapSetup(stored, func(s ast.Statement) ast.Statement { return ast.Rewrite(s, edit) })
	stored.Query = ast.Rewrite(stored.Query, edit)
	return stored
}
