package e2e

import (
	"strings"
	"testing"
)

func TestACampaignOnAnApplicationsSchema(t *testing.T) {
	d := newDesk(t)
	run := []string{"run", "--target", serve(t, "postgres"), "--seed", "1", "--cases", "640", "--no-triage", "--from", testdata(t, "app/schema.sql")}
	d.start(append(run, "--out", "schema", "--sql-log", "log.sql")...).exits(0, 1)
	d.start(append(run, "--out", "queries", "--from", testdata(t, "app/queries-with-parameters.sql"))...).exits(0, 1)
	for out, most := range map[string]int{"schema": 5, "queries": 10} {
		if got := d.campaign(out).Targets[0]; got.UnknownCases*100 > most*got.Cases || got.NonEmptyCases*100 < 60*got.Cases {
			t.Errorf("%s: of %d cases, %d are unknown and %d have rows: %v", out, got.Cases, got.UnknownCases, got.NonEmptyCases, got.UnknownReasons)
		}
	}
	for _, sign := range []string{`"Order"."userId" = "User".id`, `'SHIPPED'`, `INSERT INTO "OrderItem"`} {
		if !strings.Contains(d.read("log.sql"), sign) {
			t.Errorf("nothing with %s was sent", sign)
		}
	}
}

func TestACampaignOnADumpWithoutQueries(t *testing.T) {
	d := newDesk(t)
	for file, target := range map[string]string{
		"rich-sqlite.sql": "sqlite", "rich-postgres.sql": serve(t, "postgres"), "rich-mariadb.sql": serve(t, "mariadb"), "unfillable-postgres.sql": serve(t, "postgres"),
	} {
		d.start("run", "--target", target, "--seed", "1", "--cases", "192", "--no-triage", "--from", testdata(t, "files/"+file), "--out", file).exits(0, 1)
		if got := d.campaign(file).Targets[0]; got.UnknownCases*20 > got.Cases || got.NonEmptyCases*2 < got.Cases {
			t.Errorf("%s: of %d cases, %d are unknown and %d have rows: %v", file, got.Cases, got.UnknownCases, got.NonEmptyCases, got.UnknownReasons)
		}
	}
}

const people = `CREATE TABLE person(id INT PRIMARY KEY, name TEXT);
CREATE TABLE unread(secret TEXT);
INSERT INTO person VALUES (1, 'private-a'), (2, 'private-b'), (3, 'private-c');
INSERT INTO unread VALUES ('private-d');
SELECT p.id, q.id FROM person p JOIN person q ON p.id <= q.id;
`

func TestAFindingNamesItsSeedAndKeepsNoRowThatItDoesNotNeed(t *testing.T) {
	d := newDesk(t)
	d.write("people.test", "statement ok\n"+strings.Replace(strings.ReplaceAll(people, ";\n", "\n\nstatement ok\n"), "statement ok\nSELECT", "query II\nSELECT", 1)+"SELECT 1\n")
	run := []string{"run", "--target", losesRows, "--seed", "1", "--workers", "1", "--cases", "7"}
	d.run(1, append(run, "--from", "people.test", "--out", "out")...).prints("from people.test:14")
	for name, text := range d.files() {
		if strings.HasPrefix(name, "out/") && strings.Contains(text, "private-") {
			t.Errorf("%s has a row of the user's", name)
		}
	}
	d.run(1, append(run, "--from", "out", "--out", "again")...).prints("from out/findings/")
}

func TestACampaignFromFilesKeepsItsCases(t *testing.T) {
	d := newDesk(t)
	d.write("people.sql", people)
	run := func(out string, more ...string) {
		d.run(1, append([]string{"run", "--target", losesRows, "--seed", "5", "--no-triage", "--out", out}, more...)...)
	}
	run("whole", "--from", "people.sql", "--cases", "256", "--workers", "1")
	run("resumed", "--from", "people.sql", "--cases", "100", "--workers", "2")
	run("resumed", "--from", "people.sql", "--cases", "256", "--resume")
	run("even", "--from", "people.sql", "--cases", "256", "--shard", "0/2")
	run("odd", "--from", "people.sql", "--cases", "256", "--shard", "1/2")
	d.start("merge", "even", "odd", "--out", "merged").exits(0, 1)
	for _, out := range []string{"resumed", "merged"} {
		if got, want := d.campaign(out).Targets[0], d.campaign("whole").Targets[0]; got.WrongDigest != want.WrongDigest || got.Cases != 256 || want.WrongCases == 0 {
			t.Errorf("%s has %d wrong cases, and the whole run %d", out, got.WrongCases, want.WrongCases)
		}
	}
	d.refuses("name that again with --from", "run", "--target", losesRows, "--out", "resumed", "--resume")
	d.write("people.sql", people+"SELECT id FROM person;")
	d.refuses("did not start from the SQL", "run", "--target", losesRows, "--out", "resumed", "--resume", "--from", "people.sql")
}

func TestWhatACampaignCannotStartFrom(t *testing.T) {
	d := newDesk(t)
	d.write("none.sql", "SELECT 1;")
	for cause, flags := range map[string][]string{
		"cannot read gone.sql": {"--from", "gone.sql"}, "no table or query to start from": {"--from", "none.sql"}, "standard input": {"--from", "-"},
		"lateral is not drawn for this engine": {"--with", "lateral"}, "window is also left out": {"--with", "window", "--without", "window"},
		"window is not in the profile full": {"--with", "window", "--profile", "full"}, "unknown feature": {"--with", "nope"},
	} {
		d.refuses(cause, append([]string{"run", "--target", "sqlite", "--out", "out"}, flags...)...)
	}
}
