package campaign

import (
	"testing"
	"time"

	"github.com/joinequiv/joinequiv/gen"
	"github.com/joinequiv/joinequiv/internal/enginetest"
	"github.com/joinequiv/joinequiv/internal/oracle"
	"github.com/joinequiv/joinequiv/internal/store"
	"github.com/joinequiv/joinequiv/internal/worker"
)

// BenchmarkBatch is a worker's whole loop in this process, for profiling.
func BenchmarkBatch(b *testing.B) {
	worker.Tune()
	settings := store.Settings{Profile: gen.Full, Plans: PlansRandom, Shards: 1, Timeout: time.Minute}
	session := oracle.NewSession(enginetest.Open(b, "sqlite"), settings.Timeout)
	for n := uint64(0); b.Loop(); n += perDatabase {
		job := batch{Seed: 1, Settings: settings, Cases: store.Range{n, n + perDatabase}}
		if _, err := job.run(b.Context(), session, func() bool { return false }); err != nil {
			b.Fatal(err)
		}
	}
}
