package gen

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
)

// windowed has window functions as its last columns.
func windowed(g *grammar, r request) *output {
	if !r.mayEndInNumber() {
		return nil
	}
	b := g.block(r)
	windows := oneOf(g, 1, 1, 1, 2)
	if r.classes != nil {
		windows = 1
	}
	shown := g.listAllButLast(b, r)
	for range windows {
		call := g.windowCall(scope{own: b.own}, shown)
		bound := ast.Apply(oneOf(g, ast.OpLe, ast.OpLe, ast.OpLt, ast.OpEq, ast.OpGt), ast.Col("", numbered("c", len(b.Items))), integer(g.leaf.between(1, 3)))
		if g.list(b, typed{call, number}); g.maybe(sometimes, "qualify") {
			b.Qualify = ast.Apply(bound.Op, call, bound.Args[1])
		}
		if g.maybe(sometimes) {
			bound = ast.Apply(pick(g.leaf, comparisons), bound.Args[1], bound.Args[0])
		}
		b.terms, b.ranked = append(b.terms, bound), true
	}
	b.Distinct = g.maybe(seldom, "distinct")
	return b.finish()
}

// windowFunctions has "" for an aggregate.
var windowFunctions = []string{"RANK", "DENSE_RANK", "ROW_NUMBER", "ROW_NUMBER", "NTILE", "LAG", "LEAD", "FIRST_VALUE", "LAST_VALUE", "", "", "", ""}

// windowCall draws a window function that gives a number, beside the columns shown.
func (g *grammar) windowCall(s scope, shown []*ast.Expr) *ast.Expr {
	over := &ast.Window{}
	e := &ast.Expr{Op: ast.OpWindow, Name: pick(g, windowFunctions), Tail: &ast.Tail{Over: over}}
	if shown = shuffled(g.leaf, shown); len(shown) > 0 && g.maybe(evenly) {
		over.PartitionBy, shown = shown[:1], shown[1:]
	} else if g.maybe(sometimes) {
		over.PartitionBy = []*ast.Expr{g.anyColumn(s).Expr}
	}
	total := e.Name != "RANK" && e.Name != "DENSE_RANK" // it tells peers apart, so those must be the same rows
	switch e.Name {
	case "LAG", "LEAD":
		if e.Args = []*ast.Expr{g.reference(s, number)}; g.integersOnly && g.maybe(often) {
			e.Args = append(e.Args, integer(g.leaf.between(0, 2)), g.operand(s, number, evenly))
		}
	case "FIRST_VALUE", "LAST_VALUE":
		if e.Args = []*ast.Expr{g.reference(s, number)}; g.maybe(evenly) {
			over.Frame = g.frame()
		}
	case "NTILE":
		e.Args = []*ast.Expr{integer(g.leaf.between(1, 3))}
	case "":
		aggregate := g.aggregate(s, number)
		if e.Name, e.Args = aggregate.Name, aggregate.Args; g.maybe(often) {
			over.Frame = g.frame()
		}
		total = over.Frame != nil && over.Frame.Unit == "ROWS"
	}
	switch {
	case total:
		for _, arg := range e.Args {
			for c := range ast.Nodes[*ast.Expr](arg) {
				if c.Op == ast.OpColumn && slices.ContainsFunc(s.own, func(it *item) bool { return it.label == c.Table }) {
					shown = append(slices.Clip(shown), c)
				}
			}
		}
	case g.maybe(usually):
		shown = []*ast.Expr{g.anyColumn(s).Expr}
	default:
		shown = nil
	}
	if over.OrderBy = each(shown, g.sortKey); over.Frame != nil && over.OrderBy != nil && g.maybe(sometimes, "groups-frame") {
		over.Frame.Unit = "GROUPS"
	}
	return e
}

func (g *grammar) frame() *ast.Frame {
	f := &ast.Frame{Unit: oneOf(g, "ROWS", "ROWS", "RANGE")}
	f.Start.Kind, f.End.Kind = oneOf(g, ast.UnboundedPreceding, ast.CurrentRow), oneOf(g, ast.CurrentRow, ast.UnboundedFollowing)
	switch luck := g.IntN(8); {
	case f.Unit != "ROWS":
	case luck < 4:
		f.Start = ast.Bound{Kind: ast.Preceding, Offset: integer(1)}
	case luck < 6:
		f.End = ast.Bound{Kind: ast.Following, Offset: integer(1)}
	case luck < 7: // which lacks the row itself, and may be empty
		kind := oneOf(g, ast.Preceding, ast.Following)
		f.Start, f.End = ast.Bound{Kind: kind, Offset: integer(1)}, ast.Bound{Kind: kind, Offset: integer(1)}
	}
	if g.maybe(sometimes, "frame-exclude") {
		f.Exclude = oneOf(g, "CURRENT ROW", "GROUP", "TIES")
	}
	return f
}
