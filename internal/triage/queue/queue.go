// Package queue decides which of a target's failing cases are worth a look, and when.
//
// A failure that resembles no finding is pending, and is reduced first. One that does is presumed to be
// a repeat, and counted. Since a new bug can look like an old one, repeats are screened: tried unreduced
// on the findings' releases and under their cures. One that fits no finding is a suspect, and is reduced,
// the sooner the rarer its releases and cures are. So is a sample of the others, which is an audit.
package queue

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/internal/output/folder"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage"
	"github.com/joinequiv/joinequiv/internal/triage/cause"
	"github.com/joinequiv/joinequiv/targets"
)

// Queue has the failures of one target. Callers hold the folder's mutex, except for [Task.Do].
type Queue struct {
	// OneCrashAtATime is set where a crash ends the connections of the other workers too.
	OneCrashAtATime bool

	folder *folder.Folder
	target *record.Target
	info   targets.Info

	inHand, screens, suspects []*Task
	// likes has the repeats by what they look like.
	likes map[string]*like
	// marked counts the reductions of failures with each mark.
	marked record.Counts
	// spent is the time that each stage has had, and done counts its tasks.
	spent [stages]time.Duration
	done  [stages]int
}

type stage int

const (
	pending stage = iota
	screen
	suspect
	audit
	stages
)

// like is the repeats that have one finding, and one side or one trait more than it needs.
type like struct {
	seen, audited int
	// screened counts those that were, and unexplained those of them that no finding is known to explain.
	screened, unexplained int
	// latest is the one to audit.
	latest *Task
}

// These bound the memory and the record. Beyond maxPending, failures are filed unreduced.
const (
	maxPending = 1000
	maxWaiting = 256
	maxLikes   = 5000
)

// New returns the queue of one of a folder's targets, whose engine info describes.
func New(d *folder.Folder, target *record.Target, info targets.Info) *Queue {
	return &Queue{folder: d, target: target, info: info, likes: map[string]*like{}}
}

// Add takes in a failure.
func (q *Queue) Add(f record.Failure) {
	switch {
	case q.presume(f):
	case len(q.target.Pending) >= maxPending:
		q.Skip(f)
	default:
		q.target.Pending = append(q.target.Pending, f)
	}
}

// Skip files a failure unreduced, with all others of its symptom.
func (q *Queue) Skip(f record.Failure) {
	q.folder.FileUnreduced(q.target.Target, q.info, f, cause.Unreduced(f.Cause))
}

// Flaky files a failure with all others of its symptom that do not fail again on a fresh database.
func (q *Queue) Flaky(f record.Failure) {
	q.folder.FileUnreduced(q.target.Target, q.info, f, cause.Flaky(f.Cause))
}

// unrepeated takes a failure that triage does not see again. A regression has been repeated before, so that was by chance.
func (q *Queue) unrepeated(f record.Failure, regression bool) {
	if regression {
		q.target.Unrepeated++
	} else {
		q.Flaky(f)
	}
}

// Familiar reports whether a failure resembles a finding that is stable.
func (q *Queue) Familiar(f record.Failure) bool {
	finding := cause.Presumed(q.folder.Findings, q.target.Target, f.Kind, f.Cause)
	return finding != nil && finding.Stable
}

// needsEvidence reports whether likeness is too little to count a failure for a finding, since it would then pass for known.
// An error's message is evidence of its own.
func needsEvidence(finding *record.Finding, f record.Failure) bool {
	return finding.Known && !f.Known && (f.Kind == record.KindHang || !cause.SpeaksForItself(f.Kind, f.Cause.Symptom))
}

// Close files what there was no time to reduce.
func (q *Queue) Close() {
	for _, f := range q.target.Pending {
		q.Skip(f)
	}
	if q.target.Pending = nil; q.OneCrashAtATime {
		q.folder.FoldBystanders(q.target.Target)
	}
}

// presume counts a failure for the finding that it is most like, if there is one.
func (q *Queue) presume(f record.Failure) bool {
	finding := cause.Presumed(q.folder.Findings, q.target.Target, f.Kind, f.Cause)
	if finding == nil || needsEvidence(finding, f) {
		return false
	}
	if finding.Count(f, 1); f.Kind != record.KindHang { // another look at that would cost the time limit
		q.screens = enqueue(q.screens, q.repeat(finding, f), (*Task).chance)
	}
	return true
}

// repeat returns the task of a failure that is counted for a finding, and makes it the latest of its likes.
func (q *Queue) repeat(finding *record.Finding, f record.Failure) *Task {
	t := &Task{Failure: f, queue: q, counted: finding.ID}
	looks := []string{f.Side + " " + f.Locus + " " + f.Cause.Symptom}
	for _, more := range cause.Unexplained(finding.Cause, f.Cause) {
		looks = append(looks, string(more))
	}
	if len(q.likes) > maxLikes {
		clear(q.likes)
	}
	for _, look := range looks {
		key := finding.ID + " " + look
		l := cmp.Or(q.likes[key], &like{})
		q.likes[key], l.latest, l.seen, t.likes = l, t, l.seen+1, append(t.likes, l)
	}
	return t
}

// reconsider counts the pending failures that a finding now covers.
func (q *Queue) reconsider() {
	q.target.Pending = slices.DeleteFunc(q.target.Pending, func(f record.Failure) bool { return !q.holds(f) && q.presume(f) })
}

func (q *Queue) holds(f record.Failure) bool {
	return slices.ContainsFunc(q.inHand, func(t *Task) bool { return same(t.Failure, f) })
}

func same(a, b record.Failure) bool { return a.Case == b.Case && a.Kind == b.Kind && a.SQL == b.SQL }

// enqueue adds a task, and makes room by dropping the one of least worth.
func enqueue(tasks []*Task, t *Task, worth func(*Task) float64) []*Task {
	if len(tasks) == maxWaiting {
		least := slices.Index(tasks, slices.MinFunc(tasks, func(a, b *Task) int { return cmp.Compare(worth(a), worth(b)) }))
		tasks = slices.Delete(tasks, least, least+1)
	}
	return append(tasks, t)
}

// chance estimates how likely a repeat is to fit no finding, by Laplace's rule on its likes.
// So a flood of one bug is soon left alone, and a rare side or construct is not.
func (t *Task) chance() (most float64) {
	for _, l := range t.likes {
		most = max(most, float64(l.unexplained+1)/float64(l.screened+2))
	}
	return most
}

// novelty ranks a suspect by how few with its marks have been reduced, and then by its chance. Most suspects are
// known bugs in queries that blur their cures, but one that is fixed in a release of its own is nearly always new.
func (t *Task) novelty() float64 {
	marked := t.queue.marked
	if t.marks.Fix != "" && marked[t.marks.Fix] == 0 {
		return 1 + t.chance()
	}
	return t.chance() - float64(marked[t.marks.Whole])
}

// best returns the task of a stage that is worth most, of those that may start, or nil.
func (q *Queue) best(s stage, mayStart func(*Task) bool) (chosen *Task) {
	var highest float64
	offer := func(t *Task, worth float64) {
		if (chosen == nil || worth > highest) && !t.reduced && !q.holds(t.Failure) && mayStart(t) {
			chosen, highest = t, worth
		}
	}
	switch s {
	case pending: // a failure with few traits is quick to reduce, and its cause covers many
		for _, f := range q.target.Pending {
			worth := -float64(len(f.Cause.Traits))
			if f.Kind == record.KindCrash || f.Kind == record.KindHang { // each step costs a restart, and would hold up all the others
				worth = math.Inf(-1)
			}
			offer(&Task{Failure: f, queue: q}, worth)
		}
	case screen:
		for _, t := range slices.Backward(q.screens) {
			offer(t, t.chance())
		}
	case suspect:
		for _, t := range q.suspects {
			offer(t, t.novelty())
		}
	default:
		for _, l := range q.likes {
			if l.audited*l.audited < 2*l.seen { // audits thin out as the square root of the repeats
				offer(l.latest, float64(l.seen)/float64((1+l.audited)*(1+l.audited)))
			}
		}
	}
	return chosen
}

// take hands out a task.
func (q *Queue) take(t *Task, s stage, deadline time.Time) *Task {
	t.stage, t.began, t.Deadline = s, time.Now(), deadline
	isT := func(other *Task) bool { return other == t }
	q.inHand, q.screens, q.suspects = append(q.inHand, t), slices.DeleteFunc(q.screens, isT), slices.DeleteFunc(q.suspects, isT)
	if s == screen {
		return t
	}
	if t.reduced = true; t.marks != (triage.Marks{}) {
		q.marked.Add(t.marks.Fix, 1)
		q.marked.Add(t.marks.Whole, 1)
	}
	for i, l := range t.likes {
		if i == 0 || l.audited < t.round {
			t.round = l.audited
		}
		l.audited++
	}
	return t
}
