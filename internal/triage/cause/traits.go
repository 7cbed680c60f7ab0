package cause

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/output/record/trait"
	"github.com/joinequiv/joinequiv/internal/triage/reduce"
)

// traits gathers the constructs of a case that are not the most ordinary of
// their kind. Reduction tries to take each of them away, so those that remain
// are what a failure needs.
type traits map[trait.Trait]bool

func traitsOf(c cases.Case) []trait.Trait {
	t := traits{}
	walk := ast.Rewriter{OnExpr: t.expr, OnFrom: t.from, OnQuery: t.query}
	walk.Query(ast.Rewriter{OnExpr: t.opaqueConstant}.Query(c.Query))
	t.keywords(&ast.QueryStatement{Query: c.Query})
	t.add(c.Plan != nil || c.Unforced().Query != c.Query, trait.ForcedPlan)
	t.add(c.Change() != nil, trait.Trait(ast.ChangeName(c.Change())))
	for _, s := range reduce.Prune(c).Setup {
		t.keywords(s)
		if name := ast.ChangeName(s); name != "" {
			t.add(true, trait.Trait(name))
			walk.Statement(s)
		}
		switch s := s.(type) {
		case *ast.CreateTable:
			t.add(s.Keys != nil, trait.Index)
			t.add(s.ForeignKeys != nil, trait.ForeignKey)
			for _, column := range s.Columns {
				t.columnType(column.Type)
				t.add(column.Generated != nil, trait.GeneratedColumn)
				t.add(column.NotNull, trait.NotNull)
			}
		case *ast.CreateIndex:
			t.add(true, trait.Index)
			t.add(s.Index.Where != nil, trait.PartialIndex)
			t.add(slices.ContainsFunc(s.Index.Parts, func(p ast.IndexPart) bool { return p.Prefix > 0 }), trait.PrefixIndex)
		case *ast.CreateView:
			t.derived(s.Query)
			walk.Query(s.Query)
		case *ast.Insert:
			for _, row := range s.Rows {
				for _, e := range row {
					if e.Op == ast.OpLiteral {
						t.value(e.Value)
					}
				}
			}
		case *ast.Set:
			t.add(true, trait.ForcedPlan)
		}
	}
	// A column that cannot be NULL counts only beside a set operator, which takes one type from operands of which only some can.
	if !slices.ContainsFunc(trait.SetOperators(), func(op trait.Trait) bool { return t[op] }) {
		delete(t, trait.NotNull)
	}
	return append([]trait.Trait{}, slices.Sorted(maps.Keys(t))...)
}

func (t traits) add(has bool, name trait.Trait) {
	if has {
		t[name] = true
	}
}

func (t traits) columnType(c ast.Type) {
	t.add(c.Kind == ast.TypeBool, trait.Boolean)
	t.add(c.Unsigned, trait.Unsigned)
	t.add(c.Collation != "", trait.Collation)
	t.add(c.Kind == ast.TypeDecimal, trait.Decimal)
	t.add(c.IsApproximate(), trait.Approximate)
	t.add(c.Kind == ast.TypeFloat, trait.SinglePrecision)
	t.add(c.IsText() || c.Kind == ast.TypeEnum, trait.Text)
	t.add(c.Kind == ast.TypeChar, trait.Char)
	t.add(c.Kind == ast.TypeEnum, trait.Enum)
	t.add(c.IsBinary(), trait.Binary)
	t.add(c.IsTime(), trait.Date)
	t.add(c.Kind == ast.TypeOther && strings.HasSuffix(c.Name, "]"), trait.Array)
}

// opaqueConstant puts a plain constant in the place of one of a type that only the engine knows, whose cast and text are just its spelling.
func (t traits) opaqueConstant(e *ast.Expr) *ast.Expr {
	if e.Op != ast.OpCast || e.Type.Kind != ast.TypeOther || e.Args[0].Value.Kind() != ast.KindText {
		return e
	}
	t.columnType(*e.Type)
	return ast.Lit(ast.Int(1))
}

func (t traits) value(v ast.Value) {
	t.add(v.IsNull(), trait.Null)
	t.add(v.Kind() == ast.KindTime, trait.Date)
	t.add(v.Kind() == ast.KindBytes, trait.Binary)
	switch {
	case v.Kind() == ast.KindText:
		t.add(true, trait.Text)
		t.add(v.Str() == "", trait.EmptyString)
		t.add(strings.HasSuffix(v.Str(), " "), trait.TrailingSpace)
	case v.IsNumber():
		t.add(v.Float() != math.Trunc(v.Float()), trait.Fraction)
		t.add(v.Kind() == ast.KindDecimal && v.Decimal().Exponent < 0 && v.Float() == math.Trunc(v.Float()), trait.Decimal)
		t.add(math.Abs(v.Float()) > 100, trait.LargeNumber)
	}
}

func (t traits) query(q ast.Query) ast.Query {
	switch q := q.(type) {
	case *ast.Select:
		t.add(q.Distinct || q.GroupBy != nil, trait.Grouping)
		t.add(q.OrderBy != nil, trait.OrderBy)
		t.add(len(ast.Leaves(q.From)) > 2, trait.ThreeTables)
		t.condition(q.Where)
		for _, item := range q.Items {
			t.add(item.Expr.Op == ast.OpLiteral && item.Expr.Value.Kind() == ast.KindBool, trait.Boolean)
		}
	case *ast.SetOp:
		t.add(true, trait.Trait(q.Op))
	case *ast.With:
		for _, cte := range q.CTEs {
			t.derived(cte.Query)
		}
	}
	return q
}

func (t traits) derived(q ast.Query) {
	t.add(true, trait.DerivedTable)
	if s, ok := q.(*ast.Select); ok {
		for _, item := range s.Items {
			t.add(item.Expr.Op == ast.OpLiteral && !item.Expr.Value.IsNull(), trait.NotNull)
		}
	}
}

func (t traits) from(f ast.From) ast.From {
	switch f := f.(type) {
	case *ast.Derived:
		t.derived(f.Query)
	case *ast.Join:
		t.add(true, trait.Join)
		t.add(f.Kind == ast.JoinLeft || f.Kind == ast.JoinRight || f.Kind == ast.JoinFull, trait.OuterJoin)
		t.add(f.Natural || f.Using != nil, trait.MergedColumns)
		t.condition(f.On)
	}
	return f
}

func (t traits) condition(e *ast.Expr) {
	t.add(e != nil && (e.Op == ast.OpColumn || e.Op == ast.OpLiteral && e.Value.Kind() > ast.KindBool), trait.BareCondition)
}

var opTraits = map[ast.Op]trait.Trait{
	ast.OpNullSafeEq: trait.NullSafeEquality, ast.OpOr: trait.Or, ast.OpIsTrue: trait.TruthTest, ast.OpIsFalse: trait.TruthTest,
	ast.OpBetween: trait.Between, ast.OpIn: trait.InList, ast.OpLike: trait.Like,
	ast.OpAdd: trait.Arithmetic, ast.OpSub: trait.Arithmetic, ast.OpMul: trait.Arithmetic, ast.OpDiv: trait.Division, ast.OpMod: trait.Modulo,
	ast.OpNeg: trait.Negation, ast.OpConcat: trait.Concatenation, ast.OpCase: trait.Case, ast.OpSimpleCase: trait.Case, ast.OpCast: trait.Cast,
	ast.OpCollate: trait.Collation, ast.OpAggregate: trait.Aggregate,
	ast.OpExists: trait.Subquery, ast.OpInQuery: trait.Subquery, ast.OpSubquery: trait.Subquery, ast.OpAny: trait.Subquery, ast.OpAll: trait.Subquery,
}

// twins are functions that an engine will have one implementation of.
var twins = map[string]trait.Trait{"LEAST": trait.Extremum, "GREATEST": trait.Extremum, "LOWER": trait.LetterCase, "UPPER": trait.LetterCase}

func (t traits) expr(e *ast.Expr) *ast.Expr {
	switch e.Op {
	case ast.OpLiteral:
		t.value(e.Value)
	case ast.OpCall, ast.OpInfix, ast.OpPrefix:
		t.add(true, cmp.Or(twins[e.Name], trait.Trait(e.Name)))
	case ast.OpCast:
		t.columnType(*e.Type)
	case ast.OpAnd, ast.OpOr, ast.OpNot:
		for _, arg := range e.Args {
			t.condition(arg)
		}
	case ast.OpAggregate:
		t.add(e.Distinct, trait.Grouping)
	case ast.OpInQuery, ast.OpAny, ast.OpAll:
		t.add(true, trait.InQuery)
	}
	t.add(opTraits[e.Op] != "", opTraits[e.Op])
	return e
}
