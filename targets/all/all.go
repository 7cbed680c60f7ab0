// Package all registers every engine. Import it for that effect alone.
package all

import (
	_ "github.com/joinequiv/joinequiv/targets/duckdb" // duckdb
	_ "github.com/joinequiv/joinequiv/targets/gms"    // gms
	_ "github.com/joinequiv/joinequiv/targets/sqlite" // sqlite
)
