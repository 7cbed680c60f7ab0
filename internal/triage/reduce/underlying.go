package reduce

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/rules"
)

// Underlying returns a case that shows the values which c only acts on: the keys that it sorts by, or the rows that it
// chooses to change. If those are wrong, the order or the change is just how that came to be seen.
func Underlying(c cases.Case) (_ cases.Case, ok bool) {
	var q ast.Query
	if by, with := selectionOf(c.Change()); with != nil {
		q = chosenRows(by, c.Change())
	} else if s, ok := c.Query.(*ast.Select); ok && s.OrderBy != nil {
		q = changed(s, func(unsorted *ast.Select) {
			unsorted.Items, unsorted.OrderBy = slices.Clone(s.Items), nil
			for _, key := range s.OrderBy {
				unsorted.Items = append(unsorted.Items, ast.Item{Expr: key.Expr})
			}
		})
	} else {
		return c, false
	}
	if len(rules.Joins(q)) != len(rules.Joins(c.Query)) {
		c.Join = cases.NoJoin
	}
	c.Query = q
	return c, true
}

// chosenRows selects the rows that an UPDATE or a DELETE reads, and the values that it would assign.
func chosenRows(by ast.Selection, change ast.Statement) ast.Query {
	s := &ast.Select{Items: []ast.Item{{Expr: &ast.Expr{Op: ast.OpStar}}}, From: by.Table, Where: by.Where}
	if by.Using != nil {
		s.From = &ast.Join{Kind: ast.JoinCross, Left: by.Table, Right: by.Using}
	}
	if update, ok := change.(*ast.Update); ok {
		for _, a := range update.Set {
			s.Items = append(s.Items, ast.Item{Expr: a.Value})
		}
	}
	if by.With != nil {
		return &ast.With{CTEs: by.With, Body: s}
	}
	return s
}
