package compare

import (
	"context"
	"strings"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func (v *sweepView) export() {
	results, scenario, excess := *v.results, v.swept, v.excess()
	askToWrite(v.s, "Write the sweep to", strings.ToLower(v.title)+".svg", []scenarios.Scenario{scenario},
		func(name string) ([]byte, error) { return results.File(name, scenario.Name, excess) })
}

// askToWrite asks for a name, and writes the file under it, but never over one of the days' own.
func askToWrite(s *session.Session, title, suggestion string, days []scenarios.Scenario, file func(name string) ([]byte, error)) {
	env := s.Env
	var write func(name string, replace bool)
	write = func(name string, replace bool) {
		s.Start("sweep-write-"+name, func(_ context.Context, post func(func())) error {
			for _, day := range days {
				if err := sweep.CheckNotSource(day, name); err != nil {
					return err
				}
			}
			if _, err := env.FS.Stat(name); err == nil && !replace {
				post(func() {
					s.Show(dialog.Confirm("Replace the file?", name+" is there already.", "Replace it", func() { write(name, true) }))
				})
				return nil
			}
			data, err := file(name)
			if err == nil {
				err = env.FS.WriteFile(name, data)
			}
			if err == nil {
				post(func() { s.Say("Wrote %s.", name) })
			}
			return err
		})
	}
	note := "End the name in .svg for the chart, or in .csv or .json for the table."
	s.Show(dialog.Prompt(title, note, suggestion, func(typed string) error {
		name := s.Path(typed)
		err := sweep.CheckFile(name)
		if err == nil {
			write(name, false)
		}
		return err
	}))
}
