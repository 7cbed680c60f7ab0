package adapt

import "github.com/joinequiv/joinequiv/targets"

// GMSPlans returns the part of Info that is about plans, for go-mysql-server and
// Dolt, whether embedded or behind a socket.
func GMSPlans() targets.Info {
	return targets.Info{
		Explain: "EXPLAIN PLAN ",
		Operators: map[string]string{
			"hash":        `HashJoin`,
			"merge":       `MergeJoin`,
			"lookup":      `LookupJoin`,
			"range":       `RangeHeapJoin`,
			"nested-loop": `\b(Inner|Cross|LeftOuter|FullOuter|Semi|Anti)Join`,
		},
		Controls: []targets.Control{
			{Name: "written-order", Hint: "JOIN_ORDER({all})"},
			{Name: "reversed-order", Hint: "JOIN_ORDER({reversed})"},
			{Name: "hash-join", Hint: "HASH_JOIN({first},{second})"},
			{Name: "merge-join", Hint: "MERGE_JOIN({first},{second})"},
			{Name: "lookup-join", Hint: "LOOKUP_JOIN({first},{second})"},
			{Name: "nested-loop", Hint: "INNER_JOIN({first},{second})"},
		},
	}
}
