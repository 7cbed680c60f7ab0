package postgres

import "testing"

func TestRecognize(t *testing.T) {
	for banner, want := range map[string]string{
		"PostgreSQL 15.8 (Debian 15.8-0+deb12u1) on x86_64-pc-linux-gnu":                     "postgres 15.8",
		"PostgreSQL 18beta1 on aarch64-apple-darwin23.4.0, compiled by clang":                "postgres 18beta1",
		"CockroachDB CCL v24.3.1 (x86_64-pc-linux-gnu, built 2024/12/10 18:00:00, go1.22.8)": "cockroachdb 24.3.1",
	} {
		if engine, version := recognize(banner); engine+" "+version != want {
			t.Errorf("%s was taken for %s %s", banner, engine, version)
		}
	}
}
