package dump

import (
	"cmp"
	"maps"
	"regexp"
	"strconv"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/engines/feature"
	"github.com/joinequiv/joinequiv/internal/sqlfile/input"
	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// This file gives parameters their values, from EXECUTE or from a client's command. PREPARE is never
// sent as it stands: its statement is read anew at each EXECUTE, and passes the guard like any other.

type parameters struct {
	prepared map[string]preparation
	// values has the SQL of those that a client or the session holds, by name. next holds for one statement.
	values, next map[string]string
	// strings has the texts that variables hold.
	strings map[string]string
	// declared has the types of those of the statement that is being executed.
	declared []string
	// executing is set while the text being read is not the file's own.
	executing bool
}

type preparation struct {
	sql   string
	types []string
}

// between returns the text of some tokens.
func (r *reader) between(from, to int) string {
	e := maps.Clone(r.edits)
	e.drop(0, from)
	e.drop(to, len(r.Tokens)-1)
	sql, _ := e.render(r.Statement)
	return sql
}

// preparing carries out PREPARE, EXECUTE or DEALLOCATE, and reports whether the statement is one.
func (r *reader) preparing() bool {
	if !feature.Has(r.dialect, feature.PrepareStatement) || r.executing {
		return false
	}
	name, end := r.name(1), len(r.Tokens)-1
	switch {
	case r.Sees("deallocate"), r.Sees("drop", "prepare"):
		if delete(r.prepared, r.name(end-1)); r.Token(end - 1).Is("all") {
			clear(r.prepared)
		}
	case r.Sees("prepare") && !r.Token(1).Is("transaction"):
		var p preparation
		at := 2
		if delete(r.prepared, name); r.Token(at).Is("(") {
			for _, e := range r.elements(at) {
				p.types = append(p.types, r.between(e[0], e[1]))
			}
			at = int(r.Token(at).Closer) + 1
		}
		if p.sql = r.between(at+1, end); !r.Token(at).Is("as") {
			p.sql = r.stringAt(at+1, end)
		}
		r.prepared[name] = p
	case r.Sees("execute"):
		r.execute(name, end)
		return true
	default:
		return false
	}
	r.notes.Skip("preparations")
	return true
}

// stringAt returns the text of the one string, or variable that holds one, in a range of tokens.
func (r *reader) stringAt(from, to int) string {
	t := r.Token(from)
	if text, ok := r.strings[t.Text]; ok && t.Kind == lex.Variable && to == from+1 {
		return text
	} else if t.Kind != lex.String || to != from+1 {
		r.FailAt(int(t.Start), "only a statement that is written out can be prepared")
	}
	return t.Text
}

func (r *reader) execute(name string, end int) {
	p, known := r.prepared[name]
	var ranges [][2]int
	using := r.find("using")
	if name == "immediate" && !known {
		p.sql = r.stringAt(2, cmp.Or(max(using, 0), end))
	} else if !known {
		r.FailAt(int(r.Token(1).Start), "no statement has been prepared under this name")
	}
	if r.Token(2).Is("(") && r.Token(2).Closer > 3 {
		ranges = r.elements(2)
	} else {
		for i := using + 1; using > 0 && i < end; i += 2 {
			if ranges = append(ranges, [2]int{i, i + 1}); i+1 < end && !r.Token(i+1).Is(",") {
				r.FailAt(int(r.Token(i).Start), "only a variable or a constant is read after USING")
			}
		}
	}
	r.next = map[string]string{}
	for n, e := range ranges {
		key := strconv.Itoa(n + 1)
		if r.Token(e[0] + 1).Is(":=") {
			key, e[0] = r.name(e[0]), e[0]+2
		}
		if t := r.Token(e[0]); t.Kind != lex.Variable {
			r.next[key] = r.between(e[0], e[1])
		} else if value, ok := r.values[t.Text]; ok {
			r.next[key] = value
		}
	}
	r.reread(p)
}

// reread reads a prepared statement as if it stood in the place of the current one.
func (r *reader) reread(p preparation) {
	start := int(r.Tokens[0].Start)
	lexer, line, first := r.Lexer, r.lineAt(start), len(r.items)
	r.Lexer, r.edits, r.counted = input.Lexer(lex.Dialect(r.dialect), strings.ReplaceAll(p.sql, "\r", "\n"), false), nil, 0
	r.declared, r.executing = p.types, true
	failure := lex.Try(func() {
		if r.Scan() {
			r.statement()
		}
	})
	if failure != nil {
		r.giveUp(&lex.Error{Line: line - r.pieces[r.piece].Line + 1, Column: 1, Message: failure.Message})
	}
	for _, it := range r.items[first:] {
		it.line, it.marks = line, []mark{{-1, int32(start)}}
	}
	r.Lexer, r.line, r.counted, r.declared, r.executing = lexer, line, start, nil, false
}

// bind puts the values in the places of the parameters. In a query they stay parameters.
func (r *reader) bind() {
	count, assigns := 0, r.seesAnywhere(":=")
	for i, t := range r.Tokens {
		name := t.Text
		switch {
		case t.Kind == lex.Variable && r.IsQuery() && !assigns && r.values[name] != "" && !r.Token(i-1).Is("into"):
			r.put(i, r.dialect.Parameter("@"+name, r.values[name]))
			continue
		case t.Kind != lex.Parameter:
			continue
		case name == "?":
			count++
			name += strconv.Itoa(count)
		case lex.IsDigit(name[1]):
			n, _ := strconv.Atoi(name[1:]) // any other has no value
			count = max(count, n)
		}
		value := cmp.Or(r.next[lex.Lower(name[1:])], r.values[name])
		if value == "" && r.notes.Seeds && r.IsQuery() {
			value = "NULL"
		} else if value == "" {
			continue
		}
		if r.IsQuery() {
			value = r.dialect.Parameter("$"+strings.TrimLeft(name, "$?"), value)
		} else {
			value = "(" + value + ")"
		}
		if n, err := strconv.Atoi(name[1:]); err == nil && n >= 1 && n <= len(r.declared) && !strings.EqualFold(r.declared[n-1], "unknown") {
			value = "CAST(" + value + " AS " + r.declared[n-1] + ")"
		}
		r.put(i, value)
	}
}

// assign follows what a statement does to MySQL's variables: each that it may set is forgotten, unless SET gives it a constant.
func (r *reader) assign() {
	sets := r.Sees("set")
	for i, t := range r.Tokens {
		if t.Kind != lex.Variable || !r.Token(i+1).Is(":=") && (!sets || !r.Token(i+1).Is("=")) && !r.seesAnywhere("into") && !r.Sees("call") {
			continue
		}
		delete(r.values, t.Text)
		delete(r.strings, t.Text)
		end := i + 3
		if r.Token(i + 2).Is("-") {
			end++
		}
		value, after := r.Token(end-1), r.Token(end)
		isConstant := value.Kind == lex.Number || end == i+3 && (value.Kind == lex.String || value.Is("null"))
		if sets && !strings.HasPrefix(t.Text, "@@") && isConstant && (after.Kind == lex.End || after.Is(",")) && (i == 1 || r.Token(i-1).Is(",")) {
			if r.values[t.Text] = r.between(i+2, end); value.Kind == lex.String {
				r.strings[t.Text] = value.Text
			}
		}
	}
}

var (
	bindCommand      = regexp.MustCompile(`^\\bind((?:[ \t]+(?:'(?:[^'\\\n]|'')*'|[^\s'\\;]+))*)[ \t]*`)
	parameterCommand = regexp.MustCompile(`^\.para\w*[ \t]+(?:(init|list|clear)|(unset|set)[ \t]+(\S+)[ \t]*(.*?))[ \t]*$`)
	constant         = regexp.MustCompile(`^(-?\d+(\.\d*)?([eE][-+]?\d+)?|(?i:null)|[xX]'[[:xdigit:]]*'|'([^']|'')*')$`)
)

// psqlBind carries out the \bind that rest starts with, and returns its length or 0.
func (r *reader) psqlBind(rest string) int {
	if !strings.HasPrefix(rest, `\bind`) || !feature.Has(r.dialect, feature.CopyFromStdin) {
		return 0
	}
	m := bindCommand.FindStringSubmatch(rest)
	r.next = map[string]string{}
	for n, a := range argument.FindAllStringSubmatch(m[1], -1) {
		r.next[strconv.Itoa(n+1)] = r.dialect.Expr(ast.Lit(ast.Text(r.argumentText(a))))
	}
	return len(m[0])
}

// shellParameter carries out a line that is .parameter, and reports whether it is one. The shell takes
// the quotes off a value, and reads the rest as SQL if it can and otherwise as a text.
func (r *reader) shellParameter(line string) bool {
	m := parameterCommand.FindStringSubmatch(line)
	switch {
	case m == nil:
		return false
	case m[1] == "clear":
		clear(r.values)
	case m[2] != "":
		value := m[4]
		if unquoted, err := strconv.Unquote(value); err == nil && value[0] == '"' {
			value = unquoted
		} else if len(value) > 1 && value[0] == '\'' {
			value = strings.TrimSuffix(value[1:], "'")
		}
		switch delete(r.values, m[3]); {
		case m[2] == "unset", strings.ContainsAny(value, "(|+*") && !constant.MatchString(value): // what is computed has no value here
		case constant.MatchString(value):
			r.values[m[3]] = value
		default:
			r.values[m[3]] = r.dialect.Expr(ast.Lit(ast.Text(value)))
		}
	}
	return true
}
