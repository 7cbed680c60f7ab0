package main

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/joinequiv/joinequiv/internal/report"
	"github.com/joinequiv/joinequiv/internal/store"
)

// fixture copies the folder that a build of format 1 wrote onto the desk.
func (d *desk) fixture(name string) *store.Campaign {
	d.t.Helper()
	must(d.t, os.CopyFS(d.path(name), os.DirFS(testdata(d.t, "format-1"))))
	return d.campaign(name)
}

func parseJSON(t *testing.T, text string) (v any) {
	t.Helper()
	must(t, json.Unmarshal([]byte(text), &v))
	return v
}

// visit calls f for each value inside v, with its path and a way to replace it.
func visit(v any, path string, f func(path string, value any, set func(any))) {
	switch v := v.(type) {
	case object:
		for _, name := range slices.Sorted(maps.Keys(v)) {
			f(path+"."+name, v[name], func(with any) { v[name] = with })
			visit(v[name], path+"."+name, f)
		}
	case []any:
		for i := range v {
			f(fmt.Sprint(path, ".", i), v[i], func(with any) { v[i] = with })
			visit(v[i], fmt.Sprint(path, ".", i), f)
		}
	}
}

// wantKept checks that all which a file says is in what was read from it.
func wantKept(t *testing.T, file string, read any) {
	t.Helper()
	again, err := json.Marshal(read)
	must(t, err)
	kept := object{}
	visit(parseJSON(t, string(again)), "", func(path string, value any, _ func(any)) { kept[path] = value })
	visit(parseJSON(t, file), "", func(path string, value any, _ func(any)) {
		switch value.(type) {
		case object, []any:
		default:
			if kept[path] != value {
				t.Errorf("%s is read as %v, not %v", path, kept[path], value)
			}
		}
	})
}

func TestFormat1OpensWhole(t *testing.T) {
	d := newDesk(t)
	c := d.fixture("old")
	if len(c.Findings) < 2 {
		t.Fatalf("%d findings", len(c.Findings))
	}
	wantKept(t, d.read("old/campaign.json"), c)
	classified, replayed := d.run(0, "classify", "old"), d.run(1, "replay", "old")
	d.run(0, "report", "old")
	d.run(0, "merge", "--out", "new", "old")
	for _, f := range c.Findings {
		wantKept(t, d.read("old/"+f.Path("evidence.json")), f.Evidence)
		classified.prints(f.ID)
		if replayed.prints(f.ID); !strings.Contains(d.read("old/report.html"), f.ID) {
			t.Errorf("the report lacks %s", f.ID)
		}
		for _, script := range append(f.Samples, f.Script) {
			d.run(1, "check", filepath.Join("new", script))
		}
	}
	replayed.prints(fmt.Sprintf("%d of %[1]d still fail", len(c.Findings)))
	if diff := cmp.Diff(c.Findings, d.campaign("new").Findings); diff != "" {
		t.Errorf("merge changed the findings:\n%s", diff)
	}
}

func TestNewerOrDamagedFolderIsRefused(t *testing.T) {
	d := newDesk(t)
	lines := map[string]string{}
	for dir, damage := range map[string]struct{ record, want string }{
		"newer": {`{"format": 2, "targets": "of another shape"}`, "has format 2"},
		"cut":   {`{"format": 1, "seed": 7, "tar`, "is damaged"},
		"empty": {"", "is damaged"},
		"other": {`{"name": "of another program"}`, "is damaged"},
	} {
		d.write(dir+"/campaign.json", damage.record)
		for _, command := range []string{"classify", "report", "replay", "merge --out new", "run --resume --out", "run --known"} {
			lines[command+" "+dir] = damage.want
		}
	}
	f := d.fixture("lost").Findings[0]
	must(t, os.RemoveAll(d.path("lost", f.Path(""))))
	for _, command := range []string{"report", "replay", "merge --out new"} {
		lines[command+" lost"] = f.ID
	}
	d.refusesAll(lines)
}

// Each value of a folder's JSON is in turn made null, or out of range. The
// folder must then be refused or shown, and nothing may panic.
func TestNoDamageIsFatal(t *testing.T) {
	d := newDesk(t)
	shown, refused := 0, 0
	for _, name := range []string{"out/campaign.json", "out/" + d.fixture("out").Findings[0].Path("evidence.json")} {
		whole := d.read(name)
		document := parseJSON(t, whole)
		visit(document, "", func(path string, value any, set func(any)) {
			damages := []any{nil}
			if _, isNumber := value.(float64); isNumber {
				damages = []any{-1, 1 << 40}
			}
			for _, damage := range damages {
				set(damage)
				data, err := json.Marshal(document)
				must(t, err)
				d.write(name, string(data))
				if ok, panicked := show(d.path("out")); panicked != nil {
					t.Errorf("with %v as %s of %s: %v", damage, path, name, panicked)
				} else if ok {
					shown++
				} else {
					refused++
				}
			}
			set(value)
		})
		d.write(name, whole)
	}
	if shown == 0 || refused == 0 {
		t.Errorf("%d were shown and %d refused", shown, refused)
	}
}

// show prints a folder in every way that a command does.
func show(dir string) (ok bool, panicked any) {
	defer func() { panicked = recover() }()
	c, err := store.ReadWhole(dir)
	if err != nil {
		return false, nil
	}
	for _, f := range c.Findings {
		report.Files(f)
	}
	return printJSON(io.Discard, public(c)) == nil && report.Classify(io.Discard, c) == nil &&
		report.Summary(io.Discard, c, dir) == nil && report.HTML(io.Discard, c) == nil, nil
}
