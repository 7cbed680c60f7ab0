package facts

var duckdbDialect = &Dialect{
	Usual:   "duckdb",
	Schema:  "main",
	Catalog: "SELECT sql FROM duckdb_tables() WHERE database_name = current_database() AND schema_name = current_schema()",
	Version: "SELECT version()",
	Always:  []string{"SET threads = 1"},
	// For a setting that is not loaded, current_setting might fetch an extension.
	Show: "SELECT value FROM duckdb_settings() WHERE name = '?'", Set: "SET ",
	Pins: []string{
		"errors_as_json = false", "warnings_as_errors = false", "max_execution_time = 0",
		// The first two follow the machine.
		"TimeZone = 'UTC' | Etc/UTC", "Calendar = 'gregorian'", "disable_timestamptz_casts = false",
		"default_order = 'ASC' | ASCENDING", "default_null_order = 'NULLS_LAST'", "default_collation = ''",
		"preserve_insertion_order = true", "order_by_non_integer_literal = false",
		"integer_division = false", "ieee_floating_point_ops = true", "error_on_division_by_zero = true",
		"old_implicit_casting = false", "scalar_subquery_error_on_multiple_rows = true", "dialect_compatibility_mode = 'NONE'",
	},
	Wordings: []Wording{
		says(Crash, `^(INTERNAL|FATAL) Error`),
		says(Limit, `^(Out of Memory|Object Size|INTERRUPT) Error`, `bad_alloc`, `no space left on device`, `memory exhausted`,
			`(max expression depth|pivot column) limit of`, `maximum (recursion depth|allowed vector size|execution time)`,
			`too many columns: tuple width`, `maximum grouping set count`, `lists larger than`, `maximum supported string size`,
			`type (width must be between|size must be at most)`, `required module '.*' failed to import`),
		says(Unsupported, `^Not implemented Error`, `^Conversion Error: Unimplemented type for cast`,
			`^(Missing Extension|Extension Autoloading) Error`, `^Catalog Error: .* but it exists in the \w+ extension`,
			`^Binder Error: (Join condition for non-inner LATERAL JOIN must be|.* not (yet |currently )?supported)`,
			// It holds each UNION under WITH RECURSIVE to the limits of a recursive one.
			`^Parser Error: .* in a recursive query is not allowed`),
		says(Data, `^(Conversion|Out of Range|Divide by Zero|Decimal) Error`,
			`more than one row returned by a subquery`),
		// The planner and the executor use this type of error too, for faults of their own.
		says(Failed, `^Invalid Input Error: .*(vector|pending query|binding|physical|operator)`),
		says(Data, `^Invalid Input Error`),
	},
}
