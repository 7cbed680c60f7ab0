package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/gen"
	"github.com/joinequiv/joinequiv/refeval"
	"github.com/joinequiv/joinequiv/rules"
	"github.com/joinequiv/joinequiv/targets"
)

// perDatabase is the number of cases that share a database, as in a campaign.
const perDatabase = 64

// race has the time that each side took for all forms, case by case.
type race struct {
	conn              targets.Conn
	model             *refeval.Database
	evaluator, sqlite []time.Duration
}

func (b *bench) evaluator(ctx context.Context) error {
	g, err := gen.New(gen.Config{Seed: b.seed, Dialect: ast.SQLite, Profile: gen.Full})
	if err != nil {
		return err
	}
	return withConn(ctx, "sqlite", "", func(conn targets.Conn) error {
		r := race{conn: conn}
		var database *gen.Database
		for n := range b.cases {
			if n%perDatabase == 0 {
				database = g.Database(n / perDatabase)
				if err := r.load(ctx, database.Setup); err != nil {
					return err
				}
			}
			q := database.Query(n % perDatabase)
			if err := errors.Join(ctx.Err(), r.run(q.Query, q.Join)); err != nil {
				return err
			}
		}
		if r.sqlite == nil {
			return errors.New("no case could be timed: raise --cases")
		}
		ours, theirs := median(r.evaluator), median(r.sqlite)
		fmt.Printf("%d of %d cases, seed %d; the rest have a form that one side cannot answer alone\n\n", len(r.sqlite), b.cases, b.seed)
		fmt.Printf("median time for all forms of a case\nevaluator  %v\nSQLite     %v\nratio      %.1f\n", ours, theirs, float64(theirs)/float64(ours))
		return nil
	})
}

// load gives both sides the statements that SQLite accepts.
func (r *race) load(ctx context.Context, setup []ast.Statement) error {
	if err := r.conn.Reset(ctx); err != nil {
		return err
	}
	r.model = refeval.NewDatabase(ast.SQLite)
	for _, s := range setup {
		accepted, err := send(r.conn, ast.SQLite.Statement(s))
		if err != nil {
			return err
		}
		if accepted {
			_ = r.model.Exec(s) // what the model cannot follow, it refuses to answer on
		}
	}
	return nil
}

// run times one case. Rewriting and printing are charged to neither side, and a
// case counts only if both answer every form, since giving up is quick.
func (r *race) run(q ast.Query, join *ast.Join) error {
	expanded, err := r.model.ExpandStars(q)
	if err != nil {
		expanded = q
	}
	var queries []ast.Query
	for _, f := range rules.Forms(expanded, slices.Index(rules.Joins(q), join)) {
		queries = append(queries, f.Query)
	}
	queries[0] = q
	texts := ast.SQLite.Queries(queries...)

	start := time.Now()
	evaluation := r.model.Evaluation()
	answers := func(q ast.Query) bool { _, err := evaluation.Eval(q); return err == nil }
	for _, q := range queries {
		if !answers(q) {
			return nil
		}
	}
	between := time.Now()
	for _, sql := range texts {
		if accepted, err := send(r.conn, sql); !accepted {
			return err
		}
	}
	r.sqlite = append(r.sqlite, time.Since(between))
	r.evaluator = append(r.evaluator, between.Sub(start))
	return nil
}
