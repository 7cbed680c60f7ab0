package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/joinequiv/joinequiv/targets"
)

// build names this build: the module's version, which the Go tool derives from the commit.
func build() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// engineVersions asks each embedded engine for its version.
func engineVersions() string {
	var lines strings.Builder
	for _, name := range targets.Embedded() {
		version, err := engineVersion(context.Background(), name)
		if err != nil {
			version = "does not start: " + err.Error()
		}
		fmt.Fprintf(&lines, "%-9s %s\n", name, version)
	}
	return lines.String()
}

func engineVersion(ctx context.Context, name string) (string, error) {
	t, err := targets.Start(ctx, name, "")
	if err != nil {
		return "", err
	}
	conn, err := targets.Open(ctx, t.Address)
	if err != nil {
		return "", err
	}
	return conn.Info().Version, conn.Close()
}
