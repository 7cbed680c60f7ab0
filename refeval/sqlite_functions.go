package refeval

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/joinequiv/joinequiv/ast"
)

// arithmetic follows "SQL Language Expressions", 2: integers overflow into
// floats, dividing by zero gives NULL, and % works on integers.
func (sqlite) arithmetic(op ast.Op, _, _ *typ) (*typ, operation) {
	return nullType, func(v, w ast.Value) ast.Value {
		a, b := sqliteNumber(v), sqliteNumber(w)
		integers := a.Kind() == ast.KindInt && b.Kind() == ast.KindInt
		if op == ast.OpMod {
			a, b = sqliteInteger(v), sqliteInteger(w)
		}
		var result ast.Value
		switch {
		case divides(op) && isZero(b):
			return ast.Null
		case op == ast.OpMod && !integers:
			return toDouble(exact(op, a, b))
		case op == ast.OpDiv && integers:
			result = truncatedQuotient(a, b)
		case integers:
			result = exact(op, a, b)
		}
		if result.Kind() != ast.KindInt {
			return approximate(op, a, b)
		}
		return result
	}
}

// sqliteInteger is a value cast to INTEGER: truncated, and clipped to 64 bits.
func sqliteInteger(v ast.Value) ast.Value {
	if !v.IsNumber() {
		v = leadingInteger(v)
	}
	switch f := v.Float(); {
	case v.Kind() == ast.KindInt:
		return v
	case f >= 1<<63:
		return ast.Int(math.MaxInt64)
	case f <= -1<<63:
		return ast.Int(math.MinInt64)
	default:
		return ast.Int(int64(f))
	}
}

func (s sqlite) negate(t *typ) (*typ, conversion) {
	_, subtract := s.arithmetic(ast.OpSub, t, t)
	return nullType, func(v ast.Value) ast.Value { return subtract(ast.Int(0), v) }
}

// cast follows "SQL Language Expressions", 13. A column keeps its collation.
func (sqlite) cast(from *typ, to ast.Type) (*typ, conversion) {
	a, integer := affinityOf(to)
	t := &typ{affinity: a, collation: from.collation, strength: from.strength}
	switch {
	case integer:
		return t, sqliteInteger
	case a == realAffinity:
		return t, func(v ast.Value) ast.Value { return toDouble(sqliteNumber(v)) }
	case a == textAffinity:
		return t, func(v ast.Value) ast.Value {
			if v.Kind() == ast.KindBytes && isASCII(v.Str()) && !strings.Contains(v.Str(), "\x00") {
				return ast.Text(v.Str())
			}
			return sqliteText(v)
		}
	}
	return t, func(v ast.Value) ast.Value {
		switch {
		case a == blobAffinity && v.Kind() == ast.KindBytes:
			return v
		case a == blobAffinity && v.Kind() != ast.KindFloat:
			return toBytes(sqliteText(v))
		case a == numericAffinity && v.IsNumber():
			return v
		case a == numericAffinity && math.Abs(sqliteNumber(v).Float()) < 1<<50:
			return a.apply(sqliteNumber(v))
		}
		return ast.Null
	}
}

func (sqlite) text(*typ) (*typ, conversion) { return nullType, sqliteText }

// like ignores the case of ASCII letters, whatever the collation.
func (sqlite) like(_, _ *typ) []*collation { return []*collation{caseless} }

// sum follows "Built-in Aggregate Functions": a string that is no number is 0.
func (sqlite) sum(*typ) (*typ, conversion) {
	return nullType, func(v ast.Value) ast.Value {
		if v.IsNumber() {
			return v
		}
		switch number, whole := wholeNumber(v.Str()); {
		case whole && v.Kind() == ast.KindText:
			return sqliteNumber(v)
		case number != "":
			panic(open("a sum of strings that only start as numbers"))
		}
		return ast.Float(0)
	}
}

func (sqlite) average(*typ) (*typ, operation) {
	return nullType, func(sum, count ast.Value) ast.Value {
		if sum.Kind() == ast.KindInt && math.Abs(sum.Float()) >= 1<<53 {
			panic(open(reasonRounding))
		}
		return approximate(ast.OpDiv, sum, count)
	}
}

// function follows "Built-In Scalar SQL Functions".
func (s sqlite) function(c *call) (expr, bool) {
	switch c.name() {
	case "COALESCE":
		return c.coalesce(2, anyNumber)
	case "IFNULL":
		return c.coalesce(2, 2)
	case "IIF", "IF":
		if len(c.args) == 3 {
			return c.ifThen()
		}
	case "NULLIF":
		c.arity(2, 2)
		return c.nullIf(firstCollation(c.args).readings(), nullType)
	case "MIN", "MAX":
		r := firstCollation(c.args).readings()
		return strict(nullType, c.args, func(v []ast.Value) ast.Value { return extreme(r, c.name() == "MAX", v) }), true
	case "ABS":
		c.arity(1, 1)
		c.mayFail = true
		return mapped(c.args[0], nullType, sqliteAbs), true
	case "LENGTH":
		c.arity(1, 1)
		return mapped(c.args[0], nullType, sqliteLength), true
	case "LOWER":
		return c.changeCase(strings.ToLower)
	case "UPPER":
		return c.changeCase(strings.ToUpper)
	case "||":
		return c.concat(false)
	case "SUBSTR", "SUBSTRING":
		return c.substr(func(n, start, length int64) (from, to int64, ok bool) {
			if from = start - 1; start < 0 {
				from = n + start
			}
			return from, from + length, start != 0 && length >= 0
		})
	case "+":
		// Drops the affinity and keeps the collation (3.2, 7.1).
		return expr{c.args[0].with(func(t *typ) { t.affinity = 0 }), c.args[0].eval}, c.node.Op == ast.OpPrefix
	}
	return expr{}, false
}

// firstCollation is that of the first argument that has one.
func firstCollation(args []expr) *collation {
	for _, arg := range args {
		if arg.strength != coercible {
			return arg.collation
		}
	}
	return nil
}

func sqliteAbs(v ast.Value) ast.Value {
	if v.Kind() != ast.KindInt {
		return ast.Float(math.Abs(sqliteNumber(v).Float()))
	}
	if v.Int() < 0 {
		return inRange(negated(v), bigIntType)
	}
	return v
}

func sqliteLength(v ast.Value) ast.Value {
	if v.Kind() == ast.KindBytes {
		return ast.Int(int64(len(v.Str())))
	}
	text, _, _ := strings.Cut(sqliteText(v).Str(), "\x00")
	return ast.Int(int64(utf8.RuneCountInString(text)))
}
