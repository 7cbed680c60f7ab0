package gen

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
)

// class groups the types whose values every dialect lets meet.
type class uint8

const (
	number class = iota
	text
	boolean
	moment
	binary
)

func classOf(t ast.Type) class {
	switch {
	case t.IsText() || t.Kind == ast.TypeEnum:
		return text
	case t.Kind == ast.TypeBool:
		return boolean
	case t.IsTime():
		return moment
	case t.IsBinary():
		return binary
	}
	return number
}

// featuresOf returns the features that a column of type t stands for.
func featuresOf(t ast.Type) (f features) {
	for _, c := range []struct {
		is bool
		features
	}{
		{t.Kind == ast.TypeDecimal, fDecimal}, {t.IsApproximate(), fFloat}, {t.Kind == ast.TypeBool, fBoolean},
		{t.IsText(), fText}, {t.Unsigned, fUnsigned}, {t.Zerofill, fZerofill}, {t.Kind == ast.TypeEnum, fEnum},
		{t.IsTime(), fTime}, {t.IsBinary(), fBinary}, {t.Kind == ast.TypeNone, fUntyped}, {t.Collation != "", fCollation},
	} {
		if c.is {
			f |= c.features
		}
	}
	return f
}

func numbers(list string) (values []ast.Value) {
	for _, s := range strings.Fields(list) {
		v, _ := ast.Number(s) // the lists are constants
		values = append(values, v)
	}
	return values
}

var (
	smallIntegers = numbers("0 1 2 3 -1 -2 5 7 10 100")
	fractions     = numbers("0.5 1.5 -0.5 2.5 0.25 0.1 0.97 -1.25 1.0 0.0 1.004")
	// misfits are just beyond the range of some type, or of a float's digits.
	misfits = numbers(`128 -129 256 300 32768 40000 -40000 65536 8388608 16777217 2147483648 -2147483649 4294967296
		9007199254740993 9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551615 99999999999.5`)
	floatEdges = []float64{1e10, -1e10, 16777216, 1e-3, 123456, 9007199254740992}

	// The words of a family are equal under some collation, or as numbers.
	wordFamilies = [][]string{
		{"a", "A", "a "}, {"b", "B"}, {"ab", "Ab", "abc"}, {"", " "}, {"1", "1.0", "01", "1x"}, {"0", "2", "-1", "0.5"}, {"%", "a_", "'", "é"},
	}
	patterns    = []string{"%", "_", "a%", "%b", "A%", "_b%", "%1%", "", "a", "a_", "1%", "% "}
	days        = []string{"2020-01-01", "2020-01-02", "1999-12-31", "2024-02-29", "1970-01-02"}
	timesOfDay  = []string{" 00:00:00", " 00:00:00", " 12:30:00", " 23:59:59"}
	byteStrings = []string{"a", "A", "a\x00", "", "1", "\xff", "ab", "\x00", "a\x00\x00"}
	enumMembers = []string{"a", "b", "ab", "c", "x"}
)

// pool has the values that one database's tables and queries mostly use.
type pool struct {
	integers, fractions []ast.Value
	words, days, bytes  []string
}

func (d *dice) drawPool() *pool {
	p := &pool{
		integers:  append(some(d, smallIntegers, d.between(2, 4)), smallIntegers[d.IntN(2)]),
		fractions: some(d, fractions, 2),
		days:      some(d, days, 3),
		bytes:     some(d, byteStrings, 4),
		words:     []string{"a"},
	}
	for _, family := range some(d, wordFamilies, 2) {
		p.words = append(p.words, some(d, family, 2)...)
	}
	if d.has(fCollation) {
		// The order of accented letters is not modelled.
		p.words = append(slices.DeleteFunc(p.words, func(word string) bool { return word == "é" }), "A")
	}
	return p
}

// columnType draws a type of class c.
func (d *dice) columnType(c class) ast.Type {
	switch c {
	case text:
		if d.use(fEnum, 20) {
			return ast.Type{Kind: ast.TypeEnum, Members: some(d, enumMembers, d.between(2, 4))}
		}
		t := pick(d, d.texts)
		if d.use(fCollation, 50) {
			t.Collation = pick(d, d.collations)
		}
		return t
	case boolean:
		return ast.Type{Kind: ast.TypeBool}
	case moment:
		return ast.Type{Kind: oneOf(d, ast.TypeDate, ast.TypeTimestamp)}
	case binary:
		return pick(d, d.binaries)
	}
	switch {
	case d.use(fUntyped, 20):
		return ast.Type{}
	case d.use(fDecimal, 22):
		size := oneOf(d, [2]int{10, 0}, [2]int{10, 2}, [2]int{4, 1}, [2]int{20, 3})
		return ast.Type{Kind: ast.TypeDecimal, Length: size[0], Scale: size[1]}
	case d.use(fFloat, 28):
		return ast.Type{Kind: oneOf(d, ast.TypeFloat, ast.TypeDouble)}
	}
	t := ast.Type{Kind: pick(d, d.integers)}
	t.Unsigned = t.Kind != ast.TypeHugeInt && d.use(fUnsigned, 35)
	t.Zerofill = t.Unsigned && d.use(fZerofill, 35)
	return t
}

// drawClass draws a class that the mix has.
func (d *dice) drawClass() class {
	for _, c := range []struct {
		class
		features
		percent int
	}{{text, fText, 30}, {boolean, fBoolean, 10}, {moment, fTime, 12}, {binary, fBinary, 8}} {
		if d.has(c.features) && d.chance(c.percent) {
			return c.class
		}
	}
	return number
}

// stored draws a value to insert into a column of type t. It may not fit.
func (d *dice) stored(p *pool, t ast.Type) ast.Value {
	if d.dynamic && (t.Kind == ast.TypeNone && d.chance(40) || d.use(fMixedTypes, 12)) {
		t = d.columnType(d.drawClass())
	}
	switch {
	case t.Kind == ast.TypeEnum:
		return ast.Text(pick(d, t.Members))
	case t.IsText():
		return ast.Text(pick(d, p.words))
	case t.IsBinary():
		return ast.Bytes(pick(d, p.bytes))
	case t.Kind == ast.TypeBool:
		return ast.Bool(d.chance(50))
	case t.Kind == ast.TypeDate:
		return ast.Text(pick(d, p.days))
	case t.Kind == ast.TypeTimestamp:
		return ast.Text(pick(d, p.days) + pick(d, timesOfDay))
	case d.chance(6):
		return d.edge(t)
	case !t.IsInteger() && d.chance(35):
		return pick(d, p.fractions)
	}
	v := pick(d, p.integers)
	if t.Unsigned && v.Int() < 0 {
		return ast.Int(-v.Int())
	}
	return v
}

// edge draws a value at or next to an end of a numeric type's range.
func (d *dice) edge(t ast.Type) ast.Value {
	switch {
	case t.Kind == ast.TypeDecimal:
		nines := oneOf(d, "", "-") + strings.Repeat("9", t.Length-t.Scale)
		if t.Scale > 0 {
			nines += "." + strings.Repeat("9", t.Scale)
		}
		return numbers(nines)[0]
	case !t.IsInteger():
		return ast.Float(pick(d, floatEdges))
	}
	bits := uint(t.Bits())
	if !t.Unsigned {
		bits--
	}
	n := new(big.Int).Lsh(big.NewInt(1), bits)
	if n.Sub(n, big.NewInt(oneOf[int64](d, 1, 1, 2))); !t.Unsigned && d.chance(50) {
		n.Not(n)
	}
	return numbers(n.String())[0]
}

// serial returns the nth value of a big table's column, or false for a type with few values.
func serial(t ast.Type, n int) (ast.Value, bool) {
	switch {
	case t.IsText():
		return ast.Text(strconv.FormatInt(int64(n), 36)), true
	case t.Kind == ast.TypeTinyInt || t.Kind == ast.TypeDecimal && t.Length < 10:
		return ast.Int(int64(n % 100)), true
	}
	return ast.Int(int64(n)), classOf(t) == number
}

// constant draws a constant of class c. Some numbers fit no column.
func (b *builder) constant(c class) *ast.Expr {
	d, p := b.dice, b.pool
	switch c {
	case text:
		return ast.Lit(ast.Text(pick(d, p.words)))
	case boolean:
		return ast.Lit(ast.Bool(d.chance(60)))
	case moment:
		return ast.Lit(ast.Time(pick(d, p.days) + oneOf(d, "", pick(d, timesOfDay))))
	case binary:
		return ast.Lit(ast.Bytes(pick(d, p.bytes)))
	}
	switch n := d.IntN(100); {
	case n < 58:
		return ast.Lit(pick(d, p.integers))
	case n < 68:
		return ast.Lit(pick(d, p.fractions))
	case n < 82: // rounds to a stored value
		near, _ := ast.Number(strconv.FormatFloat(pick(d, p.integers).Float()+oneOf(d, -0.5, 0.5, 0.25, -0.25), 'f', -1, 64))
		return ast.Lit(near)
	case n < 88:
		return ast.Lit(ast.Float(pick(d, oneOf(d, p.integers, p.fractions)).Float()))
	case n < 92:
		return ast.Lit(pick(d, smallIntegers))
	}
	return ast.Lit(pick(d, misfits))
}
