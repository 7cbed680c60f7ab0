package refeval

import "github.com/joinequiv/joinequiv/ast"

func (b *binder) likeTest(args []expr) test {
	collations := b.like(args[0].typ, args[1].typ)
	texts, bytewise := make([]expr, len(args)), false
	for i, arg := range args {
		t, convert := b.text(arg.typ)
		switch {
		case b.likeBytes && arg.IsBinary():
			t, convert, bytewise = arg.typ, same, true
		case t == nil:
			panic(unmodelled("LIKE on %s", arg.describe()))
		case i == 0 && arg.Kind == ast.TypeChar:
			convert = same // the padding of a CHAR, if it is stored, is matched too
		}
		texts[i] = mapped(arg, t, convert)
	}
	return b.asCondition(strict(b.boolean, texts, func(v []ast.Value) ast.Value {
		if bytewise && !isASCII(v[0].Str()+v[1].Str()) {
			panic(unmodelled("LIKE on bytes beyond ASCII"))
		}
		escape := b.likeEscape
		if len(v) == 3 {
			chars := []rune(v[2].Str())
			if len(chars) != 1 {
				panic(unmodelled("an ESCAPE that is not one character"))
			}
			escape = chars[0]
		}
		text, pattern := []rune(v[0].Str()), compileLike(v[1].Str(), escape)
		b.spend(len(text) * len(pattern) / 16)
		matched := pattern.matches(text, collations[0])
		for _, c := range collations[1:] {
			if pattern.matches(text, c) != matched {
				panic(open(reasonCollation))
			}
		}
		if matched {
			return b.yes
		}
		return b.no
	}))
}

// likePattern is a sequence of characters and wildcards.
type likePattern []rune

const (
	anyOne  rune = -1 // _
	anyMany rune = -2 // %
)

func compileLike(pattern string, escape rune) (out likePattern) {
	escaped := false
	for _, r := range pattern {
		switch {
		case escaped:
			escaped = false
		case r == escape && escape != 0:
			escaped = true
			continue
		case r == '_':
			r = anyOne
		case r == '%':
			r = anyMany
		}
		out = append(out, r)
	}
	if escaped {
		panic(open("a pattern that ends in its escape character"))
	}
	return out
}

// matches compares character by character, so trailing spaces always count.
func (p likePattern) matches(text []rune, c *collation) bool {
	weigh := func(r rune) rune { return r }
	if c != nil && c.weigh != nil {
		weigh = c.weigh
	}
	// reached[i] says whether the pattern so far matches the first i characters.
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for _, want := range p {
		if want == anyMany {
			for i := range text {
				reached[i+1] = reached[i+1] || reached[i]
			}
			continue
		}
		for i := len(text); i > 0; i-- {
			reached[i] = reached[i-1] && (want == anyOne || weigh(want) == weigh(text[i-1]))
		}
		reached[0] = false
	}
	return reached[len(text)]
}
