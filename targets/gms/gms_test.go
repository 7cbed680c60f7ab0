package gms

import (
	"errors"
	"strings"
	"testing"

	"github.com/dolthub/go-mysql-server/sql"

	"github.com/joinequiv/joinequiv/targets"
)

func TestPanicIsCrash(t *testing.T) {
	opened, err := open(t.Context(), targets.Address{})
	if err != nil {
		t.Fatal(err)
	}
	c := opened.(*conn)
	c.engine.Analyzer.Catalog.RegisterFunction(c.context(t.Context()), sql.Function0{
		Name: "boom", Fn: func(*sql.Context) sql.Expression { panic("boom") },
	})
	_, err = c.Query(t.Context(), "SELECT boom()")
	if e, ok := errors.AsType[*targets.Error](err); !ok || e.Class != targets.Crash ||
		!strings.HasPrefix(e.Message, "panic: boom in sql.Function0.") {
		t.Errorf("got %#v", err)
	}
	if err := errors.Join(c.Reset(t.Context()), c.Close()); err != nil {
		t.Error(err)
	}
}
