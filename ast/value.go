package ast

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"
)

// Kind says how a value is represented.
type Kind uint8

// The kinds of value.
const (
	KindNull    Kind = iota
	KindBool         // only in dialects that have a boolean type, and in literals
	KindInt          // fits an int64
	KindDecimal      // exact; also integers beyond int64
	KindFloat        // a float64; a 4-byte float is held widened
	KindText
	KindBytes
	KindTime  // "2006-01-02" or "2006-01-02 15:04:05", with a fraction if there is one
	KindOther // of a type that is not modelled, as the engine prints it
)

// Value is one SQL value. The zero Value is NULL. Values know nothing of
// dialects, and are never changed once made.
type Value struct {
	kind Kind
	bits uint64
	str  string
	dec  *apd.Decimal
}

// Row is one row of a table or a result.
type Row []Value

// Null is the SQL NULL.
var Null Value

// Bool returns TRUE or FALSE.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, bits: 1}
	}
	return Value{kind: KindBool}
}

// Int returns an integer.
func Int(i int64) Value { return Value{kind: KindInt, bits: uint64(i)} }

// Uint returns an integer, as a decimal if it is beyond int64.
func Uint(u uint64) Value {
	if u <= math.MaxInt64 {
		return Int(int64(u))
	}
	d := new(apd.Decimal)
	d.Coeff.SetUint64(u)
	return Decimal(d)
}

// Decimal returns an exact number. It keeps d, which must be finite and must
// not be changed afterwards.
func Decimal(d *apd.Decimal) Value {
	if d.Negative && d.IsZero() {
		d = new(apd.Decimal).Abs(d)
	}
	return Value{kind: KindDecimal, dec: d}
}

// Float returns an approximate number.
func Float(f float64) Value { return Value{kind: KindFloat, bits: math.Float64bits(f)} }

// Text returns a character string.
func Text(s string) Value { return Value{kind: KindText, str: s} }

// Bytes returns a binary string.
func Bytes(s string) Value { return Value{kind: KindBytes, str: s} }

// Time returns a date or a timestamp, written as [KindTime] describes.
func Time(s string) Value { return Value{kind: KindTime, str: s} }

// Other returns a value of a type that is not modelled.
func Other(s string) Value { return Value{kind: KindOther, str: s} }

// maxExponent keeps the digits of any number that Number accepts within reason.
const maxExponent = 1000

// Number reads an exact number: an integer if s is one that fits an int64, and
// otherwise a decimal with the scale that s has.
func Number(s string) (Value, error) {
	if i, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Int(i), nil
	}
	d, _, err := apd.NewFromString(s)
	if err != nil || d.Form != apd.Finite || d.Exponent > maxExponent || d.Exponent < -maxExponent {
		return Null, fmt.Errorf("%q is not a number", s)
	}
	return Decimal(d), nil
}

// Kind returns the value's representation.
func (v Value) Kind() Kind { return v.kind }

// IsNull reports whether v is NULL.
func (v Value) IsNull() bool { return v.kind == KindNull }

// IsNumber reports whether v is an integer, a decimal or a float.
func (v Value) IsNumber() bool { return v.kind >= KindInt && v.kind <= KindFloat }

// Int returns an integer, or a boolean as 0 or 1.
func (v Value) Int() int64 { return int64(v.bits) }

// Float returns the float64 nearest to a number.
func (v Value) Float() float64 {
	switch v.kind {
	case KindFloat:
		return math.Float64frombits(v.bits)
	case KindDecimal:
		f, _ := v.dec.Float64() // out of range gives an infinity, which is the nearest
		return f
	}
	return float64(v.Int())
}

// Decimal returns a number as a decimal that the caller must not change. A
// float gives the shortest decimal that reads back as it.
func (v Value) Decimal() *apd.Decimal {
	switch v.kind {
	case KindDecimal:
		return v.dec
	case KindFloat:
		d, _ := new(apd.Decimal).SetFloat64(v.Float()) // every float64 has a decimal form
		return d
	}
	return apd.New(v.Int(), 0)
}

// Str returns the contents of a text, binary, time or unmodelled value.
func (v Value) Str() string { return v.str }

// String returns the value as results show it: unquoted, and bytes in hex.
func (v Value) String() string {
	switch v.kind {
	case KindNull:
		return "NULL"
	case KindBool:
		return strconv.FormatBool(v.bits != 0)
	case KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case KindDecimal:
		return v.dec.Text('f')
	case KindFloat:
		if a := math.Abs(v.Float()); a == 0 || a >= 1e-5 && a < 1e16 {
			return strconv.FormatFloat(v.Float(), 'f', -1, 64)
		}
		return strconv.FormatFloat(v.Float(), 'e', -1, 64)
	case KindBytes:
		return "0x" + strings.ToUpper(hex.EncodeToString([]byte(v.str)))
	}
	return v.str
}

// Equal reports whether two values are the same in every respect: 1 is not
// 1.0, and 0 is not -0. For equality by value, see [Value.AppendKey].
func (v Value) Equal(o Value) bool {
	if v.kind == KindDecimal && o.kind == KindDecimal {
		return v.dec.Exponent == o.dec.Exponent && v.dec.Cmp(o.dec) == 0
	}
	return v == o
}

// AppendKey appends bytes that are the same exactly for values that are equal
// by value: TRUE, 1, 1.0 and 1e0 share a key, as do 0 and -0, and two NULLs.
// Text and binary strings never do. Keys may be concatenated.
func (v Value) AppendKey(key []byte) []byte {
	switch v.kind {
	case KindNull:
		return append(key, byte(KindNull))
	case KindBool, KindInt:
		return binary.AppendVarint(append(key, byte(KindInt)), v.Int())
	case KindFloat:
		f := v.Float()
		if f == math.Trunc(f) && f >= -(1<<63) && f < 1<<63 {
			return Int(int64(f)).AppendKey(key)
		}
		return append(strconv.AppendFloat(append(key, byte(KindDecimal)), f, 'f', -1, 64), ';')
	case KindDecimal:
		var d apd.Decimal
		d.Reduce(v.dec)
		if d.Exponent >= 0 {
			if i, err := d.Int64(); err == nil {
				return Int(i).AppendKey(key)
			}
		}
		return append(d.Append(append(key, byte(KindDecimal)), 'f'), ';')
	}
	return append(binary.AppendUvarint(append(key, byte(v.kind)), uint64(len(v.str))), v.str...)
}

// MarshalBinary encodes v exactly, for another process of the same build.
func (v Value) MarshalBinary() ([]byte, error) {
	out := binary.LittleEndian.AppendUint64([]byte{byte(v.kind)}, v.bits)
	if v.kind == KindDecimal {
		return v.dec.Append(out, 'e'), nil
	}
	return append(out, v.str...), nil
}

// UnmarshalBinary decodes what MarshalBinary wrote.
func (v *Value) UnmarshalBinary(data []byte) (err error) {
	if len(data) < 9 {
		return errors.New("truncated value")
	}
	*v = Value{kind: Kind(data[0]), bits: binary.LittleEndian.Uint64(data[1:]), str: string(data[9:])}
	if v.kind == KindDecimal {
		v.dec, _, err = apd.NewFromString(v.str)
		v.str = ""
	}
	return err
}
