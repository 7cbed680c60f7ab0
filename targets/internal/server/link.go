package server

import (
	"context"
	"net"

	"github.com/joinequiv/joinequiv/targets"
	"github.com/joinequiv/joinequiv/targets/internal/adapt"
)

// Exchange runs talk, which sends statements over socket and returns a result
// for each up to the first that breaks the connection. If ctx ends meanwhile,
// the socket is closed, interrupt is called to stop the server's work, and the
// last result says why. broken reports that the connection is of no more use.
//
// It costs no goroutine unless ctx ends.
func Exchange(ctx context.Context, socket net.Conn, talk func() []targets.Result,
	interrupt func(context.Context) error,
) (results []targets.Result, broken bool) {
	if err := adapt.Interrupted(ctx); err != nil {
		return []targets.Result{{Err: err}}, false
	}
	stop := context.AfterFunc(ctx, func() { _ = socket.Close() })
	results = talk()
	last := &results[len(results)-1]
	if stop() {
		return results, targets.Fatal(last.Err)
	}
	*last = targets.Result{Err: adapt.Interrupted(ctx)}
	limited, cancel := context.WithTimeout(context.WithoutCancel(ctx), ConnectTimeout)
	defer cancel()
	_ = interrupt(limited) // if this fails, Stop still ends the session
	return results, true
}
