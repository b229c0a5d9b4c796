package filing

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const savedEnding = ".toml"

func (a *Actions) save() {
	s := a.session
	a.askPath("Save work", "Settings, edits and plan, in one readable file. The day's own files stay as they are.",
		cmp.Or(s.File, a.stem()+savedEnding), savedEnding, s.Disk.Save)
}

func (a *Actions) handOut() {
	menu := &dialog.Menu{Title: "Export a hand-out"}
	menu.Note = "Once carriers have been given their orders, P keeps those with them."
	if a.session.Search.Solving() {
		menu.Note += " Exporting stops the search, so that the plan on screen stays the one handed out."
	}
	menu.Items = []dialog.Item{{Label: "For the office, with your costs"}}
	for _, form := range scenarios.HandOutForms() {
		if form.Ending == savedEnding {
			continue
		}
		menu.Items = append(menu.Items, dialog.Item{Key: form.Ending[1:2], Label: form.About, Aside: form.Ending, Do: func() {
			a.askPath("Export", text.Sentence(form.About), a.stem()+"-plan"+form.Ending, form.Ending, a.write)
		}})
	}
	menu.Items = append(menu.Items, dialog.Item{Label: "To send, without them"})
	menu.Items = append(menu.Items, a.sheets.items(a.session)...)
	a.session.Show(menu)
}

func (a *Actions) write(path string) {
	s := a.session
	s.Search.Hold()
	scenario, result, opening := s.Scenario, s.Result, s.Opening
	var others []scenarios.Comparison
	if s.Baseline != nil {
		others = append(others, scenarios.Comparison{Name: "Baseline", Schedule: s.Baseline.Schedule})
	}
	others = append(others, a.kept()...)
	s.Say("Writing %s…", filepath.Base(path))
	s.QueueExport(func(ctx context.Context, post func(func())) error {
		handed, err := scenario.IssueIn(ctx, result.Schedule, path)
		if err == nil {
			err = handed.HandOut(ctx, path, result, others...)
		}
		if err != nil {
			return err
		}
		post(func() {
			if scenarios.HasSheets(path) {
				session.NoteHandOuts(s, opening, handed)
			}
			s.Say("Wrote %s.", path)
		})
		return nil
	})
}

// askPath asks where to write, adds the ending where it was left off, and asks again before
// replacing any file but the work's own.
func (a *Actions) askPath(title, note, suggestion, ending string, write func(path string)) {
	s := a.session
	s.Show(dialog.Prompt(title, note, suggestion, func(typed string) error {
		if typed = s.Path(typed); typed == "" {
			return errors.New("give a file's name")
		}
		if !strings.EqualFold(filepath.Ext(typed), ending) {
			typed += ending
		}
		fsys := s.Env.FS
		s.Queue(func(_ context.Context, post func(func())) error {
			path, err := fsys.Abs(typed)
			if err != nil {
				return err
			}
			_, missing := fsys.Stat(path)
			post(func() {
				if missing != nil || path == s.File {
					write(path)
					return
				}
				s.Show(dialog.Confirm(title, words.Plain(path)+" exists already.", "Replace it", func() { write(path) }))
			})
			return nil
		})
		return nil
	}))
}

// stem is the day's name, made fit to be a file's.
func (a *Actions) stem() string { return cmp.Or(scenarios.FileStem(a.session.Scenario.Name), "day") }
