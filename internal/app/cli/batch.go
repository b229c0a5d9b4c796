package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
)

// batchFlags are those of a run over many days, which can be resumed and shared out.
type batchFlags struct {
	app        *app
	given      func(flag string) bool
	dir, shard string
	merge      bool
}

// batchFlags must follow the command's --json and --out.
func (a *app) batchFlags(cmd *cobra.Command) *batchFlags {
	f := &batchFlags{app: a, given: cmd.Flags().Changed}
	cmd.Flags().StringVar(&f.dir, "dir", "", "keep the results in `FOLDER`, and not with your saved work")
	cmd.Flags().StringVar(&f.shard, "shard", "", "run only part `I/N` of the days, such as 3/16")
	cmd.Flags().BoolVar(&f.merge, "merge", false, "solve nothing: print the results, or name the shards that are missing")
	for _, other := range []string{"merge", "out", "json"} {
		exclusive(cmd, "shard", other)
	}
	return f
}

// part is the shard to run.
func (f *batchFlags) part() (batch.Shard, error) {
	if !f.given("shard") {
		return batch.Whole(), nil
	}
	shard, err := batch.ParseShard(f.shard)
	if err != nil {
		return shard, badInput(err)
	}
	return shard, nil
}

// watch shows the stage of a run. A terminal gets each, and a log only those with a new step.
func (f *batchFlags) watch(ctx context.Context, folder string, run func(show func(stage, step string)) error) error {
	stderr := f.app.stderr
	if folder != "" {
		fmt.Fprintln(stderr, words.Plain(fmt.Sprintf("Results are saved in %s as they come.", folder)))
	}
	line, started, logged := f.app.progress(), time.Now(), ""
	err := run(func(stage, step string) {
		line.show("  %s, %s so far  (Ctrl-C stops; the same command resumes)", stage, time.Since(started).Round(time.Second))
		if line.width == 0 && step != logged {
			logged = step
			fmt.Fprintln(stderr, stage)
		}
	})
	line.clear()
	switch {
	case ctx.Err() != nil:
		return errors.New("stopped; run the same command again to resume")
	case err == nil && f.given("shard"):
		fmt.Fprintf(stderr, "Shard %s is done.\n", words.Plain(f.shard))
	}
	return err
}

// twentieths is the step at which a log gets a line.
func twentieths(done float64, of int) int { return int(20*done/float64(max(1, of)) + 1e-6) }
