package script

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/joinequiv/joinequiv/internal/judge/database"
	"github.com/joinequiv/joinequiv/internal/judge/selfcheck"
	"github.com/joinequiv/joinequiv/refeval"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/judge"
	"github.com/joinequiv/joinequiv/internal/judge/baseline"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/sqlfile/dump"
)

// Plans returns the variants of a case that are to be judged.
type Plans func(cases.Case) []cases.Case

// Judge judges a query for each of its joins and plans, and returns the first
// outcome with a failure, or else the first of all. plans may be nil.
// With a baseline, a regression goes before a failure that is old.
func (s *Script) Judge(ctx context.Context, session *judge.Session, q Query, plans Plans) (*judge.Outcome, error) {
	o, err := s.byTruth(ctx, session, q, plans)
	if err != nil || q.Withheld || s.Baseline != nil || !session.HasEngine() {
		return o, err
	}
	return o, selfcheck.WithItself(ctx, session, o, func(c cases.Case) (*judge.Outcome, error) {
		if c.Query == nil {
			return session.JudgeText(ctx, c, q.SQL, "")
		}
		return session.JudgeText(ctx, c.Alone(c.Query), session.Info().Dialect.Query(c.Query), "")
	})
}

func (s *Script) byTruth(ctx context.Context, session *judge.Session, q Query, plans Plans) (*judge.Outcome, error) {
	if q.Withheld {
		return judge.Unsent(q.Case, q.SQL, q.What), nil
	} else if q.Case.Query == nil {
		o, err := session.JudgeText(ctx, q.Case, q.SQL, "not modelled: "+q.What)
		if err == nil && !s.tooOld(session, o) {
			s.explain(session, q, o)
		}
		return o, err
	}
	var first *judge.Outcome
	for _, q.Case.Join = range q.Joins {
		cases := []cases.Case{q.Case}
		if plans != nil {
			cases = plans(q.Case)
		}
		if generic, differs := q.Case.Generic(session.Info().Dialect); differs && session.HasEngine() {
			cases = append(cases, generic)
		}
		for _, c := range cases {
			o, err := session.Judge(ctx, c)
			if err == nil && !s.tooOld(session, o) {
				s.explain(session, q, o)
			}
			if err == nil {
				s.withhold(o)
			}
			if err != nil {
				return o, err
			}
			if o.Kind != "" && s.Baseline != nil {
				compared, err := baseline.Compare(ctx, s.Baseline, o)
				if err != nil {
					return nil, err
				}
				if regressions := compared.Regressions(); regressions.Kind != "" {
					return regressions, nil
				}
			} else if o.Kind != "" {
				return o, nil
			}
			if first == nil || first.Kind == "" && o.Kind != "" {
				first = o
			}
		}
	}
	return first, nil
}

// explain notes the statements of the setup that were refused, and tells a query that is invalid from one that is not modelled.
func (s *Script) explain(session *judge.Session, q Query, o *judge.Outcome) {
	for _, r := range session.Refusals() {
		if !isDrop(r.Statement) && !r.Judged && !s.noted[r.Statement] {
			s.noted[r.Statement], s.Skipped = true, append(s.Skipped, s.problem(r.Statement, r.Err))
		}
	}
	switch original := &o.Forms[0]; {
	case o.Kind != "" || original.Answered:
	case q.Mistake != nil:
		original.Reason = q.Mistake.Error()
	case original.Refusal != nil && original.Truth == nil && original.Verdict == record.VerdictUnknown && q.Case.Change() == nil:
		original.Reason += "; " + Refuses + ": " + record.Generalise(original.Refusal.Error())
	}
}

// Refuses is in the reason of a query that has no truth, and that fails on the engine.
const Refuses = "the engine refuses it"

// problem says why a statement was refused. Where the parser has a mistake to show, that has a column too.
func (s *Script) problem(statement ast.Statement, cause error) dump.Problem {
	if m := s.mistakes[statement]; m != nil {
		return dump.Problem{File: s.files[statement], Line: m.Line, Column: m.Column, Reason: m.Message}
	}
	return dump.Problem{File: s.files[statement], Line: s.lines[statement], Reason: cause.Error()}
}

// Misstored returns a query for each table that the engine was seen to store wrongly before q, whose outcome is o.
// It stands at the line of the last statement that wrote the table.
func (s *Script) Misstored(q Query, o *judge.Outcome) (queries []Query) {
	for _, m := range o.Misstored {
		queries = append(queries, Query{
			File: s.files[m.Statement], Line: s.lines[m.Statement], Case: m.Case(q.Case.Setup), Joins: []int{cases.NoJoin}, Stored: &m,
		})
	}
	return queries
}

// Refused returns an error if the engine has refused a statement that the script needs: one of the
// setup of q, or the change of rows that q is. The session must just have judged q, as o.
func (s *Script) Refused(session *judge.Session, q Query, o *judge.Outcome) error {
	if s.IsTest || q.Withheld {
		return nil
	}
	for _, r := range session.Refusals() {
		if m := s.mistakes[r.Statement]; m != nil {
			return errors.New(s.problem(r.Statement, r.Err).String())
		} else if !isDrop(r.Statement) {
			return fmt.Errorf("%s: the engine refuses the setup: %w", s.at(r.Statement), r.Err)
		}
	}
	if err := o.Forms[0].Refusal; err != nil && q.Case.Change() != nil {
		return fmt.Errorf("%s: the engine refuses the setup: %w", q.At(), err)
	}
	return nil
}

// Mistaken is Refused that also counts a query which neither the evaluator nor the engine makes sense of.
func (s *Script) Mistaken(session *judge.Session, q Query, o *judge.Outcome) error {
	if f := o.Forms[0]; !s.IsTest && f.Refusal != nil && o.Kind == "" && (q.Mistake != nil || refeval.IsInvalid(f.Uncertainty)) {
		return fmt.Errorf("%s: %s", q.At(), f.Reason)
	} else if f.Refusal != nil && session.Predates(f.Refusal) || slices.ContainsFunc(session.Refusals(), func(r database.Refusal) bool { return session.Predates(r.Err) }) {
		return nil
	}
	return s.Refused(session, q, o)
}

// isDrop reports whether a statement drops something. A script may drop what is not there yet, in a way that its engine refuses.
func isDrop(statement ast.Statement) bool {
	switch statement.(type) {
	case *ast.Drop, *ast.DropIndex:
		return true
	}
	return false
}
