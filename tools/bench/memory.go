package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/joinequiv/joinequiv/targets"
)

// memory runs a campaign with one worker for each target, all at once. A
// worker's process does not show its engine, and this way it need not.
func (b *bench) memory(ctx context.Context, duration time.Duration) error {
	if _, err := os.Stat("/proc/self/status"); err != nil {
		return errors.New("--memory needs the /proc of Linux")
	}
	reports := make([]chan string, len(b.specs))
	errs := make([]error, len(b.specs))
	for i, spec := range b.specs {
		reports[i] = make(chan string, 1)
		go func() {
			var lines string
			lines, errs[i] = b.watch(ctx, spec, filepath.Join(b.scratch, strconv.Itoa(i)), duration)
			reports[i] <- lines
		}()
	}
	fmt.Printf("resident megabytes, seed %d, triage off\n\n", b.seed)
	fmt.Printf(memoryColumns, "target", "process", duration/10, duration, "ratio", "")
	for _, report := range reports {
		fmt.Print(<-report)
	}
	return errors.Join(errs...)
}

const memoryColumns = "%-10s %-16s %8v %8v %6v  %s\n"

// watch ends the campaign itself, so that the last reading finds the worker at work.
func (b *bench) watch(ctx context.Context, spec, out string, duration time.Duration) (string, error) {
	running, windUp := context.WithCancel(ctx)
	defer windUp()
	cmd := command(running, b.binary, "run", "--target", spec, "--dialect", b.dialect, "--workers", "1", "--no-triage",
		"--seed", fmt.Sprint(b.seed), "--duration", (duration + time.Minute).String(), "--out", out)
	progress := &lastWrite{}
	cmd.Stderr = progress
	if err := cmd.Start(); err != nil {
		return "", err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()

	var readings [2]map[int]float64
	for i, wait := range []time.Duration{duration / 10, duration - duration/10} {
		select {
		case <-time.After(wait):
			readings[i] = residentSizes(cmd.Process.Pid)
		case err := <-ended:
			return "", fmt.Errorf("%s: the campaign ended early: %w", targets.Redact(spec), errors.Join(err, errors.New(progress.text)))
		}
	}
	windUp()
	if err := failure(<-ended); err != nil && !errors.Is(err, context.Canceled) {
		return "", fmt.Errorf("%s: %w", targets.Redact(spec), errors.Join(err, errors.New(progress.text)))
	}
	return memoryLines(targets.Redact(spec), cmd.Process.Pid, readings[0], readings[1]), nil
}

// lastWrite keeps a campaign's last words.
type lastWrite struct{ text string }

func (w *lastWrite) Write(p []byte) (int, error) {
	w.text = strings.TrimSpace(string(p))
	return len(p), nil
}

func memoryLines(target string, parent int, early, late map[int]float64) string {
	all := maps.Clone(early)
	maps.Copy(all, late)
	var lines strings.Builder
	for _, pid := range slices.Sorted(maps.Keys(all)) {
		name := fmt.Sprint("worker ", pid)
		if pid == parent {
			name = "parent"
		}
		before, after := fmt.Sprintf("%.0f", early[pid]), fmt.Sprintf("%.0f", late[pid])
		switch {
		case late[pid] == 0:
			fmt.Fprintf(&lines, memoryColumns, target, name, before, "-", "-", "was replaced")
		case early[pid] == 0:
			fmt.Fprintf(&lines, memoryColumns, target, name, "-", after, "-", "started after the first reading")
		default:
			fmt.Fprintf(&lines, memoryColumns, target, name, before, after, fmt.Sprintf("%.2f", late[pid]/early[pid]), "")
		}
	}
	return lines.String()
}

// residentSizes returns the megabytes of a campaign's process and of its workers, by process id.
func residentSizes(parent int) map[int]float64 {
	sizes := map[int]float64{}
	entries, _ := os.ReadDir("/proc") // checked at the start
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		status := procFile(pid, "status")
		isWorker := statusNumber(status, "PPid") == parent && strings.HasSuffix(procFile(pid, "cmdline"), "\x00worker\x00")
		if pid == parent || isWorker {
			sizes[pid] = float64(statusNumber(status, "VmRSS")) / 1024
		}
	}
	return sizes
}

// procFile is empty for a process that has ended.
func procFile(pid int, name string) string {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, name))
	return string(text)
}

// statusNumber is 0 for a field that is missing.
func statusNumber(status, field string) (n int) {
	_, rest, _ := strings.Cut(status, "\n"+field+":")
	_, _ = fmt.Sscan(rest, &n)
	return n
}
