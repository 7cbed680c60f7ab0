package postgres

import (
	"github.com/joinequiv/joinequiv/targets"
	"github.com/joinequiv/joinequiv/targets/internal/adapt"
)

// plans returns the part of Info that is about an engine's plans.
func plans(engine string) targets.Info {
	if engine == "cockroachdb" {
		return cockroachPlans()
	}
	const (
		noHash    = "enable_hashjoin = off"
		noMerge   = "enable_mergejoin = off"
		noLoop    = "enable_nestloop = off"
		noSeqScan = "enable_seqscan = off"
	)
	return targets.Info{
		DatabaseOptions: databaseOptions,
		Explain:         "EXPLAIN (COSTS OFF) ",
		Operators: map[string]string{
			"hash":        `Hash (\w+ )*Join`,
			"merge":       `Merge (\w+ )*Join`,
			"nested-loop": `Nested Loop`,
			"memoize":     `Memoize`,
			"parallel":    `Gather`,
		},
		Controls: []targets.Control{
			adapt.Settings("hash-join", noMerge, noLoop),
			adapt.Settings("merge-join", noHash, noLoop),
			adapt.Settings("nested-loop", noHash, noMerge),
			adapt.Settings("plain-nested-loop", noHash, noMerge, "enable_memoize = off", "enable_material = off"),
			adapt.Settings("index-nested-loop", noHash, noMerge, noSeqScan),
			adapt.Settings("index-scan", noSeqScan, "enable_bitmapscan = off"),
			adapt.Settings("bitmap-scan", noSeqScan, "enable_indexscan = off"),
			adapt.Settings("seq-scan", "enable_indexscan = off", "enable_bitmapscan = off"),
			adapt.Settings("no-hashagg", "enable_hashagg = off"),
			adapt.Settings("no-sort", "enable_sort = off"),
			adapt.Settings("written-order", "join_collapse_limit = 1", "from_collapse_limit = 1"),
			// The leader runs the parallel plan alone. With workers, a Gather inside a
			// loop starts a process for each row, which would pass for a hang.
			adapt.Settings("parallel", "parallel_setup_cost = 0", "parallel_tuple_cost = 0",
				"min_parallel_table_scan_size = 0", "min_parallel_index_scan_size = 0", "max_parallel_workers = 0"),
			adapt.Settings("low-memory", "work_mem = '64kB'"),
		},
	}
}

// cockroachPlans has only settings: CockroachDB's join hints refuse a query that
// they cannot be applied to.
func cockroachPlans() targets.Info {
	return targets.Info{
		Explain: "EXPLAIN ",
		Operators: map[string]string{
			"hash": `hash join`, "merge": `merge join`, "lookup": `lookup join`,
			"nested-loop": `(cross|apply) join`, "zigzag": `zigzag join`,
		},
		Controls: []targets.Control{
			adapt.Settings("written-order", "reorder_joins_limit = 0"),
			adapt.Settings("row-engine", "vectorize = off"),
			adapt.Settings("distributed", "distsql = always"),
			adapt.Settings("zigzag-join", "enable_zigzag_join = on"),
			adapt.Settings("no-histograms", "optimizer_use_histograms = off"),
			adapt.Settings("low-memory", "distsql_workmem = '64KiB'"),
		},
	}
}
