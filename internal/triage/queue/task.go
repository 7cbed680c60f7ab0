package queue

import (
	"context"
	"slices"
	"time"

	"github.com/joinequiv/joinequiv/internal/cases"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/triage"
)

// Task is a failure to look at.
type Task struct {
	Failure record.Failure
	// Deadline is when it must end. If it is interrupted, the failure stays where it is counted.
	Deadline time.Time

	queue *Queue
	stage stage
	began time.Time
	// counted is the finding that has its hit, and is empty while it is pending.
	counted string
	likes   []*like
	// round counts the audits of its likes so far.
	round int
	// marks are known once it is a suspect.
	marks triage.Marks
	// reduced is set once it has been handed out for that.
	reduced bool
}

// End takes a task back, and charges its time.
func (t *Task) End() {
	q, took := t.queue, time.Since(t.began)
	q.target.Seconds, q.target.TriageSeconds = q.target.Seconds+took.Seconds(), q.target.TriageSeconds+took.Seconds()
	q.spent[t.stage], q.done[t.stage] = q.spent[t.stage]+took, q.done[t.stage]+1
	q.inHand = slices.DeleteFunc(q.inHand, func(other *Task) bool { return other == t })
}

// Do finds the cause of the failure in a lab on its target, and files it.
func (t *Task) Do(ctx context.Context, lab *triage.Lab) error {
	q := t.queue
	c := cases.Parse(q.info.Dialect, t.Failure.SQL)
	if c.Query == nil {
		t.settle(func() { q.Skip(t.Failure) })
		return nil
	}
	// The rest of the task's time is for the evidence.
	lab.Kind, lab.Patience, lab.Deadline = t.Failure.Kind, t.patience(), t.began.Add(t.Deadline.Sub(t.began)*2/3)
	if t.stage == screen || t.stage == pending && lab.Releases != nil {
		if done, err := t.screen(ctx, lab, c); done || err != nil {
			return err
		}
	}
	o, err := lab.Rerun(ctx, c)
	if err != nil {
		return err
	}
	if o.Kind != t.Failure.Kind {
		t.settle(func() { q.unrepeated(t.Failure, lab.Baseline != nil) })
		return nil
	}

	if o.Kind == record.KindWrong {
		lab.Until = t.marks.LastBad
	}
	// Every other audit of a case that fails on both sides looks for a second fault.
	d, err := lab.Diagnose(ctx, o, o.Side == record.SideBoth && t.round%2 == 1)
	if err != nil || lab.RanOut && t.counted != "" {
		return err
	}
	f := lab.Describe(d)
	if o.Side == record.SideBoth && !t.Failure.Known && q.folder.WouldKnow(f) { // the other side needs evidence of its own
		if d, err = lab.Diagnose(ctx, o, true); err != nil {
			return err
		}
		f = lab.Describe(d)
	}
	q.folder.Lock()
	lacking := q.folder.Lacks(f)
	q.folder.Unlock()
	if lacking {
		if err := lab.Confirm(ctx, d, f); err != nil {
			return err
		}
		if lab.Baseline != nil && !f.Stable {
			t.settle(func() { q.unrepeated(t.Failure, true) })
			return nil
		}
		if err := q.folder.Recall(ctx, lab, f); err != nil {
			return err
		}
	}
	t.settle(func() { t.file(f) })
	return nil
}

// settle takes the failure from where it was counted so far, for file to count it anew.
func (t *Task) settle(file func()) {
	q := t.queue
	q.folder.Lock()
	defer q.folder.Unlock()
	if t.counted == "" {
		q.target.Pending = slices.DeleteFunc(q.target.Pending, func(f record.Failure) bool { return same(f, t.Failure) })
	} else if f := q.folder.Finding(t.counted); f != nil {
		f.Count(t.Failure, -1)
	}
	file()
}

// file counts the failure under the cause of f, which describes its reduced case.
func (t *Task) file(f *record.Finding) {
	q := t.queue
	if f.Kind == record.KindWrong {
		q.marked.Add(triage.FixMark(f.Cause.Releases), 1)
	}
	isNew, coversMore := q.folder.File(f, t.Failure)
	if !isNew && t.stage == suspect {
		for _, l := range t.likes {
			l.screened, l.unexplained = l.screened+1, l.unexplained-1
		}
	}
	if coversMore {
		q.reconsider()
	}
}

// screen counts the failure for the finding whose evidence it fits. If there is
// none, a presumed repeat becomes a suspect, and a pending failure is not done.
func (t *Task) screen(ctx context.Context, lab *triage.Lab, c cases.Case) (done bool, _ error) {
	q := t.queue
	fit, marks, err := lab.Screen(ctx, c, t.Failure, t.candidates(), t.counted != "")
	if err != nil || fit == nil && t.counted == "" {
		return false, err
	}
	if fit != nil {
		t.settle(func() {
			f := q.folder.Finding(fit.ID)
			if f.Count(t.Failure, 1); t.counted == "" {
				q.repeat(f, t.Failure)
			}
			t.counted = f.ID
		})
	}
	q.folder.Lock()
	defer q.folder.Unlock()
	for _, l := range t.likes {
		if l.screened++; fit == nil {
			l.unexplained++
		}
	}
	if fit == nil {
		t.marks = marks
		q.suspects = enqueue(q.suspects, t, (*Task).novelty)
	}
	return true, nil
}

// candidates returns copies of the findings that the failure may fit. The one that has its hit comes first.
func (t *Task) candidates() (findings []*record.Finding) {
	d := t.queue.folder
	d.Lock()
	defer d.Unlock()
	counted := d.Finding(t.counted)
	for _, f := range d.Findings {
		// A cure that a new bug shares with a known one would hide it. Failing in the same old releases does not.
		if f.Target == t.queue.target.Target && f.Kind == t.Failure.Kind && (!needsEvidence(f, t.Failure) || f.Cause.Releases != nil) {
			at := len(findings)
			if f == counted {
				at = 0
			}
			findings = slices.Insert(findings, at, &record.Finding{ID: f.ID, Kind: f.Kind, Cause: f.Cause, Variants: f.Variants})
		}
	}
	return findings
}
