// Package reduce shrinks a failing case, on its tree.
package reduce

import (
	"hash/maphash"
	"slices"
	"strconv"
	"time"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/refeval"
	"github.com/joinequiv/joinequiv/rules"
)

// Test reports whether a case still fails as wanted. An error ends the reduction.
type Test func(cases.Case) (bool, error)

// pass yields cases that are each simpler than the current one in one respect.
type pass func(r *reducer) candidates

// stages are ordered by cost: the first keeps the database loaded, and the last has
// a candidate for each value. One is begun only when those before it find nothing more.
var stages = [][]pass{
	{
		dropUnused, bareTables, halveRows, dropPlan, spellOut, hoistQuery, hoist[ast.Query], dropParts[ast.Query], mergeClauses,
		simplifyChanges, dropStored, dropInputs, hoist[ast.From], simplifyJoins, dropParts[ast.From], dropItems, dropUnused,
		simplifyExprs, dropParts[*ast.Expr], inlineQueries, mergeQueries,
	},
	{dropTables, numberOpaque, unpartition, foldSetup, dropColumns, shareColumns, restateRows, dropStatements, dropRows, loosenTables, dropParts[ast.Statement], storeQueries},
	{simplifyTypes, foldExprs, simplifyValues, dropAliases},
}

type reducer struct {
	cases.Case
	dialect  ast.Dialect
	test     Test
	deadline time.Time
	tried    map[uint64]bool
	seed     maphash.Seed
	err      error

	model    *refeval.Database
	modelled []ast.Statement
	modelErr error
}

// Shrink returns a small case that passes test, starting from c, which does.
// If the work is finished before the deadline, the names are canonical too.
func Shrink(c cases.Case, d ast.Dialect, test Test, deadline time.Time) (_ cases.Case, finished bool, _ error) {
	r := &reducer{Case: c, dialect: d, test: test, deadline: deadline, tried: map[uint64]bool{}, seed: maphash.MakeSeed()}
	r.tried[r.hash(c)] = true
	for stage := 0; stage < len(stages) && !r.over(); {
		progress := false
		for _, p := range stages[stage] {
			progress = r.run(p) || progress
		}
		if stage++; progress {
			stage = 0
		}
	}
	finished = !r.over()
	r.run(renameAll)
	r.run(renumberColumns)
	return r.Case, finished, r.err
}

func (r *reducer) over() bool { return r.err != nil || time.Now().After(r.deadline) }

// run takes what it can from one pass. After a success the pass starts again on
// the new case, where the candidates that failed before come first.
func (r *reducer) run(p pass) (progress bool) {
	for failed, again := 0, true; again; {
		n := 0
		again = false
		for candidate := range p(r) {
			if n++; n <= failed {
				continue
			}
			if r.over() {
				return progress
			}
			if r.accept(candidate) {
				progress, again = true, true
				break
			}
			failed++
		}
	}
	return progress
}

// accept makes c the current case if it is valid and still fails.
func (r *reducer) accept(c cases.Case) bool {
	joins := []int{c.Join}
	if before, after := len(rules.Joins(r.Query)), len(rules.Joins(c.Query)); c.Join != cases.NoJoin && after != before {
		// The rewritten join may now have any place.
		joins = []int{0}
		for i := 1; i < after; i++ {
			joins = append(joins, i)
		}
	}
	for _, c.Join = range joins {
		key := r.hash(c)
		if r.tried[key] {
			continue
		}
		if r.tried[key] = true; !r.valid(c) {
			return false
		}
		var fails bool
		if fails, r.err = r.test(c); r.err != nil {
			return false
		} else if fails {
			r.Case = c
			return true
		}
	}
	return false
}

func (r *reducer) hash(c cases.Case) uint64 {
	var h maphash.Hash
	h.SetSeed(r.seed)
	for _, s := range c.Setup {
		h.WriteString(r.dialect.Statement(s))
	}
	for _, s := range c.Plan {
		h.WriteString(s.Set)
	}
	h.WriteString(r.dialect.Query(c.Query) + strconv.Itoa(c.Join))
	return h.Sum64()
}

// valid spares the engine the candidates that the evaluator knows to be bad SQL.
func (r *reducer) valid(c cases.Case) bool {
	model := r.modelOf(c.Setup)
	if slices.ContainsFunc(c.Setup, is[*ast.Raw]) {
		return true
	}
	_, err := model.Describe(c.Query)
	return r.modelErr == nil && !refeval.IsInvalid(err) && !r.endless(model, c.Query)
}

// quickWork is the limit within which a candidate's recursion has to end.
const quickWork = 50_000

// endless reports whether q has a recursion that may have lost its end, unless the
// current case is as long. Such a query would cost the whole limit, or hang the engine.
func (r *reducer) endless(model *refeval.Database, q ast.Query) bool {
	if !slices.ContainsFunc(slices.Collect(ast.Nodes[*ast.With](q)), func(w *ast.With) bool { return slices.ContainsFunc(w.CTEs, ast.CTE.Recurs) }) {
		return false
	}
	model.Limit = quickWork
	defer func() { model.Limit = refeval.DefaultLimit }()
	long := func(q ast.Query) bool {
		_, err := model.Eval(q)
		return refeval.IsTooLarge(err)
	}
	return long(q) && !long(r.Query)
}

func (r *reducer) modelOf(setup []ast.Statement) *refeval.Database {
	if r.model == nil || !slices.Equal(setup, r.modelled) {
		r.model, r.modelled, r.modelErr = refeval.NewDatabase(r.dialect), setup, nil
		for _, s := range setup {
			if err := r.model.Exec(s); refeval.IsInvalid(err) {
				r.modelErr = err
			}
		}
	}
	return r.model
}

// contents returns the column names and the true rows of a join input, as far as known.
func (r *reducer) contents(f ast.From) (names []string, rows []ast.Row) {
	model := r.modelOf(r.Setup)
	q, err := model.ExpandStars(r.underCTEs(selectAll(f)))
	if d, ok := f.(*ast.Derived); ok && err != nil { // it may be lateral
		names = ast.ColumnNames(d.Query)
		copy(names, d.Columns)
	}
	if err != nil {
		return names, nil
	}
	result, err := model.Eval(q)
	if err != nil || result.Width() != len(ast.ColumnNames(q)) {
		return ast.ColumnNames(q), nil
	}
	for _, row := range result.Rows {
		rows = append(rows, result.Shown(row))
	}
	return ast.ColumnNames(q), rows
}

func selectAll(f ast.From) ast.Query {
	return &ast.Select{From: f, Items: []ast.Item{{Expr: &ast.Expr{Op: ast.OpStar}}}}
}

// underCTEs lets q see the CTEs of the current query.
func (r *reducer) underCTEs(q ast.Query) ast.Query {
	if w, ok := r.Query.(*ast.With); ok {
		return &ast.With{CTEs: w.CTEs, Body: q}
	}
	return q
}
