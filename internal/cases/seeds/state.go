package seeds

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/refeval"
)

// This file follows a script, and cuts out of it a short setup for some of its tables.

const (
	// maxRows is how many of a table's rows a group takes.
	maxRows = 40
	// maxParents is how many more tables a group takes because its keys refer to them. Keys to any others are left out.
	maxParents = 10
	// maxWork bounds what one statement may cost. The rows of a larger one are not known, and are drawn.
	maxWork = 300_000
)

// state is a database at some point of a script.
type state struct {
	dialect ast.Dialect
	model   *refeval.Database
	applied []ast.Statement
	// tables has the model's by name, or is nil if they may have changed.
	tables map[string]*ast.CreateTable
	// definitions are the statements that have made what is there, with the name of what each makes. Those of types have none.
	definitions []definition
	// given has each table's inserts of constants, for when the model cannot tell its rows.
	given map[string][]*ast.Insert
}

type definition struct {
	name      string
	statement ast.Statement
}

func newState(d ast.Dialect) *state {
	s := &state{dialect: d, model: refeval.NewDatabase(d), given: map[string][]*ast.Insert{}}
	s.model.Limit = maxWork
	return s
}

func (s *state) moveTo(setup []ast.Statement) {
	if n := len(s.applied); n > len(setup) || !slices.Equal(s.applied, setup[:n]) {
		*s = *newState(s.dialect)
	}
	for _, statement := range setup[len(s.applied):] {
		if set, isSetting := statement.(*ast.Set); (!isSetting || switchesKeys.MatchString(set.SQL)) && !refeval.IsInvalid(s.model.Exec(statement)) {
			s.tables = nil
			s.note(statement)
		}
	}
	s.applied = setup
}

var (
	definesType = regexp.MustCompile(`^CREATE TYPE `)
	// switchesKeys matches what lets a dump have rows before those that they refer to.
	switchesKeys = regexp.MustCompile(`(?i)\bforeign_key_checks\b`)
)

func (s *state) note(statement ast.Statement) {
	define := func(name string, statement ast.Statement) {
		s.definitions = append(s.definitions, definition{name, statement})
	}
	switch st := statement.(type) {
	case *ast.CreateTable:
		if !st.IfNotExists || !s.defines(st.Name) {
			lasting := *st
			lasting.Temporary = false
			s.forget(st.Name)
			define(st.Name, &lasting)
		}
	case *ast.CreateView:
		lasting := *st
		lasting.Temporary = false
		s.forget(st.Name)
		define(st.Name, &lasting)
	case *ast.CreateTableAs:
		s.redefine(st.Name)
	case *ast.CopyTable:
		s.redefine(st.Name)
	case *ast.CreateIndex:
		define(st.Table, st)
	case *ast.Partition:
		lasting := *st
		lasting.Temporary = false
		define(st.Parent, &lasting)
	case *ast.AlterTable:
		define(st.Table, st)
		if at := slices.IndexFunc(st.Changes, func(a ast.Alteration) bool { return a.Op == ast.AlterRenameTable }); at >= 0 {
			s.forget(st.Table)
			s.redefine(st.Changes[at].NewName)
		}
	case *ast.DropIndex:
		s.definitions = slices.DeleteFunc(s.definitions, func(d definition) bool {
			create, ok := d.statement.(*ast.CreateIndex)
			return ok && create.Index.Name == st.Name
		})
	case *ast.Drop:
		s.forget(st.Name)
	case *ast.Insert:
		if st.Query == nil && len(s.given[st.Table]) < maxRows {
			few := *st
			few.Rows = st.Rows[:min(len(st.Rows), maxRows-len(s.given[st.Table]))]
			s.given[st.Table] = append(s.given[st.Table], &few)
		}
	case *ast.Raw:
		if definesType.MatchString(st.SQL) {
			define("", st)
		}
	}
}

func (s *state) defines(name string) bool {
	return slices.ContainsFunc(s.definitions, func(d definition) bool { return d.name == name })
}

func (s *state) forget(name string) {
	s.definitions = slices.DeleteFunc(s.definitions, func(d definition) bool { return d.name == name })
	delete(s.given, name)
}

// redefine takes a table's definition from the model, as plain columns.
func (s *state) redefine(name string) {
	if s.forget(name); s.table(name) != nil {
		def := &ast.CreateTable{Name: name}
		for _, c := range s.table(name).Columns {
			def.Columns = append(def.Columns, ast.Column{Name: c.Name, Type: c.Type})
		}
		s.definitions = append(s.definitions, definition{name, def})
	}
}

// table returns the model's definition, or nil.
func (s *state) table(name string) *ast.CreateTable {
	if s.tables == nil {
		s.tables = map[string]*ast.CreateTable{}
		for _, t := range s.model.Tables() {
			s.tables[t.Name] = t
		}
	}
	return s.tables[name]
}

// needed returns some names with all that their views read and the nearest that their keys refer to, each table after its parents.
func (s *state) needed(names []string) (all []string) {
	parents := func(name string) (list []string) {
		for _, key := range cmp.Or(s.table(name), &ast.CreateTable{}).ForeignKeys {
			list = append(list, key.Parent)
		}
		return list
	}
	names = withNeighbours(names, math.MaxInt, func(name string) (read []string) {
		for _, d := range s.definitions {
			if view, ok := d.statement.(*ast.CreateView); ok && d.name == name {
				read = append(read, tablesIn(view.Query)...)
			}
		}
		return read
	})
	names = withNeighbours(names, len(names)+maxParents, parents)
	seen := map[string]bool{}
	var visit func(name string)
	visit = func(name string) {
		if !seen[name] && slices.Contains(names, name) {
			seen[name] = true
			for _, parent := range parents(name) {
				visit(parent)
			}
			all = append(all, name)
		}
	}
	for _, name := range names {
		visit(name)
	}
	return all
}

// viewsOn returns the views that read only some tables.
func (s *state) viewsOn(tables []string) (views []string) {
	for _, d := range s.definitions {
		if view, ok := d.statement.(*ast.CreateView); ok && !slices.ContainsFunc(tablesIn(view.Query), func(name string) bool { return !slices.Contains(tables, name) }) {
			views = append(views, d.name)
		}
	}
	return views
}

// setupFor returns the definitions that some tables and views need, and then some of the rows.
func (s *state) setupFor(names []string) (setup []ast.Statement) {
	names = s.needed(names)
	model := refeval.NewDatabase(s.dialect)
	var text strings.Builder
	for _, d := range s.definitions {
		if slices.Contains(names, d.name) {
			text.WriteString(strings.ToLower(s.dialect.Statement(d.statement)))
		}
	}
	var definitions []ast.Statement
	for _, d := range s.definitions {
		raw, isType := d.statement.(*ast.Raw)
		if isType && strings.Contains(text.String(), strings.ToLower(strings.Fields(raw.SQL)[2])) || !isType && slices.Contains(names, d.name) {
			definitions = append(definitions, d.statement)
		}
	}
	setup = slices.DeleteFunc(s.withLoadableKeys(names, definitions), func(st ast.Statement) bool { return refeval.IsInvalid(model.Exec(st)) })
	for _, name := range names {
		for _, insert := range s.rows(name) {
			// A row may refer to one that is left out.
			insert.Rows = slices.DeleteFunc(slices.Clone(insert.Rows), func(row []*ast.Expr) bool {
				return refeval.IsInvalid(model.Exec(&ast.Insert{Table: name, Columns: insert.Columns, Rows: [][]*ast.Expr{row}, Overriding: insert.Overriding}))
			})
			if len(insert.Rows) > 0 {
				setup = append(setup, &insert)
			}
		}
	}
	return setup
}

// rows returns statements that insert the first rows of a table.
func (s *state) rows(name string) (inserts []ast.Insert) {
	def := s.table(name)
	if def == nil {
		return nil
	}
	insert, all := ast.Insert{Table: name}, &ast.Select{From: &ast.Table{Name: name}}
	for _, c := range def.Columns {
		if c.Generated == nil {
			insert.Columns, all.Items = append(insert.Columns, c.Name), append(all.Items, ast.Item{Expr: ast.Col("", c.Name)})
			insert.Overriding = insert.Overriding || c.Extra == ast.IdentityAlways
		}
	}
	stored, err := s.model.Eval(all)
	if err != nil {
		for count, i := 0, 0; i < len(s.given[name]) && count < maxRows; i++ {
			inserts, count = append(inserts, *s.given[name][i]), count+len(s.given[name][i].Rows)
		}
		return inserts
	}
	for _, row := range stored.Rows[:min(len(stored.Rows), maxRows)] {
		cells := make([]*ast.Expr, len(row))
		for i, v := range row {
			if v.Kind() == ast.KindTime || v.Kind() == ast.KindOther {
				v = ast.Text(v.Str())
			}
			cells[i] = ast.Lit(v)
		}
		insert.Rows = append(insert.Rows, cells)
	}
	return []ast.Insert{insert}
}

func (s *state) texts(setup []ast.Statement) []string {
	return cases.Case{Setup: setup, Query: &ast.Select{}}.Text(s.dialect).Setup
}

// fault says what keeps a query from being a seed, or is "".
func (s *state) fault(q ast.Query) string {
	if !slices.ContainsFunc(slices.Collect(ast.Nodes[*ast.Select](q)), func(s *ast.Select) bool { return s.From != nil }) {
		return "read no table"
	}
	if cases.Parse(s.dialect, &record.Case{Query: s.dialect.Unbound(q)}).Query == nil {
		return "are not modelled"
	}
	model := refeval.NewDatabase(s.dialect)
	for _, d := range s.definitions {
		_ = model.Exec(d.statement) // what fails is missing
	}
	// Binding asks an engine only for types, so any question shows that the query is one for an engine to help with.
	asked := false
	model.Assistant = func(*ast.Expr) (ast.Value, error) { asked = true; return ast.Null, &refeval.Unknown{} }
	switch _, err := model.Describe(q); {
	case refeval.IsInvalid(err):
		return "are not valid, or read a table that is not modelled"
	case err != nil && (!asked || s.recurs(q)): // nothing would show that a mutant's recursion ends
		return "have no known answer"
	}
	return ""
}

func (s *state) recurs(q ast.Query) bool {
	text := s.dialect.Query(q) + strings.Join(s.texts(s.setupFor(tablesIn(q))), " ")
	return strings.Contains(text, "WITH RECURSIVE ")
}
