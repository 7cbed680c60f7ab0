package mysql

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/targets"
	"github.com/joinequiv/joinequiv/targets/internal/adapt"
	"github.com/joinequiv/joinequiv/targets/internal/server"
)

// session is one connection.
type session struct {
	address targets.Address
	db      driver.Conn // nil once closed
	socket  net.Conn
	id      string // the server's number for the connection
	batches bool   // whether queries may share a packet
}

// configure reads mysql://user:password@host:port/?socket=PATH&tls=MODE. Any
// database in it is ignored, since the tool makes its own.
func configure(source string) (*mysql.Config, error) {
	u, err := server.ParseURL(source)
	if err != nil {
		return nil, err
	}
	c := mysql.NewConfig()
	c.User = cmp.Or(u.User.Username(), "root")
	c.Passwd, _ = u.User.Password()
	c.Net, c.Addr = "tcp", net.JoinHostPort(cmp.Or(u.Hostname(), "localhost"), cmp.Or(u.Port(), "3306"))
	c.MultiStatements, c.Logger = true, new(mysql.NopLogger)
	for key, values := range u.Query() {
		switch key {
		case "socket":
			c.Net, c.Addr = "unix", values[0]
		case "tls":
			c.TLSConfig = values[0]
		case "user":
			c.User = values[0]
		case "password":
			c.Passwd = values[0]
		default:
			return nil, errors.New("unknown parameter: the URL takes socket, tls, user and password")
		}
	}
	return c, c.Apply(mysql.TinyInt1IsBool(false))
}

func connect(ctx context.Context, a targets.Address) (*session, error) {
	config, err := configure(a.Source)
	if err != nil {
		return nil, err
	}
	s := &session{address: a}
	config.DialFunc = func(ctx context.Context, network, address string) (socket net.Conn, err error) {
		s.socket, err = new(net.Dialer).DialContext(ctx, network, address)
		return s.socket, err
	}
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, err
	}
	limited, cancel := context.WithTimeout(ctx, server.ConnectTimeout)
	defer cancel()
	if s.db, err = connector.Connect(limited); err == nil {
		s.id, err = adapt.Text(limited, s, "SELECT CONNECTION_ID()")
	}
	if err != nil {
		s.close()
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("cannot connect: %w", err))
	}
	return s, nil
}

func withSession(ctx context.Context, a targets.Address, f func(*session) error) error {
	s, err := connect(ctx, a)
	if err != nil {
		return err
	}
	defer s.close()
	return f(s)
}

func (s *session) close() {
	if s.db != nil {
		_ = s.db.Close() // the socket is closed even if the goodbye fails
		s.db = nil
	}
}

// kill ends the session's work on the server. KILL QUERY would not do, since the
// rest of a batch may run after it.
func (s *session) kill(ctx context.Context) error {
	if s.id == "" {
		return nil
	}
	return withSession(ctx, s.address, func(other *session) error {
		other.id = "" // so that killing leads to no more killing
		return adapt.Run(ctx, other, "KILL CONNECTION "+s.id)
	})
}

func (s *session) Query(ctx context.Context, sql string) ([]ast.Row, error) {
	r := s.Pipeline(ctx, []string{sql})[0]
	return r.Rows, r.Err
}

func (s *session) Pipeline(ctx context.Context, statements []string) []targets.Result {
	if len(statements) == 0 {
		return nil
	}
	if s.db == nil {
		return []targets.Result{{Err: adapt.Closed(ctx)}}
	}
	results, broken := server.Exchange(ctx, s.socket, func() []targets.Result { return s.talk(statements) }, s.kill)
	if broken {
		s.close()
	}
	return results
}

// talk sends runs of queries as multi-statements. The server abandons one at its
// first error, so the rest is sent again.
func (s *session) talk(statements []string) []targets.Result {
	results := make([]targets.Result, 0, len(statements))
	for len(results) < len(statements) {
		rest := statements[len(results):]
		n := 1
		if s.batches {
			n = batchLength(rest)
		}
		results = append(results, s.send(rest[:n])...)
		if targets.Fatal(results[len(results)-1].Err) {
			break
		}
	}
	return results
}

// maxBatch is well below any server's default max_allowed_packet.
const maxBatch = 1 << 18

// batchLength says how many statements can go together. Each must give exactly
// one result set, as the driver skips answers that have none.
func batchLength(statements []string) int {
	size := 0
	for i, sql := range statements {
		if size += len(sql); size > maxBatch || !adapt.IsQuery(sql) || strings.Contains(sql, ";") {
			return max(i, 1)
		}
	}
	return len(statements)
}

// send returns the results of one or more of the leading statements.
func (s *session) send(batch []string) []targets.Result {
	// The line break ends any comment.
	sets, err := s.fetch(strings.Join(batch, "\n;"))
	if len(batch) == 1 {
		if err != nil || len(sets) == 0 {
			return []targets.Result{{Err: classify(err)}}
		}
		return sets[len(sets)-1:]
	}
	switch {
	case err == nil && len(sets) == len(batch):
		return sets
	case err == nil || len(sets) >= len(batch):
		// A SELECT … INTO or an open quote has put the answers out of step.
		return s.send(batch[:1])
	case isSyntaxError(err):
		// Its message quotes the statements that follow.
		return append(sets, s.send(batch[len(sets):][:1])...)
	}
	return append(sets, targets.Result{Err: classify(err)})
}

// fetch returns the result sets that arrived whole.
func (s *session) fetch(sql string) (sets []targets.Result, err error) {
	// Exchange watches the context, at less cost than the driver would.
	rows, err := s.db.(driver.QueryerContext).QueryContext(context.Background(), sql, nil)
	if err != nil {
		return nil, err
	}
	defer func() { err = cmp.Or(err, rows.Close()) }()
	for len(rows.Columns()) > 0 {
		types := adapt.TypeNames(rows)
		set, err := adapt.ReadRows(rows, func(i int, cell driver.Value) ast.Value { return decode(types[i], cell) })
		if err != nil {
			return sets, err
		}
		sets = append(sets, targets.Result{Rows: set})
		if err := rows.(driver.RowsNextResultSet).NextResultSet(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return sets, err
		}
	}
	return sets, nil
}
