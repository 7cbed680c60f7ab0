package refeval

import (
	"strings"
	"time"

	"github.com/joinequiv/joinequiv/ast"
)

const (
	dateLayout      = "2006-01-02"
	timestampLayout = "2006-01-02 15:04:05.999999"
	midnight        = " 00:00:00"
)

// asTime converts a time, or a text in ISO form, to the date or timestamp type
// t. Dialects accept many other spellings, each its own; those are not modelled.
func asTime(t *typ, v ast.Value) ast.Value {
	s := v.Str()
	if len(s) == len(dateLayout) {
		s += midnight
	}
	if v.Kind() != ast.KindTime {
		parsed, err := time.Parse(timestampLayout, s)
		if err != nil || parsed.Year() < 1 || parsed.Nanosecond()%1000 != 0 {
			panic(open("a string that is not an ISO date"))
		}
		s = parsed.Format(timestampLayout)
	}
	if t.Kind == ast.TypeDate {
		s = s[:len(dateLayout)]
	}
	return ast.Time(s)
}

func toTimestamp(v ast.Value) ast.Value { return asTime(timestampType, v) }

// wholeSeconds gives up on a fraction of a second, where its rounding or its
// text depends on a declared precision.
func wholeSeconds(v ast.Value) ast.Value {
	if strings.Contains(v.Str(), ".") {
		panic(unmodelled("a fraction of a second"))
	}
	return v
}
