package report

import (
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/internal/store"
)

// logicTest returns a sqllogictest file that an engine passes once it is
// right. Rows are one a line with tabs between the cells, which both
// sqllogictest-rs and DuckDB read.
func logicTest(e *store.Evidence, title string) []byte {
	var t text
	t.line("# finding: " + Clean(title))
	t.line("# engine: " + engineName(e.Engine, e.Version))
	for _, sql := range preamble(e) {
		t.line("")
		t.record("statement ok", sql)
	}
	for i, f := range e.Forms {
		if i == 0 || f.Failed() {
			t.queryRecord(f)
		}
	}
	return []byte(t.String())
}

func (t *text) queryRecord(f store.Form) {
	t.section("# form: " + Clean(f.Name))
	rows, ok := logicRows(f)
	if !ok {
		t.record("statement ok", f.SQL)
		return
	}
	if t.record("query "+f.Types+" rowsort", f.SQL) {
		t.line("----")
		for _, row := range rows {
			t.WriteString(strings.Join(row, "\t") + "\n")
		}
	}
}

// record writes a record and reports whether it could. The format has no way to
// quote a line that ends a record, so the test halts at such a statement.
func (t *text) record(head, sql string) bool {
	for line := range strings.SplitSeq(sql, "\n") {
		if line = strings.TrimSpace(line); line == "" || line == "----" {
			t.line("# The next statement cannot be written in this format; see repro.sql.")
			t.line("halt")
			return false
		}
	}
	t.line(head)
	t.WriteString(sql + "\n")
	return true
}

// logicRows returns the true rows in the order of rowsort, unless they are not
// all known or the format cannot spell one of them.
func logicRows(f store.Form) ([][]string, bool) {
	if f.Expected == nil || f.Omitted > 0 || f.Types == "" || strings.Trim(f.Types, "IRT") != "" {
		return nil, false
	}
	rows := make([][]string, len(f.Expected))
	for i, row := range f.Expected {
		for _, cell := range row {
			switch {
			case cell == nil:
				rows[i] = append(rows[i], "NULL")
			case *cell == "":
				rows[i] = append(rows[i], "(empty)")
			case Clean(*cell) != *cell || strings.TrimSpace(*cell) == "":
				return nil, false
			default:
				rows[i] = append(rows[i], *cell)
			}
		}
	}
	slices.SortFunc(rows, slices.Compare)
	return rows, true
}
