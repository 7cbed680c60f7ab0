// Package mysql registers the targets "mariadb", a throwaway MariaDB, and
// "mysql://", an outside MySQL, Percona, TiDB, MariaDB or Dolt.
//
// Each Conn has a database of its own.
package mysql

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/targets"
	"github.com/joinequiv/joinequiv/targets/internal/adapt"
	"github.com/joinequiv/joinequiv/targets/internal/server"
)

func init() {
	targets.Register(targets.Driver{
		Name: "mysql", Specs: []string{"mariadb", "mysql://"}, Dialect: ast.MySQL, Start: start, Open: open,
	})
}

func start(ctx context.Context, t *targets.Target) error {
	a := t.Address
	if a.Source == "mariadb" {
		return startThrowaway(ctx, t)
	}
	t.Recover = func(ctx context.Context) error {
		return server.Await(ctx, func(ctx context.Context) error { return ping(ctx, a) })
	}
	t.Stop = func() error {
		return server.Cleanup(func(ctx context.Context) error {
			return withSession(ctx, a, func(s *session) error { return sweep(ctx, s, a) })
		})
	}
	return ping(ctx, a)
}

func ping(ctx context.Context, a targets.Address) error {
	return withSession(ctx, a, func(*session) error { return nil })
}

// sweep drops the databases of the target at a. The sessions of killed workers
// go first, since they may still be running and holding locks.
func sweep(ctx context.Context, s *session, a targets.Address) error {
	// A server that refuses this can only make the drops wait.
	sessions, _ := s.Query(ctx, "SELECT id, db FROM information_schema.processlist")
	for _, row := range sessions {
		if server.Owns(a, row[1].Str()) {
			_, _ = s.Query(ctx, "KILL CONNECTION "+row[0].String()) // it may have ended by now
		}
	}
	databases, err := s.Query(ctx, "SHOW DATABASES")
	for _, row := range databases {
		if name := row[0].Str(); server.Owns(a, name) {
			err = errors.Join(err, adapt.Run(ctx, s, dropDatabase(name)))
		}
	}
	return err
}

func dropDatabase(name string) string { return "DROP DATABASE IF EXISTS " + name }

// options trade durability for speed. Statistics are not kept, since a
// background thread would refresh them and make plans depend on timing.
var options = []string{
	"--skip-networking", "--skip-log-bin", "--max-connections=500", "--debug-no-sync", "--skip-sync-frm",
	"--innodb-flush-method=nosync", "--innodb-flush-log-at-trx-commit=0", "--innodb-doublewrite=0",
	"--innodb-file-per-table=0", "--innodb-stats-persistent=0", "--innodb-log-file-size=32M",
	"--innodb-use-native-aio=0", "--query-cache-type=0", "--log-warnings=0",
}

func startThrowaway(ctx context.Context, t *targets.Target) error {
	const debianPackage = "mariadb-server"
	daemon, err := server.FindBinary("mariadbd", debianPackage,
		"/usr/sbin", "/usr/libexec", "/usr/local/mysql/bin", "/opt/homebrew/bin", "/usr/local/bin")
	if err != nil {
		return err
	}
	home := filepath.Dir(filepath.Dir(daemon))
	install, err := server.FindBinary("mariadb-install-db", debianPackage, home+"/bin", home+"/scripts")
	if err != nil {
		return err
	}
	commands := func(folder, data string) (initialize, serve []string, source string) {
		socket := filepath.Join(folder, "socket")
		common := append([]string{"--no-defaults", "--datadir=" + data, "--tmpdir=" + folder}, options...)
		if os.Geteuid() == 0 {
			common = append(common, "--user=root")
		}
		// Only the folder's owner can reach the socket, so root needs no password.
		initialize = slices.Concat([]string{install}, common, []string{"--auth-root-authentication-method=normal", "--skip-test-db"})
		serve = slices.Concat([]string{daemon}, common, []string{"--socket=" + socket, "--pid-file=" + filepath.Join(folder, "pid")})
		return initialize, serve, "mysql://root@/?socket=" + url.QueryEscape(socket)
	}
	return server.Throwaway(ctx, t, server.Recipe{Signal: syscall.SIGKILL, Commands: commands, Ping: ping})
}

// recognize names a server from its version and version_comment variables.
// Dolt and go-mysql-server report the same, and both come out as "gms".
func recognize(version, comment string) (engine, number string) {
	both := strings.ToLower(version + " " + comment)
	switch {
	case strings.Contains(both, "tidb"):
		// It begins with the version of MySQL that it imitates.
		if _, own, ok := strings.Cut(version, "-TiDB-"); ok {
			version = strings.TrimPrefix(own, "v")
		}
		return "tidb", version
	case strings.Contains(both, "mariadb"):
		number, _, _ = strings.Cut(strings.TrimPrefix(version, "5.5.5-"), "-")
		return "mariadb", number
	case strings.Contains(both, "percona"):
		return "percona", version
	case strings.Contains(both, "dolt"):
		return "gms", version
	}
	return "mysql", version
}

func identify(ctx context.Context, s *session) (engine, version string, err error) {
	cells, err := s.Query(ctx, "SELECT VERSION(), @@version_comment")
	if err != nil || len(cells) != 1 {
		return "", "", cmp.Or(err, errors.New("the server reports no version"))
	}
	if engine, version = recognize(cells[0][0].Str(), cells[0][1].Str()); engine == "gms" {
		if own, err := adapt.Text(ctx, s, "SELECT dolt_version()"); err == nil {
			return "dolt", own, nil
		}
	}
	return engine, version, nil
}
