package queue

import (
	"time"

	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage"
)

const (
	// share is the part of the workers' time on a target that triage gets, and advance what it may take before that is earned.
	share   = 0.25
	advance = 2 * time.Second
	// Overtime is how long after the time limit pending failures are still reduced.
	Overtime = 6 * time.Second
	// A campaign without a time limit does this many reductions whatever they take.
	// On a slow machine, the first fault would use up the share and hide the second.
	assured = 24
)

// Time says where a campaign stands.
type Time struct {
	// End is its time limit, or zero if it has none.
	End time.Time
	// Workers is how many of them one target has, on average.
	Workers float64
	// Idle is set once there are no more cases to run.
	Idle bool
}

// Next hands out the most promising task that there is time for, or nil.
// Pending failures get more than the share of triage if they would else be left unreduced.
func (q *Queue) Next(now Time) *Task {
	end, limited := now.End, !now.End.IsZero()
	if !limited {
		end = time.Now().Add(24 * time.Hour)
	}
	left, saved := time.Until(end), q.saved()
	affordable := left > 0 && saved > 0 || !limited && q.done[pending]+q.done[suspect]+q.done[audit] < assured
	mayStart := func(t *Task) bool {
		if t.Failure.Kind == record.KindHang && limited { // which takes many time limits, and so gets only what is left over
			return min(left, saved) > triage.Patience+3*q.folder.Settings.Timeout
		}
		return !q.OneCrashAtATime || t.Failure.Kind != record.KindCrash || !q.reducesCrash()
	}

	backlog := len(q.target.Pending)
	needed := time.Duration(backlog) * q.spent[pending] / time.Duration(max(q.done[pending], 1))
	if urgent := now.Idle || backlog > maxPending/2 || needed.Seconds() >= left.Seconds()*now.Workers; (affordable || urgent) && left > -Overtime {
		if t := q.best(pending, mayStart); t != nil {
			return q.take(t, pending, end.Add(Overtime))
		}
	}
	if !affordable {
		return nil
	}
	// Screens get as much time as the reductions of repeats.
	order := []stage{screen, suspect, audit}
	if q.spent[screen] > q.spent[suspect]+q.spent[audit] {
		order = []stage{suspect, audit, screen}
	}
	for _, s := range order {
		if t := q.best(s, mayStart); t != nil {
			return q.take(t, s, end)
		}
	}
	return nil
}

// patience returns the time for one reduction. A long campaign can spare more for a crash, each step of which costs a restart.
func (t *Task) patience() time.Duration {
	if t.Failure.Kind != record.KindCrash {
		return triage.Patience
	}
	return min(max(t.Deadline.Sub(t.began)/20, triage.Patience), 2*time.Minute)
}

// saved returns the time that triage has earned and not spent.
func (q *Queue) saved() time.Duration {
	saved := advance + time.Duration((share*q.target.Seconds-q.target.TriageSeconds)*float64(time.Second))
	for _, t := range q.inHand {
		saved -= time.Since(t.began)
	}
	return saved
}

func (q *Queue) reducesCrash() bool {
	for _, t := range q.inHand {
		if t.Failure.Kind == record.KindCrash {
			return true
		}
	}
	return false
}
