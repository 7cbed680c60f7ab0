package script

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/sqlfile/dump"
	"github.com/joinequiv/joinequiv/internal/sqlfile/input"
	"github.com/joinequiv/joinequiv/internal/sqlfile/logictest"
	"github.com/joinequiv/joinequiv/internal/sqlfile/markdown"
	"github.com/joinequiv/joinequiv/internal/sqlfile/mysqltest"
	"github.com/joinequiv/joinequiv/internal/sqlfile/tcltest"
)

// File is a script's text.
type File struct {
	Name, Text string
	// Before has the files that the script starts with, such as a dump.
	Before []*File
	// Seeds is as in [dump.Notes].
	Seeds bool
	// Notify, if set, is told by Parse of warnings and of what was skipped.
	Notify func(note string)
}

// All returns the files of the script in order.
func (f *File) All() []*File { return append(slices.Clip(f.Before), f) }

// regressionSetup makes the tables that PostgreSQL's regression files share.
const regressionSetup = "test_setup.sql"

// isRegression reports whether f lies among PostgreSQL's regression files.
func (f *File) isRegression() bool {
	_, err := os.Stat(filepath.Join(filepath.Dir(f.Name), regressionSetup))
	return err == nil && strings.HasSuffix(f.Name, ".sql")
}

// IsTest reports whether the file is one in which statements may fail on purpose: an engine's test, or a session.
func (f *File) IsTest() bool {
	return logictest.Is(f.Text) || tcltest.Is(f.Text) || mysqltest.Is(f.Name, f.Text) || f.isRegression() || regressionHeader.MatchString(f.Text) || input.IsSession(f.Text)
}

var regressionHeader = regexp.MustCompile(`^--\n-- [A-Z_ ]+\n`)

// InFolder lists the scripts in a folder and below it.
func InFolder(dir string) (names []string, err error) {
	err = filepath.WalkDir(dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && slices.Contains([]string{".sql", ".test", ".slt"}, filepath.Ext(name)) {
			names = append(names, name)
		}
		return err
	})
	if err == nil && names == nil {
		err = fmt.Errorf("%s has no file that ends in .sql, .test or .slt", dir)
	}
	return names, err
}

// ReadAll reads several files as one script.
func ReadAll(names []string, stdin io.Reader) (*File, error) {
	files := make([]*File, len(names))
	for i, name := range names {
		var err error
		if files[i], err = Read(name, stdin); err != nil {
			return nil, err
		}
	}
	if setup := filepath.Join(filepath.Dir(names[0]), regressionSetup); files[0].isRegression() && filepath.Base(names[0]) != regressionSetup {
		if first, err := Read(setup, nil); err == nil {
			files = slices.Insert(files, 0, first)
		}
	}
	last := files[len(files)-1]
	last.Before = files[:len(files)-1]
	return last, nil
}

// Read reads the file of that name, or stdin for "-".
func Read(name string, stdin io.Reader) (*File, error) {
	if name == "-" {
		name = "standard input"
	} else {
		f, err := os.Open(name)
		if err != nil {
			return nil, readError(name, err)
		}
		defer f.Close() //nolint:errcheck // only read
		stdin = f
	}
	data, err := io.ReadAll(io.LimitReader(stdin, input.MaxBytes+1))
	if err != nil {
		return nil, readError(name, err)
	}
	text, err := input.DecodeFile(name, data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &File{Name: name, Text: text}, nil
}

func readError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

var dialectComment = regexp.MustCompile(`(?i)^[ \t]*(?:--|#)[ \t]*dialect:[ \t]*(.*?)[ \t;]*\n?$`)

// dialectComments yields the line and the name in each "-- dialect:" comment.
func (f *File) dialectComments(yield func(int, string) bool) {
	number := 0
	for line := range strings.Lines(f.Text) {
		number++
		if m := dialectComment.FindStringSubmatch(line); m != nil && !yield(number, m[1]) {
			return
		}
	}
}

// Dialect returns the dialect that a "-- dialect:" comment names, or else the one
// that a dump, a report or a test shows, or else "".
func (f *File) Dialect() (shown ast.Dialect) {
	for _, file := range f.All() {
		for _, name := range file.dialectComments {
			if d, err := ast.ParseDialect(name); err == nil {
				return d
			}
		}
		shown = cmp.Or(shown, file.shownDialect())
	}
	return shown
}

func (f *File) shownDialect() ast.Dialect {
	dumped, _ := input.Dump(f.Text)
	switch {
	case logictest.Is(f.Text):
		return logictest.Dialect(f.Text)
	case tcltest.Is(f.Text):
		return ast.SQLite
	case mysqltest.Is(f.Name, f.Text):
		return ast.MySQL
	case f.isRegression():
		return ast.Postgres
	case markdown.Is(f.Name, f.Text):
		_, _, labelled := markdown.Read(f.Name, f.Text)
		return cmp.Or(labelled, ast.Dialect(dumped))
	}
	return ast.Dialect(cmp.Or(dumped, input.SessionDialect(f.Text)))
}

// LikelyDialect is for when nothing names a dialect or a target. It guesses only for
// a sqllogictest file, and is otherwise "".
func (f *File) LikelyDialect() ast.Dialect {
	if !logictest.Is(f.Text) {
		return ""
	}
	return logictest.Spelling(f.Text)
}

// CheckDialect returns what is wrong with the first "-- dialect:" comment, if there is one.
func (f *File) CheckDialect() error {
	for line, name := range f.dialectComments {
		if _, err := ast.ParseDialect(name); err != nil {
			return fmt.Errorf("%s: line %d is ignored: %w", f.Name, line, err)
		}
		break
	}
	return nil
}

// records returns the SQL of the file, whatever its format.
func (f *File) records(d ast.Dialect, notes *dump.Notes) (records []logictest.Record, err error) {
	pieces := []dump.Piece{{File: f.Name, Text: f.Text, Line: 1, Shared: filepath.Base(f.Name) == regressionSetup, Test: f.isRegression()}}
	switch {
	case logictest.Is(f.Text):
		return logictest.Read(f.Name, f.Text, d, notes)
	case tcltest.Is(f.Text):
		pieces, err = tcltest.Read(f.Name, f.Text, notes)
	case mysqltest.Is(f.Name, f.Text):
		pieces, err = mysqltest.Read(f.Name, f.Text, notes)
		for i := range pieces {
			pieces[i].Test = true
		}
	case markdown.Is(f.Name, f.Text):
		var others int
		if pieces, others, _ = markdown.Read(f.Name, f.Text); pieces == nil {
			return nil, fmt.Errorf("%s is read as Markdown, and has no block of SQL", f.Name)
		}
		for range others {
			notes.Skip("blocks that are not SQL")
		}
	}
	for _, p := range pieces {
		records = append(records, logictest.Record{Piece: p})
	}
	return records, err
}
