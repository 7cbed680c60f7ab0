// Package seeds reads users' files as what a campaign starts from: small groups of tables, with their queries.
package seeds

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/internal/cases/source"
	"github.com/joinequiv/joinequiv/internal/output/folder"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/sqlfile/script"
)

// Corpus is the scripts that some files and folders have.
type Corpus struct {
	scripts []*script.File
	// made has the tables that the last script seems to leave. It is nil if no file may go on from that.
	made map[string]bool
	// Unread has an error for each file in a folder that cannot be read.
	Unread []error
}

// Read takes files, folders of them, and the folders of campaigns. A plain file goes on from the one
// before it, unless it makes a table again. A test stands alone, as does each file of a folder but for migrations.
func Read(names []string) (*Corpus, error) {
	c := &Corpus{}
	for _, name := range names {
		if name == "-" {
			return nil, errors.New("a campaign cannot start from standard input, which it could not read again")
		}
		if info, err := os.Stat(name); err == nil && info.IsDir() {
			c.made = nil
			if err := c.readFolder(name); err != nil {
				return nil, err
			}
			continue
		}
		f, err := script.ReadAll([]string{name}, nil)
		if err != nil {
			return nil, err
		}
		c.add(f, !f.IsTest())
	}
	return c, nil
}

func (c *Corpus) readFolder(dir string) (err error) {
	var names []string
	if folder.Exists(dir) {
		campaign, err := folder.Read(dir)
		if err != nil {
			return err
		}
		for _, f := range campaign.Findings {
			names = append(names, filepath.Join(dir, f.Path(record.ScriptFile)))
		}
	} else if names, err = script.InFolder(dir); err != nil {
		return err
	}
	for _, name := range slices.DeleteFunc(names, undoesMigration.MatchString) {
		if f, err := script.ReadAll([]string{name}, nil); err != nil {
			c.Unread = append(c.Unread, err)
		} else {
			c.add(f, !f.IsTest() && !startsQuery.MatchString(f.Text))
		}
	}
	return nil
}

// add lets f go on from the last script if both are parts of a longer one, and f makes no table that is still there.
func (c *Corpus) add(f *script.File, isPart bool) {
	switch {
	case !isPart:
		c.made = nil
	case c.made != nil && follow(c.made, f.Text):
		last := len(c.scripts) - 1
		f.Before, c.scripts = c.scripts[last].All(), c.scripts[:last]
	default:
		c.made = map[string]bool{}
		follow(c.made, f.Text)
	}
	c.scripts = append(c.scripts, f)
}

var (
	undoesMigration = regexp.MustCompile(`(?i)(^|[/._-])down\.sql$`)
	startsQuery     = regexp.MustCompile(`(?i)(^|;)(\s|--.*\n)*(SELECT|WITH)\b`)
	// makesOrEnds matches a statement that makes, drops or renames a table.
	makesOrEnds = regexp.MustCompile(`(?i)\b(CREATE|DROP)\s+(?:\w+\s+)?TABLE\s+(?:IF\s+(?:NOT\s+)?EXISTS\s+)?([^\s(;]+)|\bALTER\s+TABLE\s+(\S+)\s+RENAME\s+TO\s+([^\s;]+)`)
)

// follow notes the tables that a text seems to leave. It reports whether that makes none which was there before it.
func follow(made map[string]bool, text string) bool {
	earlier := maps.Clone(made)
	for _, m := range makesOrEnds.FindAllStringSubmatch(strings.ToLower(text), -1) {
		switch verb, name := m[1], m[2]+m[3]; {
		case verb == "create" && earlier[name]:
			return false
		case verb == "create":
			made[name] = true
		default:
			earlier[name], made[name], made[m[4]] = false, false, true
		}
	}
	return true
}

// Dialect returns the first that a script names or shows, or "".
func (c *Corpus) Dialect() (d ast.Dialect) {
	for _, f := range c.scripts {
		d = cmp.Or(d, f.Dialect())
	}
	return d
}

// Digest is the same for the same SQL, wherever its files are.
func (c *Corpus) Digest() string {
	sum := sha256.New()
	for _, s := range c.scripts {
		for _, f := range s.All() {
			_, _ = fmt.Fprintln(sum, len(s.Before), len(f.Text), f.Text) // a hash never fails
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}

// Yield is what the scripts give in one dialect.
type Yield struct {
	Groups []source.Group
	// Seeds counts the queries that are in them, and Left the others by their reasons.
	Seeds int
	Left  record.Counts
	// Unread has an error for each script that gives nothing, and for each statement or table that a schema loses.
	Unread []error
}

// In reads the scripts for an engine's dialect. One that names another is printed anew.
func (c *Corpus) In(ctx context.Context, d ast.Dialect) (*Yield, error) {
	y := &Yield{Unread: slices.Clone(c.Unread)}
	for _, f := range c.scripts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// One more query has all the setup before it.
		s, err := (&script.File{Name: f.Name, Text: "SELECT 1", Before: f.All(), Seeds: true}).Parse(cmp.Or(f.Dialect(), d))
		if err != nil {
			y.Unread = append(y.Unread, err)
			continue
		}
		if cmp.Or(f.Dialect(), d) != d {
			s.LeaveDialect()
		}
		if y.add(s, f.IsTest(), d); !f.IsTest() { // whose statements may fail on purpose
			for _, p := range slices.Concat(s.Skipped, s.Unmodelled(s.Queries[len(s.Queries)-1])) {
				y.Unread = append(y.Unread, errors.New(p.String()))
			}
		}
	}
	return y, nil
}
