package worker

import (
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

const outOfMemory = "fatal error: the engine went beyond its memory limit"

// limitMemory keeps size up to date, and ends the process once it is over limit.
func limitMemory(limit uint64, size *atomic.Uint64) {
	for range time.Tick(tick) {
		if size.Store(residentMemory()); size.Load() > limit {
			fmt.Fprintln(os.Stderr, outOfMemory)
			os.Exit(2)
		}
	}
}

// residentMemory returns this process's size in bytes. The peak that getrusage
// gives is only a fallback, since on Linux it starts at the parent's peak.
func residentMemory() uint64 {
	var virtual, resident uint64
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		if _, err := fmt.Sscan(string(statm), &virtual, &resident); err == nil {
			return resident * uint64(os.Getpagesize())
		}
	}
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_SELF, &usage) // cannot fail for this process
	if runtime.GOOS == "darwin" {
		return uint64(usage.Maxrss)
	}
	return uint64(usage.Maxrss) << 10
}
