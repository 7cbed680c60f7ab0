// Package postgres is the dialect of PostgreSQL.
package postgres

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval/internal/dialects/typed"
	"github.com/joinequiv/joinequiv/refeval/internal/sem"
	"github.com/joinequiv/joinequiv/refeval/internal/stop"
	"github.com/joinequiv/joinequiv/refeval/internal/value"
)

// postgres is the semantics of PostgreSQL in the C locale. Sections are those
// of the manual of version 15.
type postgres struct{ localTime *bool }

// New returns the semantics of a session. *localTime is set once it has left UTC.
func New(localTime *bool) sem.Semantics { return postgres{localTime} }

var postgresTraits = sem.Traits{
	Boolean: value.BoolType, Integer: value.BigIntType, Yes: ast.Bool(true), No: ast.Bool(false),
	LikeEscape: '\\', MergedFirst: true, CarriesShown: true, CollationsClash: true, TypeFunction: "PG_TYPEOF", Tile: value.IntType, InfersParameters: true,
	Constructs: map[sem.Construct]sem.Support{
		sem.DerivedColumns: sem.Fully,
		sem.Lateral:        sem.Fully, sem.CorrelatedDerived: sem.Fully, sem.NullsOrder: sem.Fully, sem.DistinctOn: sem.Fully, sem.WithTies: sem.Fully,
		sem.Rollup: sem.Fully, sem.Cube: sem.Fully, sem.Filter: sem.Fully, sem.AggregateOrder: sem.Fully,
		sem.OrderInAny: sem.Fully, sem.Materialized: sem.Fully,
		sem.Windows: sem.Fully, sem.Exclude: sem.Fully, sem.GroupsFrame: sem.Fully, sem.WholeSteps: sem.Loosely,
		"GENERATE_SERIES": sem.Fully, "UNNEST": sem.Fully, "GROUPING": sem.Fully, "STRING_AGG": sem.Fully, "ANY_VALUE": sem.Partly,
		"BOOL_AND": sem.Fully, "BOOL_OR": sem.Fully, "EVERY": sem.Fully, "BIT_AND": sem.Fully, "BIT_OR": sem.Fully, "BIT_XOR": sem.Fully,
	},
	Naming: sem.Naming{KeyGroups: true, DerivedNames: true},
}

func (postgres) DialectTraits() *sem.Traits { return &postgresTraits }

// paddedText is CHAR of no particular length, whose trailing spaces mean nothing (8.3).
var paddedText = &value.Type{Type: ast.Type{Kind: ast.TypeChar}, Collator: value.Trimmed}

var zoned = regexp.MustCompile(`^TIMESTAMP(TZ(\([1-6]\))?|(\([1-6]\))? WITH TIME ZONE)$`)

// nameType is the type of identifiers, a text of at most maxName bytes (8.3).
const (
	nameType = "NAME"
	maxName  = 63
)

func (p postgres) Declared(t ast.Type) *value.Type {
	out := &value.Type{Type: t}
	switch {
	case t.Kind == ast.TypeOther && zoned.MatchString(t.Name) && !*p.localTime:
		out.Type = value.ZonedType.Type
		out.Length, _ = strconv.Atoi(strings.Trim(t.Name, "TIMESAPZWHON ()")) // 0 if there is none
	case t.Kind == ast.TypeOther && t.Name == nameType:
		out.Kind = ast.TypeText
	case t.Kind == ast.TypeChar:
		out.Length, out.Collator = max(t.Length, 1), value.Trimmed
	case t.Unsigned || t.Kind == ast.TypeTinyInt || t.Kind == ast.TypeMediumInt || t.Kind == ast.TypeEnum:
		panic(stop.Invalid("PostgreSQL has no type %s", ast.MySQL.Type(t)))
	}
	return p.Collate(out, t.Collation)
}

func (postgres) Collate(t *value.Type, name string) *value.Type {
	if name != "" && !t.IsText() && !t.IsNull() && t.Kind != ast.TypeOther {
		panic(stop.Invalid("COLLATE on %s", t.Describe()))
	}
	if slices.Contains([]string{"", "C", "POSIX", "default", "ucs_basic"}, name) {
		return t
	}
	return &value.Type{Type: ast.Type{Kind: ast.TypeOther, Name: "text in the collation " + name}}
}

// Literal follows 4.1.2.6: an exponent does not make a float.
func (postgres) Literal(v ast.Value) (*value.Type, ast.Value) {
	switch v.Kind() {
	case ast.KindInt:
		if value.Fits(v, value.IntType) {
			return value.IntType, v
		}
	case ast.KindDecimal, ast.KindFloat:
		return value.DecimalType, ast.Decimal(v.Decimal())
	case ast.KindText:
		return value.StringLiteral(v), v
	}
	return value.TypeOfValue(v), v
}

func (p postgres) Store(from, column *value.Type) value.Conversion {
	convert := typed.Store(p, from, column)
	switch {
	case column.Name == nameType:
		return func(v ast.Value) ast.Value { return requireName(convert(v)) }
	case column.IsText():
		return func(v ast.Value) ast.Value { return value.StoreString(column, convert(v).Str(), true) }
	case column.IsTime() && column.Length > 0:
		return func(v ast.Value) ast.Value { return value.Within(column.Length, convert(v)) }
	}
	return convert
}

func requireName(v ast.Value) ast.Value {
	if len(v.Str()) > maxName {
		panic(stop.Unmodelled("a name that is cut off"))
	}
	return v
}

// Exposed follows 10.6: an untyped output column is text.
func (postgres) Exposed(t *value.Type) (*value.Type, value.Conversion) {
	if value.IsUntyped(t) {
		return value.TextType, value.Same
	}
	return t, value.Same
}

func (postgres) Truth(t *value.Type) func(ast.Value) bool {
	if t.Kind == ast.TypeBool || t.IsNull() {
		return value.IsNonZero
	}
	if !value.IsUntyped(t) {
		panic(stop.Invalid("a condition must be boolean, not %s", t.Describe()))
	}
	return func(v ast.Value) bool { return value.IsNonZero(value.ParseAs(value.BoolType)(v)) }
}

// operandType is the type in which an operator on a and b works (10.2). It is
// the common type, except that REAL with another number is DOUBLE PRECISION and
// CHAR with TEXT is TEXT.
func (p postgres) operandType(a, b *value.Type) *value.Type {
	t := p.Common([]*value.Type{a, b}, false)
	switch {
	case value.IsUntyped(a) || value.IsUntyped(b) || a.Kind == b.Kind:
		return t
	case t.Kind == ast.TypeFloat:
		return value.DoubleType
	case a.Kind == ast.TypeText || b.Kind == ast.TypeText:
		return value.TextType
	case t.IsText():
		return paddedText
	}
	return t
}

func (p postgres) Compare(a, b *value.Type) value.Readings {
	if a.Kind == ast.TypeOther || b.Kind == ast.TypeOther {
		return value.Incomparable(a, b)
	}
	return typed.CompareIn(p, a, b, p.operandType(a, b))
}

func (postgres) Hash(a, b *value.Type) value.Conversion { return value.Hashing(a, b) }

// CompareAmong: IN is defined pair by pair (9.24.1), but the constants of a list
// are converted to one type first.
func (p postgres) CompareAmong(op ast.Op, a, b *value.Type, all []*value.Type) value.Readings {
	if op == ast.OpSimpleCase {
		a, _ = p.Exposed(a) // the operand is computed first (9.18.1)
	}
	r := p.Compare(a, b)
	if op != ast.OpIn || a.Kind == ast.TypeOther {
		return r
	}
	for _, other := range all {
		if other.Kind != b.Kind || value.IsUntyped(other) != value.IsUntyped(b) {
			_ = stop.Catch(func() { // without a common type, the pairs are all that there is
				t := p.Common([]*value.Type{a, b, other}, false)
				r = slices.Concat(r, p.Compare(a, t).After(value.Same, p.Convert(b, t)))
			})
		}
	}
	return r
}

// Common follows 10.5 (UNION, CASE, and Related Constructs).
func (postgres) Common(types []*value.Type, setOp bool) *value.Type {
	var t *value.Type
	for _, u := range types {
		switch {
		case value.IsUntyped(u) || u == t:
		case t == nil:
			t = u
		case t.IsTime() && u.IsTime() && (t.IsZoned() || u.IsZoned()):
			t = value.ZonedType
		case t.IsNumeric() && u.IsNumeric(), t.IsTime() && u.IsTime():
			t = value.Plain(max(t.Kind, u.Kind))
		case t.Kind == ast.TypeOther || u.Kind == ast.TypeOther:
			panic(stop.Unmodelled("mixing %s with %s", t.Describe(), u.Describe()))
		case t.Kind != u.Kind && (!t.IsText() || !u.IsText()):
			panic(stop.Invalid("types %s and %s cannot be matched", t.Describe(), u.Describe()))
		}
	}
	if t == nil {
		return value.TextType
	}
	if t.Length > 0 && (!setOp || types[0] != types[1]) {
		t = t.With(func(t *value.Type) { t.Length, t.Scale = 0, 0 })
	}
	return t
}

func (postgres) Convert(from, to *value.Type) value.Conversion {
	switch {
	case to.Name == nameType && from.Kind != ast.TypeChar:
		return requireName
	case from.Literal:
		return value.ParseAs(to)
	case from.Kind == ast.TypeChar && to.Kind != ast.TypeChar:
		return func(v ast.Value) ast.Value { return ast.Text(strings.TrimRight(v.Str(), " ")) }
	case to.IsApproximate():
		return func(v ast.Value) ast.Value {
			f := value.ToNumeric(v, to)
			if f.Float() == 0 && !v.HasBounds() && v.Decimal().Sign() != 0 {
				panic(stop.Open(stop.Overflow)) // too close to zero is an error too (8.1.3)
			}
			return f
		}
	case to.Kind == ast.TypeTimestamp:
		return value.ToTimestamp
	}
	return value.Same
}

// Merge converts to the common type (7.2.1.1). An inner join may show either side.
func (p postgres) Merge(c *sem.Context, kind ast.JoinKind, left, right sem.Expr) sem.Expr {
	_, sides := sem.Unify(p, []sem.Expr{left, right})
	t := p.Common([]*value.Type{left.Type, right.Type}, false)
	left, right = sem.Expr{Type: t, Eval: sides[0].Eval}, sem.Expr{Type: t, Eval: sides[1].Eval}
	if kind == ast.JoinInner {
		return c.EachSide(left, right)
	}
	return sem.OwnSide(p, kind, left, right)
}

// Arithmetic follows 9.3. Overflow and division by zero are errors.
func (p postgres) Arithmetic(op ast.Op, a, b *value.Type) (*value.Type, value.Operation) {
	if !a.IsNumeric() && !value.IsUntyped(a) || !b.IsNumeric() && !value.IsUntyped(b) {
		return typed.DateArithmetic(op, a, b, value.IntType)
	}
	t := p.operandType(a, b)
	if !t.IsNumeric() || op == ast.OpMod && t.IsApproximate() {
		panic(stop.Invalid("no such operator for %s and %s", a.Describe(), b.Describe()))
	}
	// The scale of a quotient is not documented, and shows in its text.
	t = &value.Type{Type: ast.Type{Kind: t.Kind}, Vague: t.Kind == ast.TypeDecimal && (op == ast.OpDiv || a.Vague || b.Vague)}
	if op != ast.OpDiv || t.Kind != ast.TypeDecimal {
		return t, typed.Arithmetic(p, op, a, b, t)
	}
	x, y := p.Convert(a, t), p.Convert(b, t)
	return t.WithInexact(true).WithoutScale(), func(v, w ast.Value) ast.Value {
		if v, w = x(v), y(w); value.IsZero(w) {
			panic(stop.Open(stop.Zero))
		}
		return value.Quotient(v, w, quotientScale(v, w))
	}
}

// quotientScale is how many places PostgreSQL shows of a / b: enough for 16
// significant digits, estimated in groups of four, and no fewer than an operand
// has. This is the server's rule; the manual gives none.
func quotientScale(a, b ast.Value) int {
	leading := func(v ast.Value) (weight int, group int64) {
		d := v.Decimal()
		if d.IsZero() {
			return 0, 0
		}
		weight = (int(d.NumDigits()) + int(d.Exponent) - 1) >> 2
		group = value.TruncatedQuotient(v, ast.Decimal(apd.New(int64(d.Sign()), int32(4*weight)))).Int()
		return weight, group
	}
	aWeight, aGroup := leading(a)
	bWeight, bGroup := leading(b)
	if aGroup <= bGroup {
		aWeight--
	}
	return max(16-4*(aWeight-bWeight), value.Places(a), value.Places(b))
}

func (postgres) Negate(t *value.Type) (*value.Type, value.Conversion) {
	if t.Kind == ast.TypeDecimal { // no operator's result has a precision or a scale
		t = new(*t)
		t.Length, t.Scale = 0, 0
	}
	return typed.Negate(t)
}

func (p postgres) Cast(from *value.Type, to ast.Type) (*value.Type, value.Conversion) {
	t := p.Declared(to)
	boolean := from.Kind == ast.TypeBool && t.IsNumeric() || t.Kind == ast.TypeBool && from.IsNumeric()
	if boolean && from.Kind != ast.TypeInt && t.Kind != ast.TypeInt {
		panic(stop.Invalid("%s cannot be cast to %s", from.Describe(), t.Describe()))
	}
	convert := typed.Cast(p, from, t)
	switch {
	case t.Length > 0 && t.IsText() && convert != nil:
		return t, func(v ast.Value) ast.Value {
			return value.StoreString(t, value.Prefix(convert(v), t.Length).Str(), true)
		} // 8.3
	case t.Length > 0 && t.Kind != ast.TypeDecimal, t.Name == nameType:
		return t, nil
	case from.Kind == ast.TypeDouble && t.IsText():
		return t, typed.DoubleText(func(v ast.Value) ast.Value { return ast.Text(v.String()) })
	}
	t.Vague = from.Vague && t.Kind == ast.TypeDecimal && t.Length == 0
	return t, convert
}

func (p postgres) Text(t *value.Type) (*value.Type, value.Conversion) {
	if !t.IsText() && !t.IsNull() {
		return nil, nil
	}
	return value.TextType, p.Convert(t, value.TextType)
}

func (postgres) Like(_, _ *value.Type) []*value.Collation { return []*value.Collation{nil} }

// Sum follows 9.21.
func (postgres) Sum(t *value.Type) (*value.Type, value.Conversion) {
	switch {
	case t.IsInteger() && t.Kind < ast.TypeBigInt:
		return value.BigIntType, value.Same
	case t.IsExact():
		return &value.Type{Type: value.DecimalType.Type, Vague: t.Vague}, value.Same
	case t.IsApproximate():
		return t, value.Same
	}
	return nil, nil
}

// Average is numeric for exact arguments, and otherwise a double (9.21).
func (p postgres) Average(t *value.Type) (*value.Type, value.Operation) {
	if t.IsExact() {
		t = value.DecimalType
	}
	return p.Arithmetic(ast.OpDiv, t, value.BigIntType)
}

func (postgres) Quote(t *value.Type, v ast.Value) *ast.Expr {
	if t.Vague {
		panic(stop.Open(stop.Inexact))
	}
	switch {
	case t.Kind == ast.TypeChar:
		return ast.Cast(ast.Lit(v), ast.Type{Kind: ast.TypeOther, Name: "BPCHAR"})
	case t.IsZoned() && v.Kind() == ast.KindTime:
		v = ast.Text(v.Str())
	}
	return typed.Quote(t, v)
}

func (postgres) Answered(v ast.Value) *value.Type { return value.TypeOfValue(v) }
