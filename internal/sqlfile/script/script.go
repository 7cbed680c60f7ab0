// Package script reads a user's files as cases, and judges them.
package script

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/judge"
	"github.com/joinequiv/joinequiv/internal/judge/database"
	"github.com/joinequiv/joinequiv/internal/sqlfile/dump"
	"github.com/joinequiv/joinequiv/internal/sqlfile/logictest"
	"github.com/joinequiv/joinequiv/rules"
)

// Script is a parsed file.
type Script struct {
	Name    string
	Queries []Query
	// Skipped has the statements that are not run, and those that an engine has refused.
	Skipped []dump.Problem
	// IsTest is set if statements may fail on purpose.
	IsTest bool
	// Baseline, if set, is an engine to compare with.
	Baseline *judge.Session
	lines    map[ast.Statement]int
	files    map[ast.Statement]string
	// mistakes has what the parser holds against some statements, and noted those that are in Skipped.
	mistakes map[ast.Statement]*ast.SyntaxError
	noted    map[ast.Statement]bool
}

// at says where a statement of the setup is.
func (s *Script) at(statement ast.Statement) string {
	return fmt.Sprintf("%s: line %d", s.files[statement], s.lines[statement])
}

// Unmodelled returns a problem for each table that the setup of q makes in a way that is not modelled.
func (s *Script) Unmodelled(q Query) (problems []dump.Problem) {
	for _, statement := range q.Case.Setup {
		if raw, ok := statement.(*ast.Raw); ok && raw.Reach == ast.ReachTable && strings.HasPrefix(strings.ToUpper(raw.SQL), "CREATE") {
			problems = append(problems, s.problem(raw, fmt.Errorf("the table %s is not modelled: %s", raw.Table, raw.What)))
		}
	}
	return problems
}

// At says where the query is.
func (q Query) At() string { return fmt.Sprintf("%s: line %d", q.File, q.Line) }

// Query is a query, or a change of rows, with the setup that comes before it.
type Query struct {
	File string
	Line int
	// Case has no Query if that is not modelled. Then What names the construct,
	// and SQL has the text.
	Case      cases.Case
	What, SQL string
	// Withheld is set if SQL may not be sent. Mistake, if set, is why it has no tree.
	Withheld bool
	Mistake  *ast.SyntaxError
	// Joins are the inner joins to rewrite, each in turn.
	Joins []int
	// Expected is the file's own opinion of the rows, or nil.
	Expected *logictest.Expected
	// Stored is set for a query that the script does not have, and that shows what a statement has stored.
	Stored *database.Misstored
}

// statements reads all the files. A statement's Piece is an index into records.
func (f *File) statements(d ast.Dialect, notes *dump.Notes) (_ []dump.Statement, records []logictest.Record, _ error) {
	for _, file := range f.All() {
		more, err := file.records(d, notes)
		if err != nil {
			return nil, nil, err
		}
		records = append(records, more...)
	}
	pieces := make([]dump.Piece, len(records))
	for i, r := range records {
		pieces[i] = r.Piece
	}
	statements, err := dump.Read(d, pieces, notes)
	if err == nil && f.Notify != nil {
		for _, warning := range notes.Warnings {
			f.Notify("warning: " + warning)
		}
		if skipped := notes.Skipped(); skipped != "" {
			f.Notify(skipped)
		}
	}
	return statements, records, err
}

// Parse pairs each query with the statements before it. There is at least one query.
func (f *File) Parse(d ast.Dialect) (*Script, error) {
	notes := dump.Notes{Seeds: f.Seeds}
	statements, records, err := f.statements(d, &notes)
	if err != nil {
		return nil, err
	}
	s := &Script{Name: f.Name, lines: map[ast.Statement]int{}, files: map[ast.Statement]string{}}
	s.Skipped, s.IsTest, s.mistakes, s.noted = notes.Problems, f.IsTest(), map[ast.Statement]*ast.SyntaxError{}, map[ast.Statement]bool{}
	var setup []ast.Statement
	for i, located := range statements {
		record := records[located.Piece]
		s.files[located.Statement] = record.File
		if slices.ContainsFunc(located.Comments, formComment.MatchString) {
			continue // a reproducer's copy of a form that is derived anyway
		}
		if located.Fresh {
			setup = nil
		}
		if located.Mistake != nil {
			s.mistakes[located.Statement] = located.Mistake
		}
		before := slices.Clip(setup)
		statement, isQuery := located.Statement.(*ast.QueryStatement)
		if !isQuery {
			if setup, s.lines[located.Statement] = append(setup, located.Statement), located.Line; ast.ChangeName(located.Statement) == "" {
				if _, drops := located.Statement.(*ast.Drop); drops && s.IsTest {
					setup = withoutDropped(setup)
				}
				continue
			}
			// A change of rows is judged like a query, and is setup for what follows.
			statement = &ast.QueryStatement{Query: &ast.Effect{Statement: located.Statement}}
		}
		q := Query{File: record.File, Line: located.Line, Case: cases.Case{Setup: before, Query: statement.Query}, What: statement.What, SQL: statement.SQL}
		q.Case.Prepared = isQuery && ast.HasParameters(statement.Query)
		q.Withheld, q.Mistake = statement.Withheld, located.Mistake
		if q.Joins, err = joinsToRewrite(statement.Query, located.Comments); err != nil {
			return nil, fmt.Errorf("%s: %w", q.At(), err)
		}
		if isQuery && !located.Explained && (i+1 == len(statements) || statements[i+1].Piece != located.Piece) {
			q.Expected = record.Expected
		}
		s.Queries = append(s.Queries, q)
	}
	if s.Queries == nil && s.Skipped != nil {
		return nil, fmt.Errorf("%s has no query that can be read; %s", f.Name, s.Skipped[0])
	} else if s.Queries == nil {
		return nil, fmt.Errorf("%s has no query: add one, or name a second file that has it", f.Name)
	}
	return s, nil
}

// withoutDropped starts a setup anew once it has dropped all its tables and views. A test does so hundreds
// of times, and each fresh database would else have to go through them all.
func withoutDropped(setup []ast.Statement) []ast.Statement {
	live := map[string]bool{}
	var kept []ast.Statement
	for _, statement := range setup {
		switch s := statement.(type) {
		case *ast.Set:
			kept = append(kept, s)
		case *ast.Drop:
			delete(live, s.Name)
		case *ast.Transaction:
			live[""] = !s.Commit
		case *ast.Raw:
			if creates := strings.HasPrefix(s.SQL, "CREATE "); creates && s.Table != "" {
				live[s.Table] = true
			} else if creates && !strings.Contains(s.SQL, " INDEX ") {
				return setup
			}
		default:
			if drop := cases.DropOf(s); drop != nil {
				live[drop.Name] = true
			}
		}
	}
	if slices.Contains(slices.Collect(maps.Values(live)), true) {
		return setup
	}
	return kept
}

var (
	joinComment = regexp.MustCompile(`(?i)^joinequiv:\s*join\s*=\s*(.*)$`)
	formComment = regexp.MustCompile(`(?i)^joinequiv:\s*form\s`)
)

func joinsToRewrite(q ast.Query, comments []string) ([]int, error) {
	count := len(rules.Joins(q))
	for _, comment := range comments {
		if m := joinComment.FindStringSubmatch(comment); m != nil {
			n, err := strconv.Atoi(m[1])
			if last := max(count-1, 0); err != nil || n < 0 || n > last {
				return nil, fmt.Errorf("join=%.20s must be a number from 0 to %d for this query", m[1], last)
			}
			return []int{n}, nil
		}
	}
	joins := []int{0}
	for i := 1; i < count; i++ {
		joins = append(joins, i)
	}
	return joins, nil
}

// LeaveDialect prepares the script for an engine of another dialect. Its trees
// are printed anew there; its settings would mean nothing, and are dropped.
func (s *Script) LeaveDialect() {
	isSet := func(statement ast.Statement) bool { _, ok := statement.(*ast.Set); return ok }
	for i := range s.Queries {
		c := &s.Queries[i].Case
		*c = c.Unforced()
		c.Setup = slices.DeleteFunc(slices.Clone(c.Setup), isSet)
	}
}

// Spans reports whether the queries are in several files.
func (s *Script) Spans() bool { return s.Queries[0].File != s.Queries[len(s.Queries)-1].File }
