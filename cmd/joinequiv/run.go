package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/joinequiv/joinequiv/gen"
	"github.com/joinequiv/joinequiv/internal/campaign"
	"github.com/joinequiv/joinequiv/internal/cases/seeds"
	"github.com/joinequiv/joinequiv/internal/cases/source"
	"github.com/joinequiv/joinequiv/internal/output/folder"
	"github.com/joinequiv/joinequiv/internal/output/record"
	"github.com/joinequiv/joinequiv/internal/output/report"
	"github.com/joinequiv/joinequiv/targets"
)

func runCommand() *cobra.Command {
	return campaignCommand(false, &cobra.Command{
		Use:   "run",
		Short: "Run a campaign",
		Long: `Generate databases and join queries, judge every form on each target, and reduce
and group what fails. Findings are written to the output folder as they are
found. Ctrl-C finishes cleanly, and --resume goes on later.`,
		Example: `  joinequiv run
  joinequiv run --target postgres --target mariadb --duration 10m --out night
  joinequiv run --target postgres@./patched --baseline postgres@./main --duration 5m
  joinequiv run --from schema.sql --from queries.sql --with lateral
  joinequiv run --target sqlite@3.45 --target duckdb@build/release/src/libduckdb.so
  joinequiv run --target mysql://root@127.0.0.1:3306 --seed 7 --cases 100000 --known night`,
	})
}

// runFlags are the flags of run and compare.
type runFlags struct {
	engines
	seed               uint64
	settings           record.Settings
	config             campaign.Config
	shard              string
	known              []string
	from               []string
	corpus             *seeds.Corpus // nil without --from
	sqlLog, failureLog string
}

func campaignCommand(compare bool, cmd *cobra.Command) *cobra.Command {
	f := &runFlags{settings: record.Settings{Compare: compare}}
	f.flags(cmd, "repeatable; default: gms, duckdb and sqlite")
	plansFlag(cmd, &f.settings.Plans, source.PlansRandom)
	f.baselineFlag(cmd)
	flags := cmd.Flags()
	flags.Uint64Var(&f.seed, "seed", 0, "seed of the cases (default: a random one, and 1 with --shard)")
	flags.DurationVar(&f.settings.Duration, "duration", 0, "how long to run (default 30s, and no limit with --cases)")
	flags.Uint64Var(&f.settings.Cases, "cases", 0, "how many cases to run on each target")
	flags.IntVar(&f.config.Workers, "workers", runtime.GOMAXPROCS(0), "how many cases to run at once")
	flags.StringVar(&f.settings.Profile, "profile", gen.All, "`kind` of cases: full (every type and operator), deep (nested queries), all of those, or paper (one join of two tables, no NULLs)")
	flags.StringSliceVar(&f.settings.Without, "without", nil, "`features` to leave out, such as subquery,decimal")
	flags.StringSliceVar(&f.settings.With, "with", nil, "`features` that nearly every query is to have, such as lateral,window")
	flags.StringArrayVar(&f.from, "from", nil, "`file` or folder with a schema, queries, tests or findings to start from (repeatable)")
	flags.StringVar(&f.config.Dir, "out", "joinequiv-out", "output `folder`")
	flags.BoolVar(&f.config.Resume, "resume", false, "go on with the campaign in the output folder, or start it if there is none")
	flags.StringArrayVar(&f.known, "known", nil, "`folder` of an earlier campaign, whose findings do not set exit status 1 (repeatable)")
	flags.StringVar(&f.shard, "shard", "", "run part `I/N` of the cases; auto or auto/N takes I from Slurm or Kubernetes")
	flags.StringVar(&f.sqlLog, "sql-log", "", "`file` that gets every statement sent")
	flags.StringVar(&f.failureLog, "failure-log", "", "`file` that gets each failing case before triage, as a line of JSON")
	flags.BoolVar(&f.config.NoTriage, "no-triage", false, "count failing cases without reducing them")
	complete(cmd, "profile", gen.All, gen.Full, gen.Deep, gen.Paper)
	complete(cmd, "without", gen.Features()...)
	complete(cmd, "with", gen.Constructs()...)
	asJSON := jsonFlag(cmd)

	cmd.Args = onlyFlags
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, err := f.run(cmd)
		if err != nil {
			return err
		}
		if *asJSON {
			err = printJSON(cmd.OutOrStdout(), public(c))
		} else {
			err = report.Summary(cmd.OutOrStdout(), c, f.config.Dir)
		}
		if err = errors.Join(err, campaign.Shortfall(c)); err == nil && slices.ContainsFunc(c.Findings, func(f *record.Finding) bool { return !f.Known }) {
			return errFindings
		}
		return err
	}
	return cmd
}

func (f *runFlags) run(cmd *cobra.Command) (_ *record.Campaign, err error) {
	plan, err := f.plan(cmd)
	if err != nil {
		return nil, err
	}
	for _, dir := range f.known {
		known, err := folder.Read(dir)
		if err != nil {
			return nil, fmt.Errorf("--known: %w", err)
		}
		f.config.Known = append(f.config.Known, known)
	}
	if f.sqlLog != "" && f.failureLog == f.sqlLog {
		return nil, errors.New("--failure-log and --sql-log need a file each")
	}
	for _, l := range []struct {
		flag, name string
		begin      *func() (io.Writer, error)
	}{{"sql-log", f.sqlLog, &f.config.SQLLog}, {"failure-log", f.failureLog, &f.config.FailureLog}} {
		if l.name == "" {
			continue
		}
		log, openErr := openLog(l.flag, l.name, f.config.Dir, f.config.Resume)
		if openErr != nil {
			return nil, openErr
		}
		defer func() { err = errors.Join(err, log.close()) }()
		*l.begin = log.begin
	}

	ctx, stopWatching := f.watchSignals(cmd)
	defer stopWatching()
	defer f.stop(cmd)
	for _, spec := range f.distinct() {
		t, err := f.start(ctx, spec, dialectOn(plan, spec))
		if err != nil {
			return nil, err
		}
		f.config.Targets = append(f.config.Targets, t)
	}
	if f.baseline != "" {
		if f.config.Baseline, err = f.start(ctx, f.baseline, f.config.Targets[0].Address.Dialect); err != nil {
			return nil, fmt.Errorf("--baseline: %w", err)
		}
	}
	if f.config.Groups, err = groupsFor(ctx, cmd, f.corpus, f.config.Targets); err != nil {
		return nil, err
	}
	var starting sync.Mutex
	f.config.StartAgain = func(ctx context.Context, name string) (*targets.Target, error) {
		starting.Lock()
		defer starting.Unlock()
		return f.start(ctx, name, "")
	}
	progress := newProgress(cmd.ErrOrStderr())
	defer progress.end()
	f.config.Progress, f.config.Memory = progress.show, f.memory<<20
	return campaign.Run(ctx, plan, f.config)
}

// watchSignals makes the first Ctrl-C wind the campaign up, and the second end it at once.
func (f *runFlags) watchSignals(cmd *cobra.Command) (context.Context, func()) {
	ctx, cancel := context.WithCancel(cmd.Context())
	signals, windUp := make(chan os.Signal, 2), make(chan struct{})
	signal.Notify(signals, endSignals...)
	f.config.WindUp = windUp
	go func() {
		for _, act := range []func(){func() { close(windUp) }, cancel} {
			select {
			case <-signals:
				act()
			case <-ctx.Done():
			}
		}
	}()
	return ctx, func() { signal.Stop(signals); cancel() }
}
