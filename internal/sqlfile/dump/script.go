// Package dump turns the SQL that people have into plain statements about one
// database. It reads dumps, maps databases and schemas onto the tool's own, and
// leaves out what changes no answer.
//
// It only rewrites text. All that it keeps then goes through the parser and the
// guard, and what it does not know it keeps, for them to judge.
package dump

import (
	"fmt"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
)

// Piece is a stretch of SQL in a file. Its last statement ends where it does.
type Piece struct {
	File, Text string
	// Line is that of the first character, from 1. Indent is the number of
	// characters that were taken from the start of each line.
	Line, Indent int
	// Pasted is set if results may stand between its statements.
	Pasted bool
	// Unrun, if set, says why its statements are not run. What they would change is unknown.
	Unrun string
	// Fresh is set if it starts on an empty database.
	Fresh bool
	// Test is set in an engine's own test.
	Test bool
	// Shared is set for the setup of many scripts, of which only what a query needs is loaded.
	Shared bool
	// Uncertainty, if set, names something before the piece that cannot be followed.
	Uncertainty string
}

// Statement is a plain statement with its place. A query whose answer something
// that was left out could change has no tree, and What says why.
type Statement struct {
	ast.Located
	// Piece is an index into those that were read.
	Piece int
	// Explained is set for a query that stood under EXPLAIN, and Fresh for the first statement on an empty database.
	Explained, Fresh bool
}

// Problem is a statement that is not run as it stands.
type Problem struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column,omitempty"`
	Reason string `json:"reason"`
}

func (p Problem) String() string {
	if p.Column > 0 {
		return fmt.Sprintf("%s: line %d, column %d: %s", p.File, p.Line, p.Column, p.Reason)
	}
	return fmt.Sprintf("%s: line %d: %s", p.File, p.Line, p.Reason)
}

// Notes is what a reader is to be told.
type Notes struct {
	// Seeds is set if a campaign is to start from the script. Then a dump keeps all its tables, and a parameter without a value is NULL.
	Seeds    bool
	Warnings []string
	// Problems are the statements that are skipped since they cannot be read or are not allowed.
	Problems []Problem
	kinds    []string
	counts   map[string]int
}

// Skip counts one thing that was left out. Its kind is a plural noun.
func (n *Notes) Skip(kind string) {
	if n.counts == nil {
		n.counts = map[string]int{}
	}
	if n.counts[kind]++; n.counts[kind] == 1 {
		n.kinds = append(n.kinds, kind)
	}
}

// Skipped returns one line that counts what was left out, or "".
func (n *Notes) Skipped() string {
	kinds := slices.Clone(n.kinds)
	slices.SortStableFunc(kinds, func(a, b string) int { return n.counts[b] - n.counts[a] })
	total := 0
	for i, kind := range kinds {
		total += n.counts[kind]
		kinds[i] = fmt.Sprintf("%s (%d)", kind, n.counts[kind])
	}
	if total == 0 {
		return ""
	}
	return fmt.Sprintf("skipped %d: %s", total, strings.Join(kinds, ", "))
}

// Read reads pieces as one script. A statement that cannot be read costs only what depends on it.
func Read(d ast.Dialect, pieces []Piece, notes *Notes) ([]Statement, error) {
	if _, err := ast.ParseDialect(string(d)); err != nil {
		return nil, err
	}
	r := newReader(d, pieces, notes)
	for i := range pieces {
		r.readPiece(i)
	}
	if !notes.Seeds {
		r.prune()
	}
	return r.parse()
}
