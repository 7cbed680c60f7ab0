package duckdb

import (
	"slices"
	"strings"

	"github.com/joinequiv/joinequiv/targets"
	"github.com/joinequiv/joinequiv/targets/internal/adapt"
)

// Versions differ in whether they print HASH_JOIN or Hash Join.
var operators = map[string]string{
	"hash":              `(?i)hash[_ ]join`,
	"merge":             `(?i)piecewise[_ ]merge[_ ]join`,
	"iejoin":            `(?i)\bie[_ ]?join`,
	"nested-loop":       `(?i)nested[_ ]loop[_ ]join`,
	"block-nested-loop": `(?i)blockwise[_ ]nl[_ ]join`,
	"cross-product":     `(?i)cross[_ ]product`,
	"delim":             `(?i)delim[_ ]join`,
}

// controls returns the plan controls of a build that has these optimizers.
func controls(optimizers []string) []targets.Control {
	const (
		noLoop  = "nested_loop_join_threshold = 0"
		noMerge = "merge_join_threshold = 0"
	)
	list := []targets.Control{
		adapt.Settings("merge-join", noLoop),
		adapt.Settings("iejoin", noLoop, noMerge),
		adapt.Settings("range-joins", noLoop, noMerge, "prefer_range_joins = true"),
		adapt.Settings("nested-loop", "nested_loop_join_threshold = 1000000"),
		adapt.Settings("delim-join", "delim_join_as_cte = false"),
		adapt.Settings("external", "debug_force_external = true"),
	}
	disable := func(name string, passes ...string) {
		passes = slices.DeleteFunc(passes, func(p string) bool { return !slices.Contains(optimizers, p) })
		if len(passes) > 0 {
			list = append(list, adapt.Settings(name, "disabled_optimizers = '"+strings.Join(passes, ",")+"'"))
		}
	}
	// Expression rewriting always stays on, as constant folding can decide whether
	// a query raises an error.
	disable("written-order", "join_order", "build_side_probe_side")
	disable("no-filter-pushdown", "filter_pushdown", "filter_pullup")
	disable("no-join-filters", "join_filter_pushdown")
	disable("no-statistics", "statistics_propagation")
	disable("no-compression", "compressed_materialization")
	disable("no-deliminator", "deliminator")
	disable("no-column-pruning", "unused_columns", "column_lifetime")
	disable("no-sharing", "common_subplan", "common_subexpressions", "cte_inlining")
	return list
}
