// Package typed has what the strictly typed dialects, PostgreSQL and DuckDB, share.
package typed

import (
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval/internal/sem"
	"github.com/joinequiv/joinequiv/refeval/internal/stop"
	"github.com/joinequiv/joinequiv/refeval/internal/value"
)

// Cast is an explicit conversion, or nil where it is not modelled.
func Cast(s sem.Semantics, from, to *value.Type) value.Conversion {
	switch {
	case from.IsNull():
		return value.Same
	case from.IsApproximate() && to.Kind == ast.TypeDecimal:
		return func(v ast.Value) ast.Value {
			if from.Kind == ast.TypeFloat || !value.IsPlainFloat(v, 12) || to.Length > 0 && (value.Places(v) > to.Scale || to.Length > 15) {
				return ast.Null // each dialect has its own idea of a float's digits
			}
			return value.ToNumeric(v, to)
		}
	case from.IsNumeric() && to.IsApproximate():
		return s.Convert(from, to)
	case (from.IsNumeric() || from.Kind == ast.TypeBool) && to.IsNumeric():
		return func(v ast.Value) ast.Value { return value.ToNumeric(v, to) }
	case (from.IsInteger() || from.Kind == ast.TypeBool) && to.Kind == ast.TypeBool:
		return func(v ast.Value) ast.Value { return ast.Bool(value.IsNonZero(v)) }
	case from.IsTime() && to.IsTime():
		return func(v ast.Value) ast.Value { return value.AsTime(to, v) }
	case from.IsBinary() && to.IsBinary():
		return value.Same
	case from.IsText() && to.IsText():
		return s.Convert(from, to)
	case from.IsText() && to.Kind != ast.TypeOther:
		return value.ParseAs(to)
	case to.IsText():
		return Text(from)
	}
	return nil
}

// Text converts to text the types that both dialects print alike.
func Text(from *value.Type) value.Conversion {
	// DuckDB prints no 0 before the point of a DECIMAL(2, 2).
	decimal := from.Kind == ast.TypeDecimal && !from.Vague && (from.Length == 0 || from.Length > from.Scale)
	if decimal || from.IsInteger() || from.IsTime() && !from.IsZoned() || from.Kind == ast.TypeBool || from.Kind == ast.TypeEnum {
		return func(v ast.Value) ast.Value { return ast.Text(v.String()) }
	}
	return nil
}

// DoubleText converts with text the doubles that need no exponent.
func DoubleText(text value.Conversion) value.Conversion {
	return func(v ast.Value) ast.Value {
		if !value.IsPlainFloat(v, 15) {
			return ast.Null
		}
		return text(v)
	}
}

// Store is a cast of an inserted value, for which there is no assistant.
func Store(s sem.Semantics, from, column *value.Type) value.Conversion {
	convert := Cast(s, from, column)
	return func(v ast.Value) (stored ast.Value) {
		if convert != nil {
			stored = convert(v)
		}
		if stored.IsNull() {
			panic(stop.Unmodelled("storing %s as %s", from.Describe(), column.Describe()))
		}
		return value.RequireSure(stored)
	}
}

// Concat is || or CONCAT, which take other types beside text. Not so booleans,
// whose text differs between the two in PostgreSQL.
func Concat(c *sem.Call, skipNulls bool) (sem.Expr, bool) {
	texts := *c
	texts.Args = slices.Clone(c.Args)
	for i, x := range c.Args {
		if convert := Text(x.Type); convert != nil && x.Kind != ast.TypeBool {
			texts.Args[i] = sem.Mapped(x, value.TextType, convert)
		}
	}
	if !skipNulls && !slices.ContainsFunc(c.Args, func(x sem.Expr) bool { return x.IsText() }) {
		return c.Concat(false)
	}
	return texts.Concat(skipNulls)
}

// Arithmetic computes in type t, to which both operands are converted. It does
// not divide decimals.
func Arithmetic(s sem.Semantics, op ast.Op, a, b, t *value.Type) value.Operation {
	x, y := s.Convert(a, t), s.Convert(b, t)
	return func(v, w ast.Value) ast.Value {
		v, w = x(v), y(w)
		switch {
		case value.Divides(op) && value.IsZero(w):
			panic(stop.Open(stop.Zero))
		case t.IsApproximate():
			result := value.ToNumeric(value.Approximate(op, v, w), t)
			if (op == ast.OpMul || op == ast.OpDiv) && result.Float() == 0 && v.Float() != 0 && w.Float() != 0 {
				panic(stop.Open(stop.Overflow)) // PostgreSQL reports an underflow
			}
			return result
		case op == ast.OpDiv && t.IsInteger():
			return value.InRange(value.TruncatedQuotient(v, w), t)
		}
		return value.InRange(value.Exact(op, v, w), t)
	}
}

// Negate is unary minus, which keeps a signed type.
func Negate(t *value.Type) (*value.Type, value.Conversion) {
	if !t.IsNumeric() || t.Unsigned {
		return nil, nil
	}
	t = t.With(func(t *value.Type) { t.Literal = false })
	return t, func(v ast.Value) ast.Value {
		if v = value.Negated(v); t.IsInteger() {
			return value.InRange(v, t)
		}
		return v
	}
}

// CompareIn compares values of types a and b as values of type t.
func CompareIn(s sem.Semantics, a, b, t *value.Type) value.Readings {
	if a.Kind == t.Kind && b.Kind == t.Kind && !a.Literal && !b.Literal || a.IsExact() && b.IsExact() && t.IsExact() {
		return value.Order(t)
	}
	return value.Order(t).After(s.Convert(a, t), s.Convert(b, t))
}

// Quote casts a constant to t. A float goes as text, which is exact.
func Quote(t *value.Type, v ast.Value) *ast.Expr {
	switch {
	case t.IsNull():
		return ast.Lit(v)
	case t.Kind == ast.TypeOther || t.Kind == ast.TypeEnum:
		panic(stop.Unmodelled("a function of %s", t.Describe()))
	case t.Collator != nil:
		panic(stop.Unmodelled("a function of collated text"))
	case v.Kind() == ast.KindFloat:
		v = ast.Text(v.String())
	}
	return ast.Cast(ast.Lit(v), t.Type)
}

// Functions mean the same in both dialects.
var Functions = sem.Universal.With(sem.Functions{
	"COALESCE":       func(c *sem.Call) (sem.Expr, bool) { return c.Coalesce(1, sem.AnyNumber) },
	"LEAST GREATEST": func(c *sem.Call) (sem.Expr, bool) { return c.Extreme(c.Name() == "GREATEST", true) },
	"ABS":            (*sem.Call).Abs,
	"||":             func(c *sem.Call) (sem.Expr, bool) { return Concat(c, false) },
	"MOD":            func(c *sem.Call) (sem.Expr, bool) { return c.Calculate(ast.OpMod) },
	"+": func(c *sem.Call) (sem.Expr, bool) {
		x := c.Args[0]
		if x.Type, _ = c.Exposed(x.Type); x.Kind == ast.TypeDecimal {
			x.Type, _ = c.Negate(x.Type) // for its modifiers
		}
		return x, c.Node.Op == ast.OpPrefix && c.Args[0].IsNumeric()
	},
})

// DateArithmetic is a date plus or minus days, or the days between two dates, of
// type days (PostgreSQL 9.9, DuckDB "Date Functions"). It is nil for any other.
func DateArithmetic(op ast.Op, a, b, days *value.Type) (*value.Type, value.Operation) {
	day := func(v ast.Value) ast.Value {
		return ast.Int(value.ParseTime(v.Str(), value.DateLayout).Unix() / value.SecondsPerDay)
	}
	switch {
	case a.Kind != ast.TypeDate || op != ast.OpAdd && op != ast.OpSub:
	case b.Kind == ast.TypeDate && op == ast.OpSub:
		return days, func(v, w ast.Value) ast.Value { return value.Exact(op, day(v), day(w)) }
	case b.IsInteger() && b.Kind <= ast.TypeInt && !b.Unsigned:
		return value.DateType, func(v, w ast.Value) ast.Value {
			t := time.Unix(value.Exact(op, day(v), w).Int()*value.SecondsPerDay, 0).UTC()
			if t.Year() < 1 || t.Year() > 9999 {
				panic(stop.Open(stop.Overflow))
			}
			return ast.Time(t.Format(value.DateLayout))
		}
	}
	return nil, nil
}
