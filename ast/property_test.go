package ast

import (
	"flag"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// treeSource draws trees that have a spelling of their own in a dialect.
type treeSource struct {
	*rapid.T
	dialect Dialect
}

func pick[T any](s treeSource, choices ...T) T { return rapid.SampledFrom(choices).Draw(s.T, "choice") }

func (s treeSource) flip() bool { return pick(s, false, true) }

func (s treeSource) name() string {
	return pick(s, "t0", "c1", "order", "date", "a b", "q\"`", "é", "localtime", "_x", "end", "any")
}

func (s treeSource) value() Value {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("a'\"\\%\n;é")), 0, 4, -1).Draw(s.T, "text")
	decimal, _ := Number(pick(s, "-1.50", "0.0", "7.", "18446744073709551615"))
	values := []Value{
		Null, Bool(s.flip()), Int(rapid.Int64().Draw(s.T, "int")), decimal,
		Float(rapid.Float64().Draw(s.T, "float")), Text(text), Bytes(text + "\x00\xff"),
	}
	if s.dialect != SQLite {
		values = append(values, Time("2020-02-29"), Time("1999-12-31 23:59:59.25"))
	}
	return pick(s, values...)
}

func (s treeSource) expr(depth int) *Expr {
	if depth <= 0 {
		if s.flip() {
			return Lit(s.value())
		}
		return Col(pick(s, "", s.name()), s.name())
	}
	args := func(n int) []*Expr {
		list := make([]*Expr, n)
		for i := range list {
			list[i] = s.expr(depth - pick(s, 1, 2))
		}
		return list
	}
	switch e := (&Expr{Op: Op(rapid.IntRange(int(OpEq), int(OpAll)).Draw(s.T, "op"))}); e.Op {
	case OpNot, OpNeg, OpIsNull, OpIsTrue, OpIsFalse:
		return Apply(e.Op, args(1)...)
	case OpBetween, OpSimpleCase, OpIn:
		return Apply(e.Op, args(3)...)
	case OpLike, OpCase:
		return Apply(e.Op, args(pick(s, 2, 3))...)
	case OpNullSafeEq: // SQLite's IS NULL and IS TRUE are other operators
		return Apply(e.Op, args(1)[0], Apply(OpNeg, args(1)...))
	case OpCast:
		return Cast(args(1)[0], pick(s, Type{Kind: TypeBigInt}, Type{Kind: TypeDecimal, Length: 5, Scale: 2}))
	case OpCall, OpConcat:
		if e.Op == OpConcat && s.dialect != MySQL {
			return Apply(OpConcat, args(2)...)
		}
		return Call(pick(s, "COALESCE", "LEFT", "IF", "REPLACE", "MOD"), args(2)...)
	case OpCollate:
		return &Expr{Op: e.Op, Name: "nocase", Args: args(1)}
	case OpInfix:
		return &Expr{Op: e.Op, Name: pick(s, "&", "|", "<<"), Args: args(2)}
	case OpPrefix:
		return &Expr{Op: e.Op, Name: pick(s, "+", "~"), Args: args(1)}
	case OpAggregate:
		return &Expr{Op: e.Op, Name: pick(s, "COUNT", "MIN"), Distinct: s.flip(), Args: args(1)}
	case OpExists, OpSubquery:
		return &Expr{Op: e.Op, Query: s.query(depth - 2)}
	case OpInQuery:
		return &Expr{Op: e.Op, Args: args(pick(s, 1, 2)), Query: s.query(depth - 2)}
	case OpAny, OpAll:
		return &Expr{Op: e.Op, Compare: pick(s, OpEq, OpGe), Args: args(1), Query: s.query(depth - 2)}
	default:
		return Apply(e.Op, args(2)...)
	}
}

func (s treeSource) from(depth int) From {
	if depth <= 0 {
		return &Table{Name: s.name(), Alias: pick(s, "", s.name())}
	}
	if pick(s, 0, 1, 2, 3) == 3 {
		return &Derived{Query: s.query(depth - 2), Alias: s.name(), Columns: pick(s, nil, []string{s.name()})}
	}
	j := &Join{
		Kind: pick(s, JoinInner, JoinLeft, JoinRight, JoinFull, JoinCross, JoinComma),
		Left: s.from(depth - 1), Right: s.from(depth - pick(s, 1, 2)),
	}
	switch condition := pick(s, "on", "using", "natural"); {
	case j.Kind == JoinCross || j.Kind == JoinComma:
	case condition == "on":
		j.On = s.expr(depth - 1)
		j.Ordered = j.Kind == JoinInner && syntaxes[s.dialect].orderedJoin != "" && s.flip()
	case condition == "using":
		j.Using = []string{s.name()}
	default:
		j.Natural = true
	}
	return j
}

func (s treeSource) block(depth int) *Select {
	q := &Select{Hint: pick(s, "", "NO_BNL(t0)"), Distinct: s.flip(), Straight: s.dialect == MySQL && s.flip()}
	q.Items = []Item{{Expr: s.expr(depth), Alias: pick(s, "", s.name())}}
	if s.flip() {
		q.From, q.Where = s.from(depth), pick(s, nil, s.expr(depth))
	}
	if s.flip() {
		q.GroupBy, q.Having = []*Expr{s.expr(0)}, s.expr(depth-1)
	}
	return q
}

func (s treeSource) query(depth int) Query {
	order := pick(s, nil, []Order{{Expr: s.expr(0), Desc: s.flip(), Nulls: pick(s, "", "LAST")}})
	switch shape := pick(s, "select", "set", "with"); {
	case depth <= 0 || shape == "select":
		q := s.block(depth)
		q.OrderBy = order
		return q
	case shape == "with":
		return &With{CTEs: []CTE{{Name: "w0", Query: s.block(0)}}, Body: s.block(depth - 1)}
	case s.dialect == SQLite:
		left := Union(All, s.block(depth-1), s.block(0))
		return &SetOp{Op: pick(s, SetIntersect, SetExcept), Left: left, Right: s.block(0), OrderBy: order}
	}
	return &SetOp{
		Op: pick(s, SetUnion, SetIntersect, SetExcept), Quantifier: Quantifier(s.flip()),
		Left: s.query(depth - 1), Right: s.query(depth - 1), OrderBy: order,
	}
}

func TestPrintedQueriesParseBack(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	for _, d := range Dialects() {
		t.Run(string(d), rapid.MakeCheck(func(t *rapid.T) {
			want := treeSource{t, d}.query(3)
			text := d.Query(want)
			got, err := d.ParseQuery(text)
			if err != nil {
				t.Fatalf("%s\n%v", text, err)
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%s\n%s", text, diff)
			}
		}))
	}
}
