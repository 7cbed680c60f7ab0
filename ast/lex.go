package ast

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd      tokenKind = iota // closes every statement
	tokenWord                      // text is in lower case
	tokenQuoted                    // a quoted name; text is without the quotes
	tokenString                    // text is the value
	tokenNumber                    // decimal digits, perhaps with a point and an exponent
	tokenHex                       // X'00' or 0x00; text is the digits
	tokenOpaque                    // a literal that is not modelled; text names it
	tokenVariable                  // @x or @@x, in lower case
	tokenSymbol
)

type token struct {
	text       string
	start, end int32 // in the script
	closer     int32 // of an opening parenthesis, as an index into the tokens
	kind       tokenKind
	opensQuery bool // an opening parenthesis that holds a query and nothing else
}

// is reports whether t is the keyword, given in lower case, or the symbol.
func (t token) is(text string) bool {
	return t.text == text && (t.kind == tokenWord || t.kind == tokenSymbol)
}

func (t token) in(set map[string]bool) bool {
	return (t.kind == tokenWord || t.kind == tokenSymbol) && set[t.text]
}

func (t token) isName() bool { return t.kind == tokenWord || t.kind == tokenQuoted }

// lexer cuts a script into statements and those into tokens. It works a
// statement at a time, because what lies between two need not be SQL.
type lexer struct {
	*grammar
	source   string
	offset   int
	prompted bool // a client's prompt has been seen

	// Of the current statement:
	tokens   []token
	comments []string
	hints    map[int]string // by the index of their SELECT
}

// scanStatement reads the next statement that is not empty, and reports whether
// there was one.
func (l *lexer) scanStatement() bool {
	l.tokens, l.comments, l.hints = l.tokens[:0], nil, nil
	for {
		l.skipBlanks()
		start := l.offset
		if start == len(l.source) || l.skip(";") || l.clientTerminator() {
			if len(l.tokens) == 0 && start < len(l.source) {
				continue
			}
			if len(l.tokens) == 0 {
				return false
			}
			end := l.tokens[len(l.tokens)-1].end
			l.tokens = append(l.tokens, token{start: end, end: end})
			l.pairParentheses()
			return true
		}
		if len(l.tokens) == maxTokens {
			l.failAt(start, "the statement is longer than the limit of %d tokens", maxTokens)
		}
		kind, text := l.scanToken()
		l.tokens = append(l.tokens, token{kind: kind, text: text, start: int32(start), end: int32(l.offset)})
	}
}

func (l *lexer) rest() string { return l.source[l.offset:] }

func (l *lexer) skip(prefix string) bool {
	found := strings.HasPrefix(l.rest(), prefix)
	if found {
		l.offset += len(prefix)
	}
	return found
}

func (l *lexer) take(wanted func(byte) bool) string {
	start := l.offset
	for l.offset < len(l.source) && wanted(l.source[l.offset]) {
		l.offset++
	}
	return l.source[start:l.offset]
}

// byteAt returns the byte n ahead, or 0 past the end.
func (l *lexer) byteAt(n int) byte {
	if l.offset+n >= len(l.source) {
		return 0
	}
	return l.source[l.offset+n]
}

// skipBlanks passes over space, comments and what a client printed.
func (l *lexer) skipBlanks() {
	lineStart := l.offset == 0
	for l.offset < len(l.source) {
		r, size := utf8.DecodeRuneInString(l.rest())
		switch {
		case isBlank(r):
			lineStart = lineStart || r == '\n'
			l.offset += size
		case l.skipClientText(lineStart), l.skipComment():
			lineStart = false
		default:
			return
		}
	}
}

func (l *lexer) skipComment() bool {
	var text string
	switch c := l.byteAt(0); {
	case c == '-' && l.byteAt(1) == '-' && (!l.is(MySQL) || l.byteAt(2) <= ' ' || len(l.tokens) == 0):
		// Inside a MySQL statement, --1 is two signs and a number.
		text = l.take(isNotNewline)[2:]
	case c == '#' && l.is(MySQL):
		text = l.take(isNotNewline)[1:]
	case c == '/' && l.byteAt(1) == '*':
		start := l.offset
		text = l.blockComment()
		if last := len(l.tokens) - 1; last >= 0 && l.tokens[last].is("select") && strings.HasPrefix(text, "+") {
			l.addHint(last, start, text[1:])
		}
	default:
		return false
	}
	if len(l.tokens) == 0 {
		l.comments = append(l.comments, strings.TrimSpace(text))
	}
	return true
}

func (l *lexer) blockComment() string {
	start := l.offset
	l.offset += 2
	for depth := 1; depth > 0; {
		switch {
		case l.offset == len(l.source):
			l.failAt(start, "this comment is never closed")
		case l.skip("*/"):
			depth--
		case l.postgresLike && l.skip("/*"):
			depth++
		default:
			l.offset++
		}
	}
	return l.source[start+2 : l.offset-2]
}

func (l *lexer) addHint(index, start int, text string) {
	// MySQL reads quotes inside a hint, so an open one would move the hint's end.
	for _, quote := range []string{"'", `"`, "`"} {
		if strings.Count(text, quote)%2 != 0 {
			l.failAt(start, "a quote in this hint is never closed")
		}
	}
	if l.hints == nil {
		l.hints = map[int]string{}
	}
	if l.hints[index] == "" {
		l.hints[index] = strings.Join(strings.Fields(text), " ")
	}
}

var longSymbols = []string{
	"<=>", "->>", "!~*", "<=", ">=", "<>", "!=", "==", "<<", ">>", "||", "&&", "::", ":=", "->", "=>",
}

var postgresSymbols = []string{"!~~*", "!~~", "~~*", "~~~", "~~", "~*", "!~", "@>", "<@", "^@", "**", "//"}

func (l *lexer) scanToken() (tokenKind, string) {
	start, c := l.offset, l.byteAt(0)
	switch {
	case c == '\'', c == '"' && l.is(MySQL):
		return tokenString, l.quoted(c, l.backslash)
	case c == '"', c == '`':
		return tokenQuoted, l.quoted(c, false)
	case c == '[' && l.is(SQLite):
		return tokenQuoted, l.quoted(']', false)
	case isDigit(c), c == '.' && isDigit(l.byteAt(1)):
		return l.scanNumber()
	case c == '\\', c == '.' && len(l.tokens) == 0:
		l.refuseAt(start, "a client command", "only SQL is run")
	case c == '$' && l.postgresLike:
		return tokenString, l.dollarQuoted()
	case c == '@' && l.is(MySQL):
		l.take(func(c byte) bool { return c == '@' })
		l.take(func(c byte) bool { return isWordByte(c) || c == '.' })
		return tokenVariable, lower(l.source[start:l.offset])
	case isWordByte(c) && c != '$':
		return l.scanWord()
	}
	if l.postgresLike {
		for _, symbol := range postgresSymbols {
			if symbol[0] == c && l.skip(symbol) {
				return tokenSymbol, symbol
			}
		}
	}
	for _, symbol := range longSymbols {
		if symbol[0] == c && l.skip(symbol) {
			return tokenSymbol, symbol
		}
	}
	if !strings.ContainsRune("()[]{},.+-*/%=<>!~&|^:", rune(c)) && (!l.postgresLike || c != '#' && c != '@') {
		l.failAt(start, "unexpected character %q", rune(c))
	}
	l.offset++
	return tokenSymbol, l.source[start:l.offset]
}

func (l *lexer) scanWord() (tokenKind, string) {
	start := l.offset
	for l.offset < len(l.source) {
		r, size := utf8.DecodeRuneInString(l.rest())
		if strings.ContainsRune("‘’“”", r) {
			l.failAt(l.offset, "%c is a typographic quote: use a straight one", r)
		}
		if !isWordByte(l.byteAt(0)) || isBlank(r) {
			break
		}
		l.offset += size
	}
	word := lower(l.source[start:l.offset])
	if word == "u" && l.postgresLike && l.byteAt(0) == '&' && (l.byteAt(1) == '"' || l.byteAt(1) == '\'') {
		l.refuseAt(start, "U& quoting", "write the characters themselves")
	}
	if l.byteAt(0) == '\'' {
		switch {
		case word == "x":
			return tokenHex, l.quoted('\'', false)
		case word == "b":
			l.quoted('\'', false)
			return tokenOpaque, "a bit literal"
		case word == "n":
			l.quoted('\'', l.backslash)
			return tokenOpaque, "a national string literal"
		case word == "e" && l.postgresLike:
			return l.escapeString()
		}
	}
	return tokenWord, word
}

func (l *lexer) scanNumber() (tokenKind, string) {
	start, kind := l.offset, tokenNumber
	var text string
	switch {
	case l.skip("0x"), l.skip("0X"):
		kind, text = tokenHex, l.take(isHexDigit)
	case l.skip("0b"):
		l.take(isDigit)
		kind, text = tokenOpaque, "a bit literal"
	default:
		l.take(isDigit)
		if l.skip(".") {
			l.take(isDigit)
		}
		signed := l.byteAt(1) == '+' || l.byteAt(1) == '-'
		if c := l.byteAt(0); (c == 'e' || c == 'E') && (isDigit(l.byteAt(1)) || signed && isDigit(l.byteAt(2))) {
			l.offset += 2
			l.take(isDigit)
		}
		text = lower(l.source[start:l.offset])
	}
	if r, _ := utf8.DecodeRuneInString(l.rest()); text == "" || isWordByte(l.byteAt(0)) && !isBlank(r) {
		l.failAt(start, "malformed number")
	}
	return kind, text
}

// mysqlEscapes follows "String Literals" in MySQL's manual. Any other character
// stands for itself.
var mysqlEscapes = map[byte]string{
	'0': "\x00", 'b': "\b", 'n': "\n", 'r': "\r", 't': "\t", 'Z': "\x1a", '%': `\%`, '_': `\_`,
}

// quoted reads from an opening quote to its closing one, and returns the value.
func (l *lexer) quoted(closing byte, backslash bool) string {
	start := l.offset
	var value []byte
	for l.offset++; l.offset < len(l.source); l.offset++ {
		switch c, next := l.byteAt(0), l.byteAt(1); {
		case c == closing && (next != closing || closing == ']'):
			l.offset++
			return string(value)
		case c == '\\' && backslash && mysqlEscapes[next] != "":
			value = append(value, mysqlEscapes[next]...)
			l.offset++
		case c == closing, c == '\\' && backslash:
			value = append(value, next)
			l.offset++
		default:
			value = append(value, c)
		}
	}
	l.failAt(start, "this quote is never closed")
	return ""
}

// escapeString reads PostgreSQL's E'…', as far as its escapes are MySQL's too.
func (l *lexer) escapeString() (tokenKind, string) {
	start := l.offset
	value := l.quoted('\'', true)
	for i := start; i < l.offset; i++ {
		if l.source[i] != '\\' {
			continue
		}
		if i++; !strings.ContainsRune(`bnrt\'`, rune(l.source[i])) {
			return tokenOpaque, "this escape in a string"
		}
	}
	return tokenString, value
}

func (l *lexer) dollarQuoted() string {
	start := l.offset
	l.offset++
	l.take(func(c byte) bool { return isWordByte(c) && c != '$' })
	if isDigit(l.source[min(start+1, len(l.source)-1)]) || !l.skip("$") {
		l.failAt(start, "unexpected character '$'")
	}
	tag := l.source[start:l.offset]
	value, _, closed := strings.Cut(l.rest(), tag)
	if !closed {
		l.failAt(start, "this quote is never closed")
	}
	l.offset += len(value) + len(tag)
	return value
}

var (
	queryStarts    = wordSet("select with values from table")
	queryContinues = wordSet(") union intersect except order limit offset fetch")
)

// pairParentheses also marks those that hold a query. That tells ((SELECT 1) + 2)
// from ((SELECT 1) UNION SELECT 2) ahead of time, so the parser never backtracks.
func (l *lexer) pairParentheses() {
	var open []int
	for i, t := range l.tokens {
		switch {
		case t.is("(") && len(open) == maxNesting:
			l.failAt(int(t.start), "nested deeper than the limit of %d", maxNesting)
		case t.is("("):
			open = append(open, i)
		case t.is(")") && len(open) == 0:
			l.failAt(int(t.start), "this parenthesis was never opened")
		case t.is(")"):
			at := open[len(open)-1]
			open = open[:len(open)-1]
			first := l.tokens[at+1]
			l.tokens[at].closer = int32(i)
			l.tokens[at].opensQuery = first.in(queryStarts) || first.opensQuery && l.tokens[first.closer+1].in(queryContinues)
		}
	}
	if len(open) > 0 {
		l.failAt(int(l.tokens[open[len(open)-1]].start), "this parenthesis is never closed")
	}
}

func isSpace(c byte) bool      { return c == ' ' || c >= '\t' && c <= '\r' }
func isNotNewline(c byte) bool { return c != '\n' }
func isDigit(c byte) bool      { return c >= '0' && c <= '9' }
func isHexDigit(c byte) bool   { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }

func isWordByte(c byte) bool {
	return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c == '$' || c >= utf8.RuneSelf
}

// isBlank includes what comes along when SQL is copied from a web page, or when
// files are concatenated.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

// lower and upper fold ASCII letters only, as the engines do with names.
func lower(s string) string { return shiftLetters(s, 'A', 'a') }
func upper(s string) string { return shiftLetters(s, 'a', 'A') }

func shiftLetters(s string, from, to rune) string {
	return strings.Map(func(r rune) rune {
		if r >= from && r < from+26 {
			return r - from + to
		}
		return r
	}, s)
}
