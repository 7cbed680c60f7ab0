package refeval

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/joinequiv/joinequiv/ast"
)

// This file has what the strictly typed dialects, PostgreSQL and DuckDB, share.

// stringLiteral is a quoted constant. It takes the type of its context.
var stringLiteral = &typ{Type: ast.Type{Kind: ast.TypeText}, literal: true}

func isUntyped(t *typ) bool { return t.isNull() || t.literal && t.IsText() }

// parseNumber reads a string that is all one number.
func parseNumber(v ast.Value) ast.Value {
	number, ok := wholeNumber(v.Str())
	if !ok {
		panic(open(reasonConvert))
	}
	return mustNumber(number)
}

var booleanWords = map[string]bool{
	"true": true, "t": true, "yes": true, "y": true, "1": true,
	"false": false, "f": false, "no": false, "n": false, "0": false,
}

// parseAs reads a string as a value of type t, in the spellings that need no rounding.
func parseAs(t *typ) conversion {
	return func(v ast.Value) ast.Value {
		switch {
		case t.IsText():
			return v
		case t.IsTime():
			return asTime(t, v)
		case t.IsBinary() && isASCII(v.Str()) && !strings.Contains(v.Str(), `\`):
			return toBytes(v)
		case t.Kind == ast.TypeBool:
			if b, ok := booleanWords[strings.ToLower(v.Str())]; ok {
				return ast.Bool(b)
			}
		case t.IsNumeric():
			if n := parseNumber(v); !t.IsInteger() || !strings.ContainsAny(v.Str(), ".eE") {
				return toNumeric(n, t)
			}
		}
		panic(open(reasonConvert))
	}
}

// storeString fits a string to a column. Spaces beyond its length are cut, and
// a CHAR is padded or has no trailing spaces at all.
func storeString(column *typ, s string, padChar bool) ast.Value {
	if column.IsBinary() {
		if column.Length > 0 && len(s) > column.Length {
			panic(open(reasonOverflow))
		}
		if column.Kind == ast.TypeBinary {
			s += strings.Repeat("\x00", column.Length-len(s))
		}
		return ast.Bytes(s)
	}
	if !utf8.ValidString(s) {
		panic(open(reasonConvert))
	}
	bare := strings.TrimRight(s, " ")
	room := column.Length - utf8.RuneCountInString(bare)
	switch {
	case column.Length == 0 || column.Kind == ast.TypeText:
		return ast.Text(s)
	case room < 0:
		panic(open(reasonOverflow))
	case column.Kind != ast.TypeChar:
		return ast.Text(s[:min(len(s), len(bare)+room)])
	case padChar:
		return ast.Text(bare + strings.Repeat(" ", room))
	}
	return ast.Text(bare)
}

// typedCast is an explicit conversion, or nil where it is not modelled.
func typedCast(s semantics, from, to *typ) conversion {
	switch {
	case from.isNull():
		return same
	case from.IsApproximate() && to.Kind == ast.TypeDecimal:
		return func(v ast.Value) ast.Value {
			if from.Kind == ast.TypeFloat || !isPlainFloat(v, 12) || to.Length > 0 && (places(v) > to.Scale || to.Length > 15) {
				return ast.Null // each dialect has its own idea of a float's digits
			}
			return toNumeric(v, to)
		}
	case from.IsNumeric() && to.IsApproximate():
		return s.convert(from, to)
	case (from.IsNumeric() || from.Kind == ast.TypeBool) && to.IsNumeric():
		return func(v ast.Value) ast.Value { return toNumeric(v, to) }
	case (from.IsInteger() || from.Kind == ast.TypeBool) && to.Kind == ast.TypeBool:
		return func(v ast.Value) ast.Value { return ast.Bool(isNonZero(v)) }
	case from.IsTime() && to.IsTime():
		return func(v ast.Value) ast.Value { return asTime(to, v) }
	case from.IsBinary() && to.IsBinary():
		return same
	case from.IsText() && to.IsText():
		return s.convert(from, to)
	case from.IsText() && to.Kind != ast.TypeOther:
		return parseAs(to)
	case to.IsText():
		return typedText(from)
	}
	return nil
}

// typedText converts to text the types that both dialects print alike.
func typedText(from *typ) conversion {
	// DuckDB prints no 0 before the point of a DECIMAL(2, 2).
	decimal := from.Kind == ast.TypeDecimal && !from.vague && (from.Length == 0 || from.Length > from.Scale)
	if decimal || from.IsInteger() || from.IsTime() || from.Kind == ast.TypeBool || from.Kind == ast.TypeEnum {
		return func(v ast.Value) ast.Value { return ast.Text(v.String()) }
	}
	return nil
}

// doubleText converts with text the doubles that need no exponent.
func doubleText(text conversion) conversion {
	return func(v ast.Value) ast.Value {
		if !isPlainFloat(v, 15) {
			return ast.Null
		}
		return text(v)
	}
}

// typedStore is a cast of an inserted value, for which there is no assistant.
func typedStore(s semantics, from, column *typ) conversion {
	convert := typedCast(s, from, column)
	return func(v ast.Value) (stored ast.Value) {
		if convert != nil {
			stored = convert(v)
		}
		if stored.IsNull() {
			panic(unmodelled("storing %s as %s", from.describe(), column.describe()))
		}
		return stored
	}
}

// typedConcat is || or CONCAT, which take other types beside text. Not so booleans,
// whose text differs between the two in PostgreSQL.
func typedConcat(c *call, skipNulls bool) (expr, bool) {
	texts := *c
	texts.args = slices.Clone(c.args)
	for i, x := range c.args {
		if convert := typedText(x.typ); convert != nil && x.Kind != ast.TypeBool {
			texts.args[i] = mapped(x, textType, convert)
		}
	}
	if !skipNulls && !slices.ContainsFunc(c.args, func(x expr) bool { return x.IsText() }) {
		return c.concat(false)
	}
	return texts.concat(skipNulls)
}

// typedArithmetic computes in type t, to which both operands are converted.
func typedArithmetic(s semantics, op ast.Op, a, b, t *typ) operation {
	x, y := s.convert(a, t), s.convert(b, t)
	return func(v, w ast.Value) ast.Value {
		v, w = x(v), y(w)
		switch {
		case divides(op) && isZero(w):
			panic(open(reasonZero))
		case t.IsApproximate():
			result := toNumeric(approximate(op, v, w), t)
			if isZero(result) && !isZero(v) && !isZero(w) && (op == ast.OpMul || op == ast.OpDiv) {
				panic(open(reasonOverflow)) // PostgreSQL reports an underflow
			}
			return result
		case op == ast.OpDiv && t.IsInteger():
			return inRange(truncatedQuotient(v, w), t)
		case op == ast.OpDiv:
			return quotient(v, w, postgresScale(v, w))
		}
		return inRange(exact(op, v, w), t)
	}
}

func typedNegate(t *typ) (*typ, conversion) {
	if !t.IsNumeric() || t.Unsigned {
		return nil, nil
	}
	t = t.with(func(t *typ) { t.literal = false })
	return t, func(v ast.Value) ast.Value {
		if v = negated(v); t.IsInteger() {
			return inRange(v, t)
		}
		return v
	}
}

// compareIn compares values of types a and b as values of type t.
func compareIn(s semantics, a, b, t *typ) readings {
	if a.Kind == t.Kind && b.Kind == t.Kind && !a.literal && !b.literal || a.IsExact() && b.IsExact() && t.IsExact() {
		return order(t)
	}
	return order(t).after(s.convert(a, t), s.convert(b, t))
}

// typedQuote casts a constant to t. A float goes as text, which is exact.
func typedQuote(t *typ, v ast.Value) *ast.Expr {
	switch {
	case t.isNull():
		return ast.Lit(v)
	case t.Kind == ast.TypeOther || t.Kind == ast.TypeFloat || t.Kind == ast.TypeChar || t.Kind == ast.TypeEnum:
		panic(unmodelled("a function of %s", t.describe()))
	case t.collation != nil:
		panic(unmodelled("a function of collated text"))
	case v.Kind() == ast.KindFloat:
		v = ast.Text(v.String())
	}
	return ast.Cast(ast.Lit(v), t.Type)
}

// typedFunction binds the functions that mean the same in both dialects.
func typedFunction(c *call) (expr, bool) {
	switch c.name() {
	case "COALESCE":
		return c.coalesce(1, anyNumber)
	case "LEAST", "GREATEST":
		return c.extreme(c.name() == "GREATEST", true)
	case "ABS":
		return c.abs()
	case "LENGTH", "CHAR_LENGTH", "CHARACTER_LENGTH":
		return c.length(utf8.RuneCountInString)
	case "LOWER":
		return c.changeCase(strings.ToLower)
	case "UPPER":
		return c.changeCase(strings.ToUpper)
	case "||":
		return typedConcat(c, false)
	case "MOD":
		return c.calculate(ast.OpMod)
	case "+":
		return c.args[0], c.node.Op == ast.OpPrefix && c.args[0].IsNumeric()
	}
	return expr{}, false
}
