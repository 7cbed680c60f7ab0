package ast

import "strings"

// shownKeywords are printed in upper case in SQL that is kept as text. Other
// words may be names, which must be folded as they are in trees, since MySQL's
// table names are case-sensitive.
var shownKeywords = wordSet(`add all alter analyze and as asc between bigint blob by cascade case char check collate
	column constraint create cross decimal default delete desc distinct double drop else except exists false float
	for foreign from group having if ignore in index inner insert int integer intersect interval into is join key
	lateral left like limit natural not null on or order outer over partition primary recursive references rename
	replace right select set smallint straight_join table then tinyint to true union unique unsigned update using
	values varchar when where with`)

// statementText rebuilds the current statement from its tokens.
func (p *parser) statementText(hints bool) string {
	var kind token
	if p.tokens[0].in(definingVerbs) {
		kind = p.objectKind()
	}
	return p.text(0, len(p.tokens)-1, hints, func(i int) bool {
		return i == 0 || p.tokens[i].start <= kind.start || p.tokens[i].in(shownKeywords)
	})
}

// text joins tokens on one line, with no comments: an engine gets exactly the
// tokens that the guard saw. The words for which capital is true are in upper case.
func (p *parser) text(from, to int, hints bool, capital func(i int) bool) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		t, before := p.tokens[i], p.token(i-1)
		// Some engines start a comment at -- or // wherever it stands.
		doubled := t.is("-") && before.is("-") || t.is("/") && before.is("/")
		// Quotes of two kinds may have become the same.
		quotes := t.kind == before.kind && (t.kind == tokenQuoted || t.kind == tokenString)
		if i > from && (t.start > before.end || doubled || quotes || t.kind == tokenString && p.source[t.start] != '\'') {
			b.WriteByte(' ')
		}
		b.WriteString(p.spelling(t, t.kind == tokenWord && capital(i)))
		if hints && p.hints[i] != "" {
			b.WriteString(" /*+ " + p.hints[i] + " */")
		}
	}
	return b.String()
}

// typeText spells a type the same way however it was spaced.
func (p *parser) typeText(from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		t, before := p.tokens[i], p.token(i-1)
		tight := t.in(tightBefore) || before.in(tightAfter)
		if i > from && !tight {
			b.WriteByte(' ')
		}
		b.WriteString(p.spelling(t, true))
	}
	return b.String()
}

var (
	tightBefore = wordSet("( ) [ ] ,")
	tightAfter  = wordSet("( [ ,")
)

func (p *parser) spelling(t token, capital bool) string {
	switch t.kind {
	case tokenWord:
		if capital {
			return upper(t.text)
		}
	case tokenQuoted:
		name := t.text
		if p.is(MySQL) { // SQLite may yet read the name as a string
			name = lower(name)
		}
		return p.quote + strings.ReplaceAll(name, p.quote, p.quote+p.quote) + p.quote
	case tokenString:
		return p.dialect.Expr(Lit(Text(t.text)))
	case tokenHex, tokenOpaque:
		return p.source[t.start:t.end]
	}
	return t.text
}

// shortened makes text from a script fit into a message.
func shortened(text string) string {
	const most = 40
	text = strings.Map(func(r rune) rune { return max(r, ' ') }, text)
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}
