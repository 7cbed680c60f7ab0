package ast

import (
	"regexp"
	"strings"
)

// What a session copied from a terminal holds besides SQL.
var (
	prompt = regexp.MustCompile(
		`^(?i:(mysql|mariadb|tidb|dolt)( ?\[[^\]\n]*\])?>|sqlite>|duckdb>|\w+=[*!]?[#>])`)
	duckdbPrompt = regexp.MustCompile(`^(\w+ )?D( |\n|$)`)
	continuation = regexp.MustCompile(`^(->|\.\.\.>|·|‣|\w+[-(][*!]?[#>](\s|$))`)
	clientOutput = regexp.MustCompile(`^(\+[-+]+$|[|│┌├└]|\*{3,} \d+\. row|\(\d+ rows?\)$|` +
		`(?i:Query OK|Empty set|\d+ rows? in set|Records: \d|Rows matched: \d|ERROR( \d+|:)|Time: \d))`)
	// psqlOutput would pass for SQL or for a comment, so it counts only after a prompt.
	psqlOutput = regexp.MustCompile(`^(-[-+]*|(CREATE|DROP|ALTER|TRUNCATE) (TABLE|INDEX|VIEW|TYPE)|` +
		`(INSERT \d+|UPDATE|DELETE|SELECT) \d+|ANALYZE|VACUUM|SET|RESET|BEGIN|COMMIT|ROLLBACK)$`)
	sqlLine = regexp.MustCompile(`^(--|/\*|#|\\|\.[a-z]|\(+\s*(?i:select|with|$))`)
)

// maxPrompt bounds the text in which a prompt is looked for.
const maxPrompt = 96

// skipClientText passes over a prompt or a line of a client's output. Skipping
// in place keeps the positions of the SQL true.
func (l *lexer) skipClientText(lineStart bool) bool {
	between := len(l.tokens) == 0
	if !between && (!lineStart || !l.prompted) {
		return false
	}
	ahead := l.rest()[:min(len(l.rest()), maxPrompt)]
	var found string
	if between {
		if found = prompt.FindString(ahead); found == "" && l.is(DuckDB) {
			found = duckdbPrompt.FindString(ahead)
		}
	}
	if found == "" && lineStart && l.prompted {
		found = continuation.FindString(ahead)
	}
	if found != "" {
		l.offset += len(strings.TrimSpace(found))
		l.prompted = true
		return true
	}
	if !between || !lineStart {
		return false
	}
	line, _, _ := strings.Cut(l.rest(), "\n")
	if !l.isOutput(strings.TrimSpace(line)) {
		return false
	}
	l.offset += len(line)
	return true
}

// isOutput judges a line that lies between statements. Bare rows can be
// anything, so after a prompt a line is output unless it looks like SQL.
func (l *lexer) isOutput(line string) bool {
	if clientOutput.MatchString(line) {
		return true
	}
	if !l.prompted {
		return false
	}
	if l.is(Postgres) && psqlOutput.MatchString(line) {
		return true
	}
	first := lower((&lexer{source: line}).take(isWordByte))
	return !strings.HasSuffix(line, ";") && !sqlLine.MatchString(line) && !verbs[first] && refusedVerbs[first] == ""
}

// clientTerminator passes over \g or \G, which end a statement in some clients.
func (l *lexer) clientTerminator() bool {
	return l.byteAt(0) == '\\' && !isWordByte(l.byteAt(2)) && (l.skip(`\g`) || l.skip(`\G`))
}
