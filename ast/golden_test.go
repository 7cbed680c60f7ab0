package ast

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

// goldenScripts returns the inputs of a dialect's golden file, which has a
// script on each line that is not indented, and below it what is read from it.
func goldenScripts(t testing.TB, d Dialect) (path, whole string, scripts []string) {
	t.Helper()
	path = "testdata/" + string(d) + ".txt"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "  ") {
			scripts = append(scripts, strings.TrimSuffix(line, "\n"))
		}
	}
	return path, string(data), scripts
}

func describe(d Dialect, text string) (lines []string) {
	script, err := d.ParseScript(text)
	if err != nil {
		return []string{"error: " + err.Error()}
	}
	for _, located := range script {
		line := d.Statement(located.Statement)
		switch s := located.Statement.(type) {
		case *Raw:
			line = fmt.Sprintf("raw [%s]: %s", s.What, line)
		case *Set:
			line = fmt.Sprintf("set %v: %s", s.Names, line)
		case *QueryStatement:
			if s.Query == nil {
				line = fmt.Sprintf("not modelled [%s]: %s", s.What, line)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestGolden(t *testing.T) {
	for _, d := range Dialects() {
		path, want, scripts := goldenScripts(t, d)
		var got strings.Builder
		for _, script := range scripts {
			got.WriteString(script + "\n")
			for _, line := range describe(d, script) {
				got.WriteString("  " + line + "\n")
			}
			checkRoundTrip(t, d, script)
		}
		if *update {
			if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(want, got.String()); diff != "" {
			t.Errorf("%s (-want +got); go test ./ast -update rewrites it:\n%s", path, diff)
		}
	}
}
