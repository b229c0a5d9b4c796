package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/bench"
	"github.com/drayplan/drayplan/internal/settings"
)

func init() { register(newBench) }

type benchCommand struct {
	*app
	flags           *solvingFlags
	seeds, parallel int
	asJSON          bool
	// job is set in the process that bench starts for each solve.
	job string
}

func newBench(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench PATH...",
		Short: "Solve many days, check every plan, and print cost, gaps, time and memory",
		Long: `Solve many days, check every plan, and print cost, gaps, time and memory.

PATH is a day, a Solomon or VRPLIB file, a folder of those, or a table of cases:
Lau's limited-fleet.csv or Wu's problems.csv, with its instances beside it.
Known results come from NAME.sol or best-known.csv beside an input.
Each solve runs in a process of its own, so that its peak memory is its own.`,
		Example: `  drayplan bench days --time 1s --seeds 5
  drayplan bench solomon --time 30s --threads 1 --parallel 2
  drayplan bench solomon/limited-fleet.csv --time 2s --method holding --json`,
		Args: cobra.MinimumNArgs(1),
	}
	b := &benchCommand{app: a, flags: a.solvingFlags(cmd)}
	cmd.Flags().IntVar(&b.seeds, "seeds", 1, "solve each input with `N` seeds, from --seed on, and print the median")
	cmd.Flags().IntVar(&b.parallel, "parallel", 1, "run `N` solves at once; without --threads they divide the cores")
	cmd.Flags().BoolVar(&b.asJSON, "json", false, "print JSON, with every run")
	cmd.Flags().StringVar(&b.job, "job", "", "")
	cmd.Flags().Lookup("job").Hidden = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if b.job != "" {
			return b.measureHere(cmd.Context())
		}
		return b.run(cmd.Context(), args)
	}
	return cmd
}

func (b *benchCommand) run(ctx context.Context, paths []string) error {
	if err := errors.Join(settings.Between("--seeds", b.seeds, 1, 1000), settings.Between("--parallel", b.parallel, 1, 1024)); err != nil {
		return badInput(err)
	}
	cases, err := bench.Find(b.env.FS, paths)
	if err != nil {
		return badInput(err)
	}
	// A mistake in the last input should not wait for hours to be found.
	for _, c := range cases {
		s, _, err := c.Open(b.env, b.flags.override)
		if err != nil {
			return badInput(fmt.Errorf("%s: %w", c.Name, err))
		}
		for _, warning := range s.Warnings {
			b.warn("%s", warning)
		}
	}
	layout, line, finished := bench.LayoutFor(cases), b.progress(), 0
	table := func(text string) {
		line.clear()
		if !b.asJSON {
			fmt.Fprint(b.stdout, text)
		}
	}
	table(layout.Header())
	line.show("0 of %d done", len(cases))
	rows := bench.RunAll(ctx, cases, b.seeds, b.parallel, b.measureApart, func(row bench.Row) {
		table(layout.Line(row))
		finished++
		line.show("%d of %d done", finished, len(cases))
	})
	summary := bench.Summarise(rows)
	table("\n" + summary.String())
	if b.asJSON {
		err = b.printJSON(struct {
			Format  int           `json:"format"`
			Version string        `json:"version"`
			Rows    []bench.Row   `json:"rows"`
			Summary bench.Summary `json:"summary"`
		}{1, b.version, rows, summary})
	}
	switch {
	case len(rows) < len(cases):
		return fmt.Errorf("stopped after %d of %s", len(rows), words.Count(len(cases), "input"))
	case len(summary.Failed) > 0:
		return fmt.Errorf("no sound plan for %s", words.List(summary.Failed, 5))
	}
	return err
}

// measureApart has a new process call measureHere, with the same flags.
func (b *benchCommand) measureApart(ctx context.Context, job bench.Job) (run bench.Run, err error) {
	self, err := os.Executable()
	if err != nil {
		return run, err
	}
	encoded, err := json.Marshal(job)
	if err != nil {
		return run, err
	}
	args := []string{"bench", "--job", string(encoded), "--parallel", fmt.Sprint(b.parallel)}
	for _, flag := range b.flags.values {
		if flag.text != "" {
			args = append(args, "--"+flag.name+"="+flag.text)
		}
	}
	var stderr bytes.Buffer
	child := exec.CommandContext(ctx, self, append(args, "--", job.Path)...)
	child.Stderr = &stderr
	output, err := child.Output()
	if err != nil {
		if said := strings.TrimSpace(stderr.String()); said != "" {
			err = errors.New(strings.TrimPrefix(said, "drayplan: "))
		}
		return run, err
	}
	err = json.Unmarshal(output, &run)
	return run, err
}

func (b *benchCommand) measureHere(ctx context.Context) error {
	var job bench.Job
	if err := json.Unmarshal([]byte(b.job), &job); err != nil {
		return badInput(err)
	}
	run, err := bench.Measure(ctx, b.env, job, b.flags.override, func(s *settings.Settings) {
		if s.Solver.Threads == 0 && b.parallel > 1 {
			s.Solver.Threads = max(1, runtime.GOMAXPROCS(0)/b.parallel)
		}
	})
	if err != nil {
		return err
	}
	return b.printJSON(run)
}
