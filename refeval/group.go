package refeval

import (
	"bytes"
	"math"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
)

// grouping is the GROUP BY of a SELECT, and its aggregates.
type grouping struct {
	rows       *scope // where an aggregate's argument is bound
	keys       []expr
	keyColumns []*column
	keyFields  []*field
	keyTexts   []string // of the keys that are not plain columns
	aggregates []func(at *env, rows []ast.Row) ast.Value
}

// grouping returns nil for a SELECT that does not group.
func (b *binder) grouping(q *ast.Select, s *scope) *grouping {
	if q.GroupBy == nil && !slices.ContainsFunc(q.Items, func(i ast.Item) bool { return aggregates(i.Expr) }) {
		if q.Having == nil {
			return nil
		}
		if !aggregates(q.Having) {
			panic(unmodelled("HAVING without grouping"))
		}
	}
	g := &grouping{rows: s}
	for _, e := range q.GroupBy {
		if i, ok := position(e, len(q.Items)); ok {
			e = q.Items[i].Expr
		} else if item := aliased(q.Items, e); item != nil && s.find(e) == nil {
			e = item
		}
		if e.Op == ast.OpColumn {
			g.keyFields = append(g.keyFields, s.find(e))
		} else {
			g.keyTexts = append(g.keyTexts, b.db.dialect.Expr(e))
		}
		key := b.expr(e, s)
		g.keys, g.keyColumns = append(g.keys, key), append(g.keyColumns, &column{typ: key.typ})
	}
	return g
}

// aggregates reports whether e has an aggregate outside of any subquery.
func aggregates(e *ast.Expr) bool {
	return e.Op == ast.OpAggregate || slices.ContainsFunc(e.Args, aggregates)
}

// require gives up unless f has one value per group.
func (g *grouping) require(f *field) {
	if g != nil && !slices.Contains(g.keyFields, f) {
		panic(open("a column that is neither grouped nor aggregated"))
	}
}

// groupRows yields a row per group. The members of a group are equal on its
// keys but need not be the same, and an engine may take any of them, so the
// row is computed from each.
func (b *binder) groupRows(g *grouping, at *env, rows []ast.Row, width int, having test, items []expr, columns []*column) (out []ast.Row) {
	for _, members := range b.partition(g, at, rows) {
		at.aggregates = make([]ast.Value, len(g.aggregates))
		for i, aggregate := range g.aggregates {
			at.aggregates[i] = aggregate(at, members)
		}
		if len(members) == 0 {
			members = []ast.Row{b.newRow(width)}
		}
		at.row = members[0]
		kept := having(at) == yes
		var row ast.Row
		if kept {
			row = b.project(items, at)
			out = append(out, row)
		}
		for _, at.row = range members[1:] {
			if (having(at) == yes) != kept {
				panic(open(reasonSurvivor))
			}
			for i, v := range row {
				w := items[i].eval(at)
				if !v.Equal(w) && !bytes.Equal(columns[i].appendKey(nil, v), columns[i].appendKey(nil, w)) {
					panic(open(reasonSurvivor))
				}
				columns[i].standsFor(v, w)
			}
		}
	}
	return out
}

// partition splits rows by the keys. Without keys there is one group, even of no rows.
func (b *binder) partition(g *grouping, at *env, rows []ast.Row) (groups [][]ast.Row) {
	if g.keys == nil {
		return [][]ast.Row{rows}
	}
	classes := newClasses(g.keyColumns, len(rows))
	for _, at.row = range rows {
		n := classes.of(b.project(g.keys, at))
		if n == len(groups) {
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], at.row)
	}
	return groups
}

func (b *binder) aggregate(e *ast.Expr, s *scope) expr {
	g := s.group
	if g == nil || len(e.Args) != 1 {
		panic(unmodelled("%s in this place, or with these arguments", e.Name))
	}
	arg := constant(b.integer, ast.Int(1))
	if e.Args[0].Op != ast.OpStar {
		local, all := g.rows.uses, g.rows.outerUses()
		if arg = b.expr(e.Args[0], g.rows); g.rows.uses == local && g.rows.outerUses() > all {
			panic(unmodelled("an aggregate of an outer query's columns"))
		}
	}
	t, fold := b.fold(e.Name, arg.typ)
	n := len(g.aggregates)
	g.aggregates = append(g.aggregates, func(at *env, rows []ast.Row) ast.Value {
		var values []ast.Value
		seen := newClasses([]*column{{typ: arg.typ}}, 0)
		for _, at.row = range rows {
			if v := arg.eval(at); !v.IsNull() && (!e.Distinct || seen.of(ast.Row{v}) == len(values)) {
				values = append(values, v)
			}
		}
		if seen.columns[0].loose && e.Name != "COUNT" {
			panic(open(reasonSurvivor))
		}
		return fold(values)
	})
	return expr{t, func(at *env) ast.Value { return at.aggregates[n] }}
}

// fold returns an aggregate function over the values that are not NULL.
func (b *binder) fold(name string, arg *typ) (*typ, func([]ast.Value) ast.Value) {
	switch name {
	case "COUNT":
		return b.integer, func(values []ast.Value) ast.Value { return ast.Int(int64(len(values))) }
	case "MIN", "MAX":
		t := b.common([]*typ{arg}, false)
		r, convert := b.compare(arg, arg), b.convert(arg, t)
		return t, func(values []ast.Value) ast.Value { return convert.orNull(extreme(r, name == "MAX", values)) }
	case "SUM":
		b.mayFail = true
		t, convert := b.sum(arg)
		if t == nil {
			panic(unmodelled("SUM of %s", arg.describe()))
		}
		return t, func(values []ast.Value) ast.Value { return total(values, convert, b.dynamic) }
	}
	panic(unmodelled("the aggregate %s", name))
}

// extreme returns the least or the greatest of values, or NULL if there are none.
func extreme(r readings, greatest bool, values []ast.Value) (best ast.Value) {
	beats := ast.OpLt
	if greatest {
		beats = ast.OpGt
	}
	for i, v := range values {
		if i == 0 || r.holds(beats, v, best) == yes {
			best = v
		}
	}
	for _, v := range values {
		if !v.Equal(best) && r.holds(ast.OpEq, v, best) == yes {
			panic(open(reasonSurvivor))
		}
	}
	return best
}

// total adds values. Floats are added only if every order gives the same sum,
// and the same holds for integers where a partial sum can overflow.
func total(values []ast.Value, convert conversion, narrow bool) (sum ast.Value) {
	magnitude, floats := 0.0, false
	for i, v := range values {
		v = convert(v)
		f := v.Float()
		magnitude += math.Abs(f)
		floats = floats || v.Kind() == ast.KindFloat
		switch {
		case i == 0:
			sum = v
		case floats && (magnitude >= 1<<19 || !isShort(f) || !isShort(sum.Float())):
			panic(open("order of a floating-point sum"))
		case floats:
			sum = ast.Float(sum.Float() + f)
		case narrow && magnitude >= 1<<63:
			panic(open(reasonOverflow))
		default:
			sum = exact(ast.OpAdd, sum, v)
		}
	}
	if floats && sum.Float() == 0 && math.Signbit(sum.Float()) {
		return ast.Float(0)
	}
	return sum
}
