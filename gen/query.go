package gen

import (
	"errors"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval"
)

// Query is a random query on a Database.
type Query struct {
	Query ast.Query
	// Join is the inner or natural join of Query that is to be rewritten.
	Join *ast.Join
	// Features names what the query and its tables contain.
	Features []string
}

const (
	// drafts is how many queries are drawn, at most, to find a telling one.
	drafts = 8
	// workLimit and resultLimit keep a case cheap for any engine.
	workLimit   = 400_000
	resultLimit = 5000
	bulkyRows   = 60
)

// How much a draft can tell about an engine.
const (
	unusable = iota // invalid, or too large
	undecided
	empty
	bulky // tells no more than a small answer, at many times the cost
	allMatched
	partlyMatched
)

// Query returns the database's query number n.
//
// Most random joins are empty, so several are drawn, and the first with both
// matched and unmatched rows is taken. One query in seven is the first draft
// whatever its answer, which keeps empty joins and undecided ones in the mix.
func (db *Database) Query(n uint64) Query {
	d := db.generator.dice(db.index, n+1)
	d.mix = db.drawn
	if !d.chance(12) {
		d.mix &^= fAssisted
	}
	if !d.chance(20) {
		d.mix &^= fBigTable
	}
	enough := partlyMatched
	if d.IntN(7) == 0 {
		enough = undecided
	}

	var best Query
	var used features
	for try, worth := 0, unusable; worth < enough && (try < drafts || worth == unusable); try++ {
		b := db.builder(d)
		q := Query{Query: b.outerQuery(), Join: b.rewritten}
		if w := db.worth(q, d.used); w > worth {
			best, worth, used = q, w, d.used
		}
	}
	best.Features = used.names()
	return best
}

func (db *Database) worth(q Query, used features) int {
	evaluation := db.model.Evaluation()
	inner, err := evaluation.Eval(q.Query)
	unknown, isUnknown := errors.AsType[*refeval.Unknown](err)
	switch {
	case isUnknown && !unknown.TooLarge && !unknown.Open && used&fAssisted != 0:
		return partlyMatched // only an engine can tell
	case isUnknown && !unknown.TooLarge:
		return undecided
	case err != nil || len(inner.Rows) > resultLimit:
		return unusable
	case len(inner.Rows) == 0:
		return empty
	case len(inner.Rows) > bulkyRows && used&fBigTable == 0:
		return bulky
	}
	// A full join has the unmatched rows of both sides.
	outer, err := evaluation.Eval(ast.Rewriter{OnFrom: func(f ast.From) ast.From {
		if f != q.Join {
			return f
		}
		full := *q.Join
		full.Kind = ast.JoinFull
		return &full
	}}.Query(q.Query))
	switch {
	case err != nil:
		return undecided
	case inner.Matches(outer.Rows, false):
		return allMatched
	}
	return partlyMatched
}
