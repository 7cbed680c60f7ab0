package layering

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/joinequiv/joinequiv"

// mayImport has, for each public folder, the other folders that it may import.
var mayImport = map[string][]string{
	"bag":     nil,
	"ast":     nil,
	"refeval": {"bag", "ast"},
	"rules":   {"bag", "ast", "refeval"},
	"gen":     {"ast", "refeval"},
	"targets": {"ast", "bag"},
}

// The core judges engines, so it is built from libraries that belong to none.
var (
	core          = []string{"./bag/...", "./ast/...", "./refeval/...", "./rules/...", "./gen/..."}
	coreLibraries = []string{module, "github.com/cockroachdb/apd/v3", "golang.org/x/text"}
)

type goPackage struct {
	ImportPath string
	Imports    []string
	CgoFiles   []string
	Module     *struct{ Path string } // nil in the standard library
}

func TestImportRules(t *testing.T) {
	for _, p := range list(t, "./...") {
		from, _ := folder(p.ImportPath)
		allowed, public := mayImport[from]
		if !public && !slices.Contains([]string{"cmd", "internal", "tools", "examples"}, from) {
			t.Errorf("%s is public, and has no import rule", p.ImportPath)
		}
		for _, path := range p.Imports {
			if to, ours := folder(path); public && ours && to != from && !slices.Contains(allowed, to) {
				t.Errorf("%s imports %s, but may import only %v", p.ImportPath, path, allowed)
			}
		}
	}
}

func TestCoreHasNoCgoAndNoEngine(t *testing.T) {
	for _, p := range list(t, append([]string{"-deps"}, core...)...) {
		switch {
		case p.Module == nil:
		case len(p.CgoFiles) > 0:
			t.Errorf("the core depends on %s, which uses cgo", p.ImportPath)
		case !slices.Contains(coreLibraries, p.Module.Path):
			t.Errorf("the core depends on %s, which is not in %v", p.ImportPath, coreLibraries)
		}
	}
}

func TestAnotherModuleBuildsWithoutCgo(t *testing.T) {
	root, dir := moduleRoot(t), t.TempDir()
	// With this module's requirements and sums, nothing has to be looked up.
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		write(t, dir, name, string(text))
	}
	write(t, dir, "main.go", `package main

import (
	_ "`+module+`/bag"
	_ "`+module+`/gen"
	_ "`+module+`/refeval"
	_ "`+module+`/rules"
)

func main() {}
`)
	env := []string{"CGO_ENABLED=0", "GOPROXY=off", "GOFLAGS=-buildvcs=false"}
	goTool(t, dir, env, "mod", "edit", "-module=example.com/user", "-require="+module+"@v0.0.0", "-replace="+module+"="+root)
	goTool(t, dir, env, "build", "-o", os.DevNull, ".")
}

// folder returns the top folder of a package, if it is one of this module's.
func folder(path string) (name string, ours bool) {
	rest, ours := strings.CutPrefix(path, module+"/")
	name, _, _ = strings.Cut(rest, "/")
	return name, ours
}

// list turns cgo on, since otherwise files that use it are not listed.
func list(t *testing.T, args ...string) (packages []goPackage) {
	t.Helper()
	args = append([]string{"list", "-tags=gms_pure_go", "-json=ImportPath,Imports,CgoFiles,Module"}, args...)
	decoder := json.NewDecoder(bytes.NewReader(goTool(t, moduleRoot(t), []string{"CGO_ENABLED=1"}, args...)))
	for decoder.More() {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	if len(packages) < len(core) {
		t.Fatalf("go %v lists only %d packages", args, len(packages))
	}
	return packages
}

// moduleRoot also opens every folder, since go test reuses a result until
// something changes that the test itself has opened.
func moduleRoot(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	err = filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func goTool(t *testing.T, dir string, env []string, args ...string) []byte {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, slices.Concat(os.Environ(), env, []string{"GOWORK=off"}), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return out
}

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}
