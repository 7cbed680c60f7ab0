package refeval

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/joinequiv/joinequiv/ast"
)

// arithmeticContext has room for any exact result. It rounds halves away from
// zero, as every dialect does for decimals.
var arithmeticContext = func() *apd.Context {
	c := apd.BaseContext.WithPrecision(400)
	c.Rounding = apd.RoundHalfUp
	return c
}()

// compareNumbers orders numbers by their exact values.
func compareNumbers(a, b ast.Value) int {
	aFloat, bFloat := a.Kind() == ast.KindFloat, b.Kind() == ast.KindFloat
	switch {
	case a.Kind() <= ast.KindInt && b.Kind() <= ast.KindInt:
		return cmp.Compare(a.Int(), b.Int())
	case !aFloat && !bFloat:
		return a.Decimal().Cmp(b.Decimal())
	case aFloat && bFloat || a.Float() != b.Float():
		return cmp.Compare(a.Float(), b.Float())
	}
	return rational(a).Cmp(rational(b))
}

func rational(v ast.Value) *big.Rat {
	if v.Kind() == ast.KindFloat {
		return new(big.Rat).SetFloat64(finite(v.Float()).Float())
	}
	r, _ := new(big.Rat).SetString(v.Decimal().Text('f')) // a decimal's text is always a rational
	return r
}

func isZero(v ast.Value) bool { return v.Float() == 0 }

func isNonZero(v ast.Value) bool { return v.Float() != 0 }

func isNegative(v ast.Value) bool { return math.Signbit(v.Float()) }

func isWhole(v ast.Value) bool {
	return v.Kind() == ast.KindInt || v.Kind() == ast.KindDecimal && v.Decimal().Exponent >= 0
}

// isShort reports whether f is a multiple of 1/16, and so has at most four
// decimal places in any arithmetic.
func isShort(f float64) bool { return f*16 == math.Trunc(f*16) }

// exact computes + - * or % without rounding. Integers give an integer, of any
// size. The divisor of % is not zero.
func exact(op ast.Op, a, b ast.Value) ast.Value {
	whole := a.Kind() <= ast.KindInt && b.Kind() <= ast.KindInt
	if x, y := a.Int(), b.Int(); whole && x == int64(int32(x)) && y == int64(int32(y)) {
		switch op {
		case ast.OpAdd:
			return ast.Int(x + y)
		case ast.OpSub:
			return ast.Int(x - y)
		case ast.OpMul:
			return ast.Int(x * y)
		}
		return ast.Int(x % y)
	}
	apply := arithmeticContext.Rem
	switch op {
	case ast.OpAdd:
		apply = arithmeticContext.Add
	case ast.OpSub:
		apply = arithmeticContext.Sub
	case ast.OpMul:
		apply = arithmeticContext.Mul
	}
	d := new(apd.Decimal)
	if condition, err := apply(d, a.Decimal(), b.Decimal()); err != nil || condition.Inexact() {
		panic(open(reasonOverflow))
	}
	if whole {
		return narrowed(ast.Decimal(d))
	}
	return ast.Decimal(d)
}

// narrowed makes a whole decimal an integer if it fits one.
func narrowed(v ast.Value) ast.Value {
	if v.Kind() == ast.KindDecimal {
		if i, err := v.Decimal().Int64(); err == nil {
			return ast.Int(i)
		}
	}
	return v
}

// truncatedQuotient is a / b without its fraction. b is not zero.
func truncatedQuotient(a, b ast.Value) ast.Value {
	d := new(apd.Decimal)
	if _, err := arithmeticContext.QuoInteger(d, a.Decimal(), b.Decimal()); err != nil {
		panic(open(reasonOverflow))
	}
	return narrowed(ast.Decimal(d))
}

func rounding(mode apd.Rounder) *apd.Context {
	c := *arithmeticContext
	c.Rounding = mode
	return &c
}

var roundDown, roundFloor, roundCeiling = rounding(apd.RoundDown), rounding(apd.RoundFloor), rounding(apd.RoundCeiling)

// rescale rounds a number to a decimal with that many places.
func rescale(v ast.Value, scale int) ast.Value { return quantize(v, scale, arithmeticContext) }

func quantize(v ast.Value, scale int, c *apd.Context) ast.Value {
	d := new(apd.Decimal)
	if _, err := c.Quantize(d, v.Decimal(), int32(-scale)); err != nil {
		panic(open(reasonOverflow))
	}
	// Quantize gives zero for what is far below the last place, however it rounds.
	if sign := v.Decimal().Sign(); d.IsZero() && (c == roundCeiling && sign > 0 || c == roundFloor && sign < 0) {
		d = apd.New(int64(sign), int32(-scale))
	}
	return ast.Decimal(d)
}

// rounded is the nearest integer: a decimal's half goes away from zero, and a
// float's to the even neighbour.
func rounded(v ast.Value) ast.Value {
	switch v.Kind() {
	case ast.KindBool, ast.KindInt:
		return ast.Int(v.Int())
	case ast.KindFloat:
		return mustNumber(strconv.FormatFloat(math.RoundToEven(v.Float())+0, 'f', 0, 64))
	}
	return narrowed(rescale(v, 0))
}

// fits reports whether an integer is in the range of the integer type t.
func fits(v ast.Value, t *typ) bool {
	bits := t.Bits()
	if !t.Unsigned {
		bits--
	}
	if v.Kind() == ast.KindInt {
		i := v.Int()
		return (i >= 0 || !t.Unsigned) && (bits >= 63 || i >= -1<<bits && i < 1<<bits)
	}
	n := rational(v).Num()
	if n.Sign() < 0 {
		return !t.Unsigned && n.Not(n).BitLen() <= bits
	}
	return n.BitLen() <= bits
}

// inRange returns an exact number if t can hold it.
func inRange(v ast.Value, t *typ) ast.Value {
	if t.IsInteger() {
		if v = narrowed(v); !fits(v, t) {
			panic(open(reasonOverflow))
		}
	} else if d := v.Decimal(); t.Length > 0 && !d.IsZero() && int(d.NumDigits())+int(d.Exponent) > t.Length-t.Scale {
		panic(open(reasonOverflow))
	}
	return v
}

// toNumeric converts a number to the numeric type t, rounding it to fit.
func toNumeric(v ast.Value, t *typ) ast.Value {
	switch {
	case t.IsInteger():
		return inRange(rounded(v), t)
	case t.Kind == ast.TypeDouble:
		return toDouble(v)
	case t.Kind == ast.TypeFloat:
		return toFloat(v)
	case t.Length == 0:
		return ast.Decimal(v.Decimal())
	}
	return inRange(rescale(v, t.Scale), t)
}

func finite(f float64) ast.Value {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		panic(open(reasonOverflow))
	}
	return ast.Float(f)
}

func toDouble(v ast.Value) ast.Value { return finite(v.Float()) }

// toFloat rounds to a 4-byte float, in one step.
func toFloat(v ast.Value) ast.Value {
	if v.Kind() == ast.KindFloat {
		return finite(float64(float32(v.Float())))
	}
	f, _ := strconv.ParseFloat(v.Decimal().String(), 32) // out of range is an infinity
	return finite(f)
}

// approximate computes + - * / or % in 8-byte floats. The divisor is not zero.
func approximate(op ast.Op, a, b ast.Value) ast.Value {
	x, y := a.Float(), b.Float()
	switch op {
	case ast.OpAdd:
		return finite(x + y)
	case ast.OpSub:
		return finite(x - y)
	case ast.OpMul:
		return finite(x * y)
	case ast.OpDiv:
		return finite(x / y)
	}
	return finite(math.Mod(x, y))
}

func divides(op ast.Op) bool { return op == ast.OpDiv || op == ast.OpMod }

func negated(v ast.Value) ast.Value {
	if v.Kind() == ast.KindFloat {
		return ast.Float(-v.Float())
	}
	return exact(ast.OpSub, ast.Int(0), v)
}

func mustNumber(s string) ast.Value {
	v, err := ast.Number(s)
	if err != nil {
		panic(open(reasonOverflow))
	}
	return v
}

const blanks = " \t\n\v\f\r"

// numberPrefix splits s, after any leading blanks, into the longest prefix that
// is a number and the rest.
func numberPrefix(s string) (number, rest string) {
	s = strings.TrimLeft(s, blanks)
	sign := func(i int) int {
		if i < len(s) && (s[i] == '+' || s[i] == '-') {
			return i + 1
		}
		return i
	}
	digits := func(i int) int {
		for i < len(s) && s[i] >= '0' && s[i] <= '9' {
			i++
		}
		return i
	}
	start := sign(0)
	end := digits(start)
	count := end - start
	if end < len(s) && s[end] == '.' {
		count += digits(end+1) - end - 1
		end = digits(end + 1)
	}
	if count == 0 {
		return "", s
	}
	if end < len(s) && s[end]|0x20 == 'e' && digits(sign(end+1)) > sign(end+1) {
		end = digits(sign(end + 1))
	}
	return s[:end], s[end:]
}

// wholeNumber returns s if, apart from blanks, it is all one number.
func wholeNumber(s string) (string, bool) {
	number, rest := numberPrefix(s)
	return number, number != "" && strings.Trim(rest, blanks) == ""
}

// leadingNumber is the exact number that a string starts with, or 0.
func leadingNumber(v ast.Value) ast.Value {
	number, _ := numberPrefix(v.Str())
	return mustNumber(cmp.Or(number, "0"))
}

// leadingInteger is the integer that a string starts with, or 0.
func leadingInteger(v ast.Value) ast.Value {
	number, _ := numberPrefix(v.Str())
	if end := strings.IndexAny(number, ".eE"); end >= 0 {
		number = number[:end]
	}
	return leadingNumber(ast.Text(number))
}

// isPlainFloat reports whether all dialects print a float in full: with at most
// digits significant digits, and no exponent.
func isPlainFloat(v ast.Value, digits int) bool {
	size := math.Abs(v.Float())
	short, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'e', digits-1, 64), 64) // it was just printed
	return short == size && (size == 0 && !isNegative(v) || size >= 1e-4 && size < math.Pow10(digits))
}

func plainFloatText(v ast.Value, digits int) string {
	if !isPlainFloat(v, digits) {
		panic(open(reasonText))
	}
	return v.String()
}

// pointedFloatText is a double's text in the dialects that always write a point.
func pointedFloatText(v ast.Value) ast.Value {
	text := plainFloatText(v, 15)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return ast.Text(text)
}
