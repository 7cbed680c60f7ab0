// Package all registers every engine. Import it for that effect alone.
package all

import (
	// Each of these registers its targets.
	_ "github.com/joinequiv/joinequiv/targets/duckdb"
	_ "github.com/joinequiv/joinequiv/targets/external"
	_ "github.com/joinequiv/joinequiv/targets/gms"
	_ "github.com/joinequiv/joinequiv/targets/mysql"
	_ "github.com/joinequiv/joinequiv/targets/postgres"
	_ "github.com/joinequiv/joinequiv/targets/sqlite"
)
