package refeval

import (
	"cmp"

	"github.com/joinequiv/joinequiv/ast"
)

// selectBlock binds one SELECT: FROM, then WHERE, then grouping, then the
// select list, then DISTINCT.
func (b *binder) selectBlock(q *ast.Select, outer *scope, ctes *cte) *relation {
	s := &scope{outer: outer, ctes: ctes}
	from := b.from(q.From, 0, s)
	s.fields = from.fields
	where := b.condition(q.Where, s)

	perGroup := *s
	perGroup.group = b.grouping(q, s)
	items, columns := b.selectList(q.Items, &perGroup)
	perGroup.items = q.Items
	having := b.condition(q.Having, &perGroup)
	b.orderBy(q.OrderBy, columns, &perGroup)

	return &relation{columns: columns, rows: func(outer *env) []ast.Row {
		at := &env{row: b.newRow(from.end), outer: outer}
		input := from.rows(at)
		b.spend(len(input))
		out := make([]ast.Row, 0, len(input))
		for _, at.row = range input {
			if where(at) == yes {
				out = append(out, at.row)
			}
		}
		if g := perGroup.group; g != nil {
			out = b.groupRows(g, at, out, from.end, having, items, columns)
		} else {
			for i := range out {
				at.row = out[i]
				out[i] = b.project(items, at)
			}
		}
		if q.Distinct {
			return distinct(columns, out)
		}
		return out
	}}
}

func (b *binder) project(items []expr, at *env) ast.Row {
	row := b.newRow(len(items))
	for i, item := range items {
		row[i] = item.eval(at)
	}
	return row
}

func (b *binder) selectList(list []ast.Item, s *scope) (items []expr, columns []*column) {
	items, columns = make([]expr, 0, len(list)), make([]*column, 0, len(list))
	add := func(x expr, name string) {
		items, columns = append(items, x), append(columns, &column{typ: x.typ, name: name})
	}
	for _, item := range list {
		switch e := item.Expr; e.Op {
		case ast.OpStar:
			fields := s.star(e)
			for _, f := range fields {
				add(s.use(f, 0), f.name)
			}
			if b.stars != nil {
				b.stars[e] = fields
			}
		case ast.OpColumn:
			add(b.expr(e, s), cmp.Or(item.Alias, e.Name))
		default:
			add(b.expr(e, s), item.Alias)
		}
	}
	return items, columns
}

// orderBy only checks its keys: rows are compared as a bag. s is nil after a
// set operator, where a key must be an output column.
func (b *binder) orderBy(keys []ast.Order, columns []*column, s *scope) {
keys:
	for _, key := range keys {
		if _, ok := position(key.Expr, len(columns)); ok {
			continue
		}
		for _, c := range columns {
			if key.Expr.Op == ast.OpColumn && key.Expr.Table == "" && key.Expr.Name == c.name {
				continue keys
			}
		}
		if s == nil {
			panic(unmodelled("ORDER BY an expression after a set operator"))
		}
		b.expr(key.Expr, s)
	}
}

// position reads an integer literal as an index into a select list of n items.
func position(e *ast.Expr, n int) (int, bool) {
	if e.Op != ast.OpLiteral || e.Value.Kind() != ast.KindInt {
		return 0, false
	}
	if i := e.Value.Int(); i < 1 || i > int64(n) {
		panic(invalid("position %d is not in the select list", i))
	}
	return int(e.Value.Int()) - 1, true
}
