package refeval

import (
	"cmp"
	"errors"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval/internal/sem"
	"github.com/joinequiv/joinequiv/refeval/internal/stop"
)

// Eval returns the true answer to q.
func (db *Database) Eval(q ast.Query) (*Result, error) {
	return db.Evaluation().Eval(q)
}

// Evaluation answers several queries on unchanged tables. A subquery that their
// trees share is computed once.
type Evaluation struct{ b *binder }

// Evaluation starts an evaluation.
func (db *Database) Evaluation() Evaluation { return Evaluation{db.binder()} }

// Eval returns the true answer to q, or else an error. The result's Assisted,
// Unasked, MayFail, Large and Excuse cover the earlier queries of the evaluation too.
//
// If ties leave a choice, q is run for each. The answer is known if they all give
// it, and otherwise the error is a [*Several].
func (e Evaluation) Eval(q ast.Query) (result *Result, err error) {
	b := e.b
	if effect, ok := q.(*ast.Effect); ok {
		return b.db.effectOf(effect)
	}
	if result, err = b.firstRun(q); err != nil || result.spare == nil && !b.choices.Made() {
		return result, err
	}
	return b.otherChoices(q, result)
}

// firstRun evaluates q under the first of its choices.
func (b *binder) firstRun(q ast.Query) (result *Result, err error) {
	b.Assistant, b.Choices = b.db.Assistant.inner(), &b.choices
	b.choices = sem.Choices{}
	if !b.Large && b.db.Limit > smallWork {
		if result, err = b.run(q, smallWork); IsTooLarge(err) {
			b.Large, b.choices = true, sem.Choices{}
			clear(b.bound)
		}
	}
	if b.Large || b.db.Limit <= smallWork {
		result, err = b.run(q, b.db.Limit)
	}
	if err != nil && err.Error() == stop.Inexact && b.CarriesShown && b.Assistant != nil && !b.db.help.Quotients {
		b.db.help.Quotients = true
		clear(b.bound)
		clear(b.ctes)
		if assisted, failed := b.firstRun(q); failed == nil {
			return assisted, nil
		}
	}
	if err != nil && err.Error() == stop.AnyRow && b.Assistant != nil && !b.anyRow {
		b.anyRow = true
		clear(b.bound)
		return b.firstRun(q)
	}
	return result, err
}

// smallWork is how much a query may cost by the definition alone. A larger one is
// bound again, with shortcuts.
const smallWork = 100_000

// run evaluates q under the current choices.
func (b *binder) run(q ast.Query, limit int) (result *Result, err error) {
	b.Work, b.Limit = 0, limit
	err = catch(func() {
		r := b.outermost(q)
		if b.db.catalog.Require(q); r.ending != nil {
			r.ending.outermost, r.ending.inOrder = true, b.inOrder
		}
		rows := r.rows(nil)
		answer := Result{
			Large: b.Spared > DefaultLimit, Assisted: b.Assisted || b.db.help.Asked, Unasked: b.Unasked, MayFail: b.MayFail,
			optional: b.Optional, missing: b.Missing, columns: r.columns, traits: b.Traits,
		}
		if r.ending != nil && r.ending.spare != nil {
			answer.spare, answer.taken = answer.with(r.ending.spare).Rows, r.ending.taken
		}
		if b.inOrder {
			b.runs = r.ending.runs
			for i, run := range b.runs {
				b.runs[i].peers = answer.with(run.peers).Rows
			}
		}
		result = answer.with(rows)
	})
	return result, err
}

// outermost binds a query that is inside no other.
func (b *binder) outermost(q ast.Query) (r *relation) {
	for b.db.requireUTC(); ; {
		known := len(b.aggregating)
		switch err := stop.Catch(func() { r = b.query(q, nil, nil) }); {
		case err == nil:
			return r
		case errors.Is(err, errRowID.Err) && !b.numbered:
			b.numbered = true
		case len(b.aggregating) == known || known >= maxRebindings:
			panic(stop.With(err))
		}
		clear(b.bound)
	}
}

// maxRebindings is how many SELECTs of a query may get an aggregate from a subquery.
const maxRebindings = 64

// At most so many sequences of choices are tried in order, and then so many at
// random. Together they may take a tenth of the limit on work.
const (
	maxInOrder  = 750
	maxAtRandom = 250
)

// laterRuns evaluates q under its other choices, for as long as more wants them. It reports whether there are no others.
func (b *binder) laterRuns(q ast.Query, more func(*Result) bool) (complete bool, _ error) {
	complete = true
	for runs, work := 1, b.db.Limit/10; b.choices.Advance(); runs++ {
		if runs == maxInOrder {
			complete = false
			b.choices.Sample()
		}
		r, err := b.run(q, work)
		if work -= b.Work; IsTooLarge(err) || runs == maxInOrder+maxAtRandom {
			return false, nil
		} else if err != nil || !more(r) {
			return false, err
		}
	}
	return complete && b.choices.Assumed == "", nil
}

func (b *binder) otherChoices(q ast.Query, first *Result) (_ *Result, err error) {
	several := &Several{answers: []*Result{first}, why: &Unknown{Reason: cmp.Or(b.choices.Assumed, stop.Ties), Open: true}}
	several.complete, err = b.laterRuns(q, func(r *Result) bool {
		if r.spare != nil || !first.Matches(r.Rows, false) || !r.Matches(first.Rows, false) {
			several.answers = append(several.answers, r)
		} else {
			first.loosenLike(r)
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	if len(several.answers) > 1 || first.spare != nil || !several.complete {
		if reason := b.choices.Uncertainty(); reason != "" {
			return nil, &Unknown{Reason: reason, Open: true}
		}
		return nil, several
	}
	first.Assisted, first.Unasked, first.MayFail, first.optional, first.missing = b.Assisted || b.db.help.Asked, b.Unasked, b.MayFail, b.Optional, b.Missing
	return first, nil
}

// Several is the error for a query whose ties may allow more than one answer. It
// wraps an open [*Unknown].
type Several struct {
	answers  []*Result
	complete bool // there are no others
	why      *Unknown
}

var errTies = &Unknown{Reason: stop.Ties, Open: true}

// Error returns the reason.
func (s *Several) Error() string { return s.why.Error() }

// Unwrap returns the [*Unknown].
func (s *Several) Unwrap() error { return s.why }

// Closest returns the right answer that an engine's rows match. If they match none,
// it returns some right answer, or nil if there were too many choices to be sure.
// textCells is as for [Result.Diff].
func (s *Several) Closest(actual []ast.Row, textCells bool) *Result {
	for _, r := range s.answers {
		if r = r.towards(actual, textCells); r.Matches(actual, textCells) {
			return r
		}
	}
	if !s.complete {
		return nil
	}
	return s.answers[0].towards(actual, textCells)
}

// towards returns r with those of its spare rows that actual has, as far as it has enough.
func (r *Result) towards(actual []ast.Row, textCells bool) *Result {
	if r.spare == nil {
		return r
	}
	sure, spare := *r, *r
	sure.Rows, spare.Rows = r.Rows[:len(r.Rows)-r.taken], r.spare
	var others, used, unused []ast.Row
	_, extra := sure.Diff(actual, textCells)
	for _, i := range extra {
		others = append(others, actual[i])
	}
	missing, _ := spare.Diff(others, textCells)
	for i, row := range r.spare {
		if _, found := slices.BinarySearch(missing, i); found {
			unused = append(unused, row)
		} else {
			used = append(used, row)
		}
	}
	sure.Rows = slices.Concat(sure.Rows, used, unused)[:len(r.Rows)]
	return &sure
}

// Describe returns the types of q's columns, without running it.
func (db *Database) Describe(q ast.Query) (types []ast.Type, err error) {
	if effect, ok := q.(*ast.Effect); ok { // whether a statement is valid depends on the rows
		_, err = db.Effect(effect.Statement)
		return nil, err
	}
	err = catch(func() {
		for _, c := range db.binder().outermost(q).columns {
			types = append(types, c.Type.Type)
		}
	})
	return types, err
}
