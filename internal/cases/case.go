// Package cases has what is judged: a setup, a plan and a query. A case is a value that can be stored, sent
// and changed without knowing where it came from.
package cases

import (
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/engines/facts"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/targets"
)

// Case is a query with all that it needs.
type Case struct {
	Setup []ast.Statement
	// Plan has the settings that force a plan. Hints are part of Query.
	Plan  []Setting
	Query ast.Query
	// Join says which inner join is rewritten, as in rules.Forms.
	Join int
	// Prepared is set if the query has parameters.
	Prepared bool
}

// NoJoin is the Join that leaves the original the only form.
const NoJoin = -1

// Setting is a statement that forces a plan, and the one that undoes it.
type Setting = record.Setting

// Forced returns c under a plan control.
func (c Case) Forced(control targets.Control) Case {
	c.Plan = slices.Clone(c.Plan)
	for i, set := range control.Set {
		c.Plan = append(c.Plan, Setting{Set: set, Unset: control.Unset[i]})
	}
	c.Query = control.Apply(c.Query, func(name string) bool { return c.Table(name) != nil })
	return c
}

// Generic returns c as it is planned without the values of its parameters, and whether that differs from c.
func (c Case) Generic(d ast.Dialect) (Case, bool) {
	generic := facts.OfDialect(d).GenericPlan
	if !c.Prepared || generic[0] == "" {
		return c, false
	}
	return c.Forced(targets.Control{Set: generic[:1], Unset: generic[1:]}), true
}

// EveryPlan returns c, then c under each control that changes it.
func (c Case) EveryPlan(controls []targets.Control) []Case {
	cases := []Case{c}
	for _, control := range controls {
		if forced := c.Forced(control); forced.Query != c.Query || len(forced.Plan) > len(c.Plan) {
			cases = append(cases, forced)
		}
	}
	return cases
}

// Unforced returns c under the default plan.
func (c Case) Unforced() Case {
	c.Plan = nil
	c.Query = ast.Rewriter{
		OnQuery: func(q ast.Query) ast.Query {
			if s, ok := q.(*ast.Select); ok && (s.Hint != "" || s.Straight) {
				plain := *s
				plain.Hint, plain.Straight = "", false
				return &plain
			}
			return q
		},
		OnFrom: func(f ast.From) ast.From {
			if t, ok := f.(*ast.Table); ok && t.IndexHint != "" {
				plain := *t
				plain.IndexHint = ""
				return &plain
			}
			if j, ok := f.(*ast.Join); ok && j.Ordered {
				plain := *j
				plain.Ordered = false
				return &plain
			}
			return f
		},
	}.Query(c.Query)
	return c
}

// Table returns the last definition of the table of that name, or nil.
func (c Case) Table(name string) *ast.CreateTable {
	for _, s := range slices.Backward(c.Setup) {
		if t, ok := s.(*ast.CreateTable); ok && t.Name == name {
			return t
		}
	}
	return nil
}

// Text returns c as it is stored and sent.
func (c Case) Text(d ast.Dialect) *record.Case {
	text := &record.Case{Setup: make([]string, len(c.Setup)), Plan: c.Plan, Query: d.Query(c.Query), Join: c.Join}
	if c.Prepared {
		text.Query = d.Unbound(c.Query)
	}
	for i, s := range c.Setup {
		text.Setup[i] = d.Statement(s)
	}
	return text
}

// Parse is the inverse of [Case.Text]. Where the query is a statement that only defines or stores
// something, it ends the setup, and a trivial query follows. The Query is nil if that is not modelled.
func Parse(d ast.Dialect, text *record.Case) Case {
	c := Case{Plan: text.Plan, Join: text.Join}
	for _, sql := range text.Setup {
		c.Setup = append(c.Setup, slices.DeleteFunc(parseStatement(d, sql), isQuery)...)
	}
	last := parseStatement(d, text.Query)
	if q, ok := last[0].(*ast.QueryStatement); ok {
		c.Query, c.Prepared = q.Query, q.Query != nil && ast.HasParameters(q.Query)
	} else if ast.ChangeName(last[0]) != "" {
		c.Query = &ast.Effect{Statement: last[0]}
	} else {
		c.Setup, c.Query = append(c.Setup, last...), &ast.Select{Items: []ast.Item{{Expr: ast.Lit(ast.Int(1))}}}
	}
	return c
}

func isQuery(s ast.Statement) bool { _, ok := s.(*ast.QueryStatement); return ok }

// parseStatement takes SQL that a script may not have for a query that is not modelled, so that a folder cannot have it sent.
func parseStatement(d ast.Dialect, sql string) (statements []ast.Statement) {
	script, err := d.ParseScript(sql)
	if err != nil || len(script) == 0 {
		return []ast.Statement{&ast.QueryStatement{SQL: sql}}
	}
	for _, located := range script {
		statements = append(statements, located.Statement)
	}
	return statements
}

// Change returns the statement that c judges, or nil if it judges a query.
func (c Case) Change() ast.Statement {
	if e, ok := c.Query.(*ast.Effect); ok {
		return e.Statement
	}
	return nil
}

// Teardown returns statements that drop what c and its setup create, the latest first.
func (c Case) Teardown() (drops []ast.Statement) {
	for _, statement := range slices.Backward(append(slices.Clip(c.Setup), c.Change())) {
		if drop := DropOf(statement); drop != nil {
			drops = append(drops, drop)
		}
	}
	return drops
}

// DropOf returns the statement that drops the table or view which another makes, or nil.
func DropOf(statement ast.Statement) *ast.Drop {
	switch s := statement.(type) {
	case *ast.CreateTable:
		return &ast.Drop{Name: s.Name}
	case *ast.CreateTableAs:
		return &ast.Drop{Name: s.Name}
	case *ast.CopyTable:
		return &ast.Drop{Name: s.Name}
	case *ast.CreateView:
		return &ast.Drop{Name: s.Name, View: true}
	}
	return nil
}

// Settled returns c with the settings of its plan at the end of its setup, where an engine is seen to refuse one.
func (c Case) Settled() Case {
	c.Setup = slices.Clone(c.Setup)
	for _, setting := range c.Plan {
		c.Setup = append(c.Setup, &ast.Set{Names: facts.SettingNames(setting.Set), SQL: setting.Set})
	}
	c.Plan = nil
	return c
}

// Alone returns c with one of its forms as the query.
func (c Case) Alone(form ast.Query) Case {
	c.Query, c.Join = form, NoJoin
	return c
}

// WithLastingIndex returns c with the index that its plan starts by making, if it does, as a part of its setup.
func (c Case) WithLastingIndex(d ast.Dialect) Case {
	if len(c.Plan) > 0 && strings.HasPrefix(c.Plan[0].Set, "CREATE ") {
		c.Setup, c.Plan = append(slices.Clip(c.Setup), parseStatement(d, c.Plan[0].Set)...), c.Plan[1:]
	}
	return c
}
