package ast

import (
	"bytes"
	"math"
	"testing"
)

// equalValues returns groups of values that are equal by value.
func equalValues(t *testing.T) [][]Value {
	t.Helper()
	number := func(text string) Value {
		v, err := Number(text)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	return [][]Value{
		{Null},
		{Bool(true), Int(1), number("1.00"), Float(1)},
		{Bool(false), Int(0), number("-0.0"), Float(math.Copysign(0, -1))},
		{number("0.50"), Float(0.5)},
		{Int(math.MaxInt64)},
		{Uint(1 << 63), number("9223372036854775808.0")},
		{Text("1")}, {Bytes("1")}, {Text("")}, {Text("2020-01-01")}, {Time("2020-01-01")},
	}
}

func TestKeysAreEqualExactlyForEqualValues(t *testing.T) {
	groups := equalValues(t)
	for i, group := range groups {
		for _, v := range group {
			for j, other := range groups {
				if same := bytes.Equal(v.AppendKey(nil), other[0].AppendKey(nil)); same != (i == j) {
					t.Errorf("%v and %v: same key is %v", v, other[0], same)
				}
			}
		}
	}
}

func TestKeysMayBeConcatenated(t *testing.T) {
	if bytes.Equal(Text("c").AppendKey(Text("ab").AppendKey(nil)), Text("bc").AppendKey(Text("a").AppendKey(nil))) {
		t.Error("(ab, c) and (a, bc) share a key")
	}
}

func TestValuesSurviveEncoding(t *testing.T) {
	for _, group := range equalValues(t) {
		for _, v := range group {
			var got Value
			data, err := v.MarshalBinary()
			if err == nil {
				err = got.UnmarshalBinary(data)
			}
			if err != nil || !got.Equal(v) {
				t.Errorf("%v comes back as %v, %v", v, got, err)
			}
		}
	}
}
