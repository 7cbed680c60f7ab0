package refeval

import (
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/refeval/internal/sem"
	"github.com/joinequiv/joinequiv/refeval/internal/shortcut"
	"github.com/joinequiv/joinequiv/refeval/internal/stop"
	"github.com/joinequiv/joinequiv/refeval/internal/value"
)

// mergeColumns returns the columns of a NATURAL or USING join, in which those of one
// name are shown as one, and the pairs that it compares.
func (b *binder) mergeColumns(j *ast.Join, left, right []*field) (visible []*field, pairs [][2]*field) {
	first, second := left, right
	if b.MirrorRight && j.Kind == ast.JoinRight {
		first, second = right, left
	}
	names := j.Using
	if j.Natural {
		if names = commonNames(shown(first), shown(second)); names == nil && b.NaturalNeeds {
			panic(stop.Invalid("a natural join has no common column"))
		}
	}

	var merged []*field
	for _, name := range names {
		l, r := only(left, "", name), only(right, "", name)
		if l != nil && l.renamed || r != nil && r.renamed {
			panic(errSeriesName)
		}
		if l == nil || r == nil || only(merged, "", name) != nil {
			panic(stop.Invalid("column %s of USING is not once on each side of the join", name))
		}
		m := &field{Expr: b.Merge(&b.Context, j.Kind, sem.Exactly(l.Expr), sem.Exactly(r.Expr)), name: name, merged: true, span: shortcut.Span{Start: l.span.Start, End: r.span.End}}
		// In PostgreSQL it is a cast, and so no input's column, unless the types agree in all their modifiers.
		switch converted := b.MergedFirst && (l.Kind != r.Kind || l.Length != r.Length || l.Scale != r.Scale || l.Name != r.Name); {
		case converted || j.Kind == ast.JoinFull:
		case j.Kind == ast.JoinRight:
			m.shows = r
		default:
			m.shows = l
		}
		m.halfHidden = l.hidden || r.hidden || l.halfHidden || r.halfHidden
		merged, pairs = append(merged, m), append(pairs, [2]*field{l, r})
		if l.Kind == ast.TypeOther {
			b.Reading(l.Expr)
		}
		l.uses++
		r.uses++
	}

	var inPlace, front, rest []*field
	for i, f := range slices.Concat(first, second) {
		switch m := only(merged, "", f.name); {
		case m == nil:
			inPlace, rest = append(inPlace, f), append(rest, f)
		case i < len(first):
			inPlace, front = append(inPlace, m), append(front, m)
		}
	}
	visible = inPlace
	if b.MirrorRight {
		visible = slices.Concat(front, rest)
	} else if b.MergedFirst {
		visible = slices.Concat(merged, rest)
	}
	return visible, pairs
}

// pairwise is the condition of such a join: each pair is equal. In an ASOF join the
// last pair is the inequality.
func (b *binder) pairwise(pairs [][2]*field, asOf bool) sem.Test {
	tests := make([]sem.Test, len(pairs))
	for i, pair := range pairs {
		op := ast.OpEq
		if asOf && i == len(pairs)-1 {
			op = ast.OpGe
		}
		tests[i] = b.Comparison(op, pair[0].Expr, pair[1].Expr, false)
	}
	return func(at *sem.Env) value.Truth {
		all := value.Yes
		for _, t := range tests {
			all = min(all, t(at))
		}
		return all
	}
}

func commonNames(left, right []*field) (names []string) {
	for _, f := range slices.Concat(left, right) {
		if f.renamed {
			panic(errSeriesName)
		} else if f.name == "" {
			panic(stop.Unmodelled("a natural join of an unnamed column"))
		}
	}
	for _, f := range left {
		if only(right, "", f.name) != nil {
			names = append(names, f.name)
		}
	}
	return names
}

// mergesInParentheses reports whether some right input of s has a NATURAL or USING join
// whose merged columns are not first anyway.
func mergesInParentheses(s source, inside bool) bool {
	j := s.join
	if j == nil {
		return false
	}
	if inside = inside || j.Alias != ""; inside && j.pairs != nil {
		first := len(j.pairs) == 1 && j.pairs[0][0] == j.left.visible[0] && (j.left.join == nil || j.left.join.pairs != nil)
		if !first {
			return true
		}
	}
	return mergesInParentheses(j.left, inside) || mergesInParentheses(j.right, true)
}
