package dump

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/joinequiv/joinequiv/internal/engines/facts"

	"golang.org/x/text/encoding/charmap"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/input"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// The kinds under which several places count what they skip.
const (
	skipDatabases = "databases and schemas"
	skipCommands  = "client commands"
	skipSettings  = "settings"
	skipNumbering = "sequences"
	skipComments  = "conditional comments"
	skipOmitted   = "statements on what is left out"
	skipUnused    = "statements on what no query uses"
	skipDrops     = "needless drops"
)

// reader goes through the pieces once, and gathers the items that are to be parsed.
type reader struct {
	dialect ast.Dialect
	pieces  []Piece
	notes   *Notes
	items   []*item

	namespaces
	schema
	hazards
	dump
	parameters
	variables map[string]string // of psql
	fresh     bool              // the next item starts on an empty database
	// setting has the skipped settings that change how a statement is read, by name.
	settings map[string]string

	// Of the current piece and statement:
	*lex.Lexer
	piece         int
	line, counted int // line is that of the offset counted
	edits
	conditional      bool   // the statement started inside /*! */
	queryUncertainty string // holds for this query alone
	explained        bool
	session          bool // the piece is a client's transcript
}

func newReader(d ast.Dialect, pieces []Piece, notes *Notes) *reader {
	r := &reader{dialect: d, pieces: pieces, notes: notes, variables: map[string]string{}}
	r.empty()
	return r
}

// empty forgets all that the database has.
func (r *reader) empty() {
	r.namespaces, r.settings = newNamespaces(r.dialect), map[string]string{}
	r.parameters = parameters{prepared: map[string]preparation{}, values: map[string]string{}, strings: map[string]string{}}
	r.schema = schema{tables: map[string]*table{}, domains: map[string]domain{}, extended: map[string]bool{}, live: map[string]bool{}}
	r.hazards = hazards{relations: map[string]string{}, functions: map[string]string{}, types: map[string]string{}, watched: map[string]string{}, insertable: map[string]bool{}, leadsTo: map[string][]string{}, linked: map[string][]string{}}
}

func (r *reader) readPiece(i int) {
	p := r.pieces[i]
	if p.Fresh {
		r.empty()
		r.fresh = true
	}
	r.Lexer, r.session = input.Lexer(lex.Dialect(r.dialect), p.Text, p.Pasted), input.IsSession(p.Text)
	r.piece, r.line, r.counted = i, p.Line, 0
	r.makeUncertain(p.Uncertainty)
	r.startDump()
	transcript := r.Skip
	r.Skip = func(rest string, between, lineStart bool) int {
		if n := cmp.Or(transcript(rest, between, lineStart), r.psqlBind(rest)); n > 0 || !between {
			return n
		}
		return r.command(rest)
	}
	if feature.Has(r.dialect, feature.ConditionalComments) {
		r.Opens = r.opens
	}
	for more := true; more; {
		r.conditional, r.explained, r.edits, r.queryUncertainty, r.next = false, false, nil, "", nil
		if failure := lex.Try(func() { more = r.Scan() }); failure != nil {
			r.Recover(failure.Offset)
			r.giveUp(failure)
		} else if more {
			if failure := lex.Try(r.statement); failure != nil {
				r.giveUp(failure)
			}
		}
	}
	r.endDump()
}

// problemAt moves an error from its place in a piece to that in the file.
func (r *reader) problemAt(piece int, e *lex.Error) Problem {
	p := r.pieces[piece]
	return Problem{p.File, e.Line + p.Line - 1, e.Column + p.Indent, e.Message}
}

// lineAt returns the line in the file of an offset.
func (r *reader) lineAt(offset int) int {
	r.line += strings.Count(r.Source[min(r.counted, offset):offset], "\n") - strings.Count(r.Source[offset:max(r.counted, offset)], "\n")
	r.counted = offset
	return r.line
}

// place is for a reason, which may be read beside a query of another file.
func (r *reader) place(offset int) string {
	if file := r.pieces[r.piece].File; file != r.pieces[len(r.pieces)-1].File {
		return fmt.Sprintf("%s, line %d", file, r.lineAt(offset))
	}
	return fmt.Sprintf("line %d", r.lineAt(offset))
}

func (r *reader) here() string { return r.place(int(r.Tokens[0].Start)) }

func (r *reader) warn(format string, args ...any) {
	r.notes.Warnings = append(r.notes.Warnings, r.pieces[r.piece].File+": "+fmt.Sprintf(format, args...))
}

func (r *reader) statement() {
	if r.session && !r.executing && input.Fails(r.Source[r.Offset():]) {
		r.notes.Skip("statements that failed in the session")
		return
	}
	r.assign()
	if r.pieces[r.piece].Test {
		r.restore()
	}
	r.substitute()
	if r.Tokens[0].Kind != lex.Command {
		if kind := r.leftOut(); kind != "" {
			r.notes.Skip(kind)
			return
		}
	}
	switch unrun := r.pieces[r.piece].Unrun; {
	case r.unexplain():
		r.notes.Skip("plans and descriptions")
	case unrun != "":
		r.Fail("%s", unrun)
	case r.preparing():
	case r.pieces[r.piece].Test && printSetting.MatchString(r.settingText()) && (r.Sees("set") || r.Sees("reset")):
		delete(r.settings, "names")
		r.notes.Skip(skipSettings)
	case r.namespaceStatement():
		r.notes.Skip(skipDatabases)
	case r.Sees("comment", "on"):
		r.notes.Skip("comments on objects")
	case r.Sees("copy") && feature.Has(r.dialect, feature.CopyFromStdin) && r.seesAnywhere("from") && !r.Token(1).Is("("):
		r.copyRows()
	default:
		r.keep()
	}
}

// restore reads a test's SET name = @saved as the return to the default that it stands for, unless the setting is harmless.
func (r *reader) restore() {
	last := len(r.Tokens) - 2
	if last < 3 || last > 4 || !r.Sees("set") || r.Tokens[last].Kind != lex.Variable || !r.Tokens[last-1].Is("=") || r.Token(1).Is("global") {
		return
	}
	if name := strings.TrimPrefix(strings.TrimPrefix(r.name(last-2), "@@"), "session."); facts.EffectOf(r.Dialect, name) == facts.Uncertain {
		r.drop(1, last)
		r.put(last, name+" = DEFAULT")
	}
}

// printSetting matches the settings with which a test only makes its output the same everywhere.
var printSetting = regexp.MustCompile(`^(local )?(extra_float_digits|bytea_output|intervalstyle|names (latin1|utf8\w*|default)$)`)

var displayVerbs = lex.Words("explain show describe desc summarize")

// unexplain takes EXPLAIN off a query, or off a change that it carries out. It reports whether the statement only displays something.
func (r *reader) unexplain() bool {
	if r.Sees("pragma", "explain_output") || r.Sees("set", "explain_output") {
		return true
	}
	runs := r.Sees("analyze")
	if !r.Tokens[0].In(displayVerbs) && !runs {
		return false
	}
	for i := 1; !r.Sees("show") && !r.Sees("summarize") && r.Token(i).Kind != lex.End; i = max(i, int(r.Token(i).Closer)) + 1 {
		t := r.Token(i)
		changes := t.In(lex.ChangingVerbs) && !r.Token(1).Is("table") || t.Is("create")
		if !changes && !t.OpensQuery && (!t.In(lex.QueryStarts) || t.Is("table") || r.Token(1).Is("table")) && !t.Is("execute") {
			continue
		}
		runs = runs || slices.ContainsFunc(r.Tokens[:i], func(t lex.Token) bool { return t.Is("analyze") })
		r.DropFront(i)
		r.edits, r.explained = nil, true
		r.substitute()
		return !r.IsQuery() && !runs && !r.Sees("execute")
	}
	return !runs
}

// find returns the index at which these keywords or symbols first stand, or -1.
func (r *reader) find(texts ...string) int {
	defer func(at int) { r.At = at }(r.At)
	for r.At = range r.Tokens {
		if r.Sees(texts...) {
			return r.At
		}
	}
	return -1
}

func (r *reader) seesAnywhere(texts ...string) bool { return r.find(texts...) >= 0 }

// keep makes an item of the statement, unless it rests on something that was left out.
func (r *reader) keep() {
	if r.inDump && r.isOwnWork() {
		r.endDump()
	}
	for i, t := range r.Tokens {
		if t.Kind == lex.Quoted && r.Source[t.Start] == '"' && feature.Has(r.dialect, feature.ConditionalComments) { // of a dump with ANSI_QUOTES
			r.put(i, r.dialect.Ident(lex.Lower(t.Text)))
		}
	}
	names := r.mapNames()
	r.defaultCollation(names)
	var t *table
	if r.isCreateTable() && names.subject != "" {
		t = r.readTable(names)
		r.tables[names.subject] = t
	}
	if r.inDump && !r.tidy(names, t) {
		return
	}
	if !r.inDump {
		r.bind()
	}
	if t != nil && r.notes.Seeds {
		if !r.inDump && feature.Has(r.dialect, feature.DumpsQualifiedNames) {
			r.tidyColumns(t)
		}
		r.replaceExtensionTypes(t)
	}
	it := r.item()
	if !r.inDump || r.valuesAt(names) < 0 { // a dump's rows are many, and are checked as they are parsed
		r.admit(it)
	}
	uncertainty, kept := r.weigh(names)
	if !kept {
		r.notes.Skip(skipOmitted)
		return
	}
	it.uncertainty, it.mentions = uncertainty, names.mentions
	if r.Sees("create") {
		r.live[names.subject], r.live[names.index] = true, true
	}
	if r.pieces[r.piece].Shared {
		it.subject = names.subject
	}
	if r.inDump {
		r.addToDump(it, names, t)
		return
	}
	r.cascades = r.cascades || r.Tokens[0].In(cascadingVerbs) || r.isUpsert()
	r.add(it)
}

func (r *reader) add(it *item) {
	it.fresh, r.fresh, r.items = r.fresh, false, append(r.items, it)
}

// item renders the current statement.
func (r *reader) item() *item {
	it := &item{piece: r.piece, line: r.lineAt(int(r.Tokens[0].Start)), comments: r.Comments, explained: r.explained}
	it.sql, it.marks = r.render(r.Statement)
	if !utf8.ValidString(it.sql) { // in a MySQL dump, outside its binary values
		if !strings.Contains(r.pieces[r.piece].Text, "SET NAMES latin1") {
			r.FailAt(int(r.Tokens[0].Start), "this statement %s", input.NotUTF8)
		}
		it.sql, _ = charmap.Windows1252.NewDecoder().String(it.sql) // which is MySQL's latin1, and takes any byte
	}
	return it
}

// name returns a token's text as the parser would keep it.
func (r *reader) name(i int) string {
	if t := r.Token(i); t.Kind != lex.Quoted || !feature.Has(r.dialect, feature.CaseSensitiveNames) {
		return lex.Lower(t.Text)
	}
	return r.Token(i).Text
}

// chain returns the index of the last name in a.b.c, given that of the first.
func (r *reader) chain(i int) int {
	for r.Token(i+1).Is(".") && (r.Token(i+2).IsName() || r.Token(i+2).Is("*")) {
		i += 2
	}
	return i
}

// elements returns the ranges of tokens that commas separate in the parentheses at open.
func (r *reader) elements(open int) (ranges [][2]int) {
	from, closer := open+1, int(r.Token(open).Closer)
	for i := from; i <= closer; i = max(i, int(r.Tokens[i].Closer)) + 1 {
		if i == closer || r.Tokens[i].Is(",") {
			ranges, from = append(ranges, [2]int{from, i}), i+1
		}
	}
	return ranges
}
