package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/scenarios"
)

// tableOutput is --json and --out for the commands that give tables and not plans.
type tableOutput struct {
	app      *app
	json     bool
	files    []string
	checkOne func(name string) error
}

func (a *app) tableFlags(cmd *cobra.Command, usage string, check func(name string) error) *tableOutput {
	out := &tableOutput{app: a, checkOne: check}
	cmd.Flags().BoolVar(&out.json, "json", false, "print JSON")
	cmd.Flags().StringArrayVar(&out.files, "out", nil, usage)
	return out
}

// check refuses an unknown ending, and the days' own files, before time goes into a search.
func (o *tableOutput) check(days ...scenarios.Scenario) error {
	for _, name := range o.files {
		err := o.checkOne(name)
		for _, day := range days {
			err = cmp.Or(err, sweep.CheckNotSource(day, name))
		}
		if err != nil {
			return badInput(fmt.Errorf("--out %w", err))
		}
	}
	return nil
}

// write prints first, so that a file that cannot be written loses nothing.
func (o *tableOutput) write(file func(name string) ([]byte, error), printText func()) error {
	var errs []error
	if o.json {
		data, err := file(".json")
		if err == nil {
			_, err = o.app.stdout.Write(data)
		}
		errs = append(errs, err)
	} else {
		printText()
	}
	for _, name := range o.files {
		data, err := file(name)
		if err == nil {
			err = o.app.writeFile(name, data)
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}
