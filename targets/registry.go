package targets

import (
	"context"

	"github.com/joinequiv/joinequiv/ast"
)

// Address is all that a process needs to open a Conn. It is plain data. It may
// hold a password, so it travels only through pipes.
type Address struct {
	Driver  string
	Source  string
	Dialect ast.Dialect
}

// Target is an engine that is ready for connections.
type Target struct {
	// Name is the --target text, without any password.
	Name    string
	Address Address
	// Stop ends what Start began, such as a throwaway server. It is never nil.
	Stop func() error
}

// Start makes the engine that spec names ready. dialect is needed only by exec:.
func Start(ctx context.Context, spec string, dialect ast.Dialect) (*Target, error) {
	return nil, nil
}

// Open opens a session on a started target, in this or any other process.
func Open(ctx context.Context, a Address) (Conn, error) {
	return nil, nil
}
