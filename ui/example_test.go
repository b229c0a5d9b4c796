package ui_test

import (
	"context"
	"errors"
	"log"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui"
)

// Run the workbench from a program of your own, on the sample with 16 trucks.
func ExampleNew() {
	workbench := ui.New(context.Background(), ui.Options{
		Env:       scenarios.Local(),
		Overrides: []scenarios.Override{func(s *scenarios.Settings) { s.Fleet.Trucks = 16 }},
	})
	_, err := tea.NewProgram(workbench).Run()
	if err := errors.Join(err, workbench.Close()); err != nil {
		log.Fatal(err)
	}
}
