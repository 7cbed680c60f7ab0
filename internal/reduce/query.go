package reduce

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/oracle"
)

func dropPlan(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		plain := r.Unforced()
		offer(plain)
		plain.Plan = r.Plan
		offer(plain)
		for i := range r.Plan {
			c := r.Case
			c.Plan = without(c.Plan, i)
			offer(c)
		}
	})
}

// spellOut expands stars and qualifies columns, which the other passes need.
func spellOut(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		if q, err := r.modelOf(r.Setup).ExpandStars(r.Query); err == nil {
			offer(r.withQuery(r.Query, q))
		}
		offer(rewrite(r.Case, ast.Rewriter{OnQuery: r.qualified}))
	})
}

// qualified gives each unqualified column the first input of q that has it.
func (r *reducer) qualified(q ast.Query) ast.Query {
	s, ok := q.(*ast.Select)
	if !ok {
		return q
	}
	var owners map[string][]string
	return ast.Rewriter{OnExpr: func(e *ast.Expr) *ast.Expr {
		if e.Op != ast.OpColumn || e.Table != "" {
			return e
		}
		if owners == nil {
			owners = map[string][]string{}
			for _, leaf := range ast.Leaves(s.From) {
				names, _ := r.contents(leaf)
				for _, name := range names {
					owners[name] = append(owners[name], ast.Label(leaf))
				}
			}
		}
		if owners[e.Name] == nil {
			return e
		}
		return ast.Col(owners[e.Name][0], e.Name)
	}}.Query(q)
}

// hoistQuery puts a part of the query in the place of the whole, or of its parent.
func hoistQuery(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		queries := nodesOf(r.Case).queries
		for _, q := range queries[1:] {
			c := r.Case
			c.Query = q
			offer(c)
		}
		for op := range all[*ast.SetOp](queries) {
			offer(r.withQuery(op, op.Left))
			offer(r.withQuery(op, op.Right))
			offer(r.withQuery(op, &ast.SetOp{Op: op.Op, Quantifier: op.Quantifier, Left: op.Left, Right: op.Right}))
			offer(r.withQuery(op, changed(op, func(op *ast.SetOp) { op.Quantifier = ast.Distinct })))
		}
		for w := range all[*ast.With](queries) {
			offer(r.withQuery(w, w.Body))
			for i := 0; i < len(w.CTEs) && len(w.CTEs) > 1; i++ {
				offer(r.withQuery(w, &ast.With{CTEs: without(w.CTEs, i), Body: w.Body}))
			}
		}
	})
}

func dropClauses(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		for s := range all[*ast.Select](nodesOf(r.Case).queries) {
			edit := func(applies bool, change func(*ast.Select)) {
				if applies {
					offer(r.withQuery(s, changed(s, change)))
				}
			}
			edit(s.Where != nil, func(s *ast.Select) { s.Where = nil })
			edit(s.OrderBy != nil, func(s *ast.Select) { s.OrderBy = nil })
			edit(s.Having != nil, func(s *ast.Select) { s.Having = nil })
			edit(s.Distinct, func(s *ast.Select) { s.Distinct = false })
			edit(true, ungroup)
			edit(s.GroupBy != nil, func(s *ast.Select) { ungroup(s); s.Distinct = true })
			for i := range s.GroupBy {
				edit(true, func(s *ast.Select) { s.GroupBy = without(s.GroupBy, i) })
			}
			edit(s.Hint != "", func(s *ast.Select) { s.Hint = "" })
			edit(s.From != nil, func(s *ast.Select) { s.From = nil })
			if j, ok := s.From.(*ast.Join); ok && j.On != nil && s.Where != nil {
				edit(true, func(s *ast.Select) { s.From, s.Where = changed(j, func(j *ast.Join) { j.On = s.Where }), nil })
			}
		}
	})
}

// ungroup takes away GROUP BY, and puts each aggregate's argument in its place.
func ungroup(s *ast.Select) {
	s.GroupBy, s.Having, s.Items = nil, nil, slices.Clone(s.Items)
	for i, item := range s.Items {
		if e := item.Expr; e.Op == ast.OpAggregate && e.Args[0].Op == ast.OpStar {
			s.Items[i].Expr = one
		} else if e.Op == ast.OpAggregate {
			s.Items[i].Expr = e.Args[0]
		}
	}
}

func dropItems(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		for _, q := range nodesOf(r.Case).queries {
			for i, n := 0, len(ast.ColumnNames(q)); i < n && n > 1; i++ {
				offer(r.withQuery(q, withoutColumn(q, i)))
			}
		}
	})
}

func withoutColumn(q ast.Query, i int) ast.Query {
	switch q := q.(type) {
	case *ast.With:
		return &ast.With{CTEs: q.CTEs, Body: withoutColumn(q.Body, i)}
	case *ast.SetOp:
		return &ast.SetOp{Op: q.Op, Quantifier: q.Quantifier, Left: withoutColumn(q.Left, i), Right: withoutColumn(q.Right, i)}
	}
	return changed(q.(*ast.Select), func(s *ast.Select) {
		if i < len(s.Items) && len(s.Items) > 1 {
			s.Items = without(s.Items, i)
		}
	})
}

func dropAliases(r *reducer) candidates {
	return offering(func(offer func(oracle.Case)) {
		n := nodesOf(r.Case)
		for t := range all[*ast.Table](n.froms) {
			if t.Alias != "" && !slices.ContainsFunc(n.froms, func(f ast.From) bool { o, ok := f.(*ast.Table); return ok && o.Name == t.Alias }) {
				c := r.withFrom(t, changed(t, func(t *ast.Table) { t.Alias = "" }))
				offer(rename(c, map[string]string{t.Alias: t.Name}, nil))
			}
		}
		for s := range all[*ast.Select](n.queries) {
			for i, item := range s.Items {
				if item.Alias != "" {
					offer(r.withQuery(s, changed(s, func(s *ast.Select) { s.Items = with(s.Items, i, ast.Item{Expr: item.Expr}) })))
				}
			}
		}
	})
}
