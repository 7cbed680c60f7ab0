package sqlite

import "github.com/joinequiv/joinequiv/targets"

// Every join in SQLite is a nested loop; these tell apart its inner sides.
var operators = map[string]string{
	"nested-loop":     `(?s)\b(SCAN|SEARCH) .*\bSCAN `,
	"lookup":          `SEARCH \S+ USING (COVERING INDEX|INDEX|INTEGER PRIMARY KEY|PRIMARY KEY)`,
	"automatic-index": `USING AUTOMATIC`,
	"bloom-filter":    `BLOOM FILTER`,
	"multi-index-or":  `MULTI-INDEX OR`,
}

// controls leaves out ANALYZE, which is a part of a database and has no undoing.
func controls() []targets.Control {
	noAutomatic := func(c targets.Control) targets.Control {
		c.Set, c.Unset = []string{"PRAGMA automatic_index = OFF"}, []string{"PRAGMA automatic_index = ON"}
		return c
	}
	return []targets.Control{
		{Name: "written-order", Ordered: true},
		{Name: "not-indexed", IndexHint: "NOT INDEXED"},
		{Name: "written-order-not-indexed", Ordered: true, IndexHint: "NOT INDEXED"},
		noAutomatic(targets.Control{Name: "no-automatic-index"}),
		noAutomatic(targets.Control{Name: "nested-loop", IndexHint: "NOT INDEXED"}),
		{
			Name:  "reverse-scans",
			Set:   []string{"PRAGMA reverse_unordered_selects = ON"},
			Unset: []string{"PRAGMA reverse_unordered_selects = OFF"},
		},
	}
}
