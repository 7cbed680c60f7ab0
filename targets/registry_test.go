package targets_test

import (
	"net"
	"path/filepath"
	"strings"
	"testing"

	"github.com/joinequiv/joinequiv/targets"
)

func TestRedact(t *testing.T) {
	for spec, want := range map[string]string{
		"gms":                                          "gms",
		"mysql://u@h:3306/db":                          "mysql://u@h:3306/db",
		"postgres://[::1]:5432,h:5433/db":              "postgres://[::1]:5432,h:5433/db",
		"postgres://g:5432,h:5433/db":                  "postgres://g:5432,h:5433/db",
		"mysql://u:s3cret@h:3306/db":                   "mysql://u@h:3306/db",
		"mysql://u:s3/c:r@e?t#%@h":                     "mysql://u@h",
		"mysql://u:s3://cret@h":                        "mysql://u@h",
		"mysql://u:s3cret":                             "mysql://u",
		"u:s3cret@tcp(h)/db":                           "u@tcp(h)/db",
		"postgres://h/db?password=s3cret":              "postgres://h/db",
		"postgres://h/db?PASSWORD=s3&cret&a=1":         "postgres://h/db?a=1",
		"postgres://h?a=1&password=x&sslpassword=y&b=": "postgres://h?a=1&b=",
		"postgres://h:1/db?password=s3@cret":           "postgres://h",
		"host=h password='s3 cret' user=u":             "host=h user=u",
		"exec:run --password s3cret -v":                "exec:run -v",
		"exec:PGPASSWORD=s3cret run":                   "exec: run",
		"exec:run mysql://u:s3cret@h a:b@c":            "exec:run mysql://u@h a:b@c",
	} {
		if got := targets.Redact(spec); got != want {
			t.Errorf("Redact(%q) = %q, want %q", spec, got, want)
		}
	}
}

// wantRefusal expects Start or Open to fail in one line that has no password.
func wantRefusal(t *testing.T, spec, phrase string) {
	t.Helper()
	target, err := targets.Start(t.Context(), spec, "")
	if err == nil {
		_, err = targets.Open(t.Context(), target.Address)
		must(t, target.Stop())
	}
	if err == nil || !strings.Contains(err.Error(), phrase) ||
		strings.Contains(err.Error(), "\n") || strings.Contains(err.Error(), "cret") {
		t.Errorf("%s: got %v, want one line with %q", spec, err, phrase)
	}
}

func TestRefusals(t *testing.T) {
	// This listener never answers.
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, silent.Close()) })
	host, nowhere := silent.Addr().String(), filepath.Join(t.TempDir(), "none")
	for _, c := range []struct{ spec, phrase string }{
		{"oracle://u:s3cret@" + host, "unknown target"},
		{"mysql://u:s3cret@" + host, "cannot connect"},
		{"postgres://u:s3cret@" + host, "cannot connect"},
		{"mysql://u:s3cret@/?socket=" + nowhere, "cannot connect"},
		{"postgresql://u@/?password=s3cret&host=" + nowhere, "cannot connect"},
		{"mysql://u:3/cret@" + host, "malformed URL"},
		{"postgres://u:s3%cret@" + host, "malformed URL"},
		{"postgres://u:s3cret@" + host + "?sslmode=maybe", "sslmode"},
		{"mysql://u:s3cret@" + host + "?colour=red", "unknown parameter"},
		{"exec:cat", "--dialect"},
	} {
		t.Run(c.phrase, func(t *testing.T) {
			t.Parallel()
			wantRefusal(t, c.spec, c.phrase)
		})
	}
}
