package filing

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// mostListed keeps the lessons in view, however much work there is.
const mostListed = 4

// startScreen opens at once, and is filled in when the disk has answered.
func (a *Actions) startScreen() {
	env, menu := a.session.Env, &dialog.Menu{Title: "Start"}
	menu.Items = a.startItems(nil, nil)
	a.session.Show(menu)
	a.session.Queue(func(_ context.Context, post func(func())) error {
		unsaved, recent := scenarios.Recoverable(env), scenarios.Recent(env)
		post(func() { menu.Items, a.offered = a.startItems(unsaved, recent), nil })
		return nil
	})
}

func (a *Actions) startItems(unsaved, recent []scenarios.Work) []dialog.Item {
	var items []dialog.Item
	section := func(title string, entries []dialog.Item) {
		if len(entries) > 0 {
			items = append(append(items, dialog.Item{Label: title}), entries...)
		}
	}
	works := func(list []scenarios.Work, about func(scenarios.Work) string, do func(scenarios.Work)) (entries []dialog.Item) {
		for _, work := range list {
			entries = append(entries, dialog.Item{Label: work.Name + " · " + work.About, Aside: when(work.When),
				About: words.Plain(about(work)), Do: func() { do(work) }})
		}
		return entries
	}
	kept := works(unsaved, func(scenarios.Work) string { return "Bring it back as it was left." }, a.recover)
	if older := kept[min(len(kept), mostListed):]; len(older) > 1 {
		kept = append(kept[:mostListed:mostListed], dialog.Item{Label: words.Count(len(older), "older piece") + " of work…",
			Do: func() { a.session.Show(&dialog.Menu{Title: "Older unsaved work", Items: older}) }})
	}
	if len(kept) > 0 {
		kept = append(kept, dialog.Item{Key: "d", Label: "Discard unsaved work…", Do: func() { a.discard(unsaved) }})
	}
	section("Unsaved work", kept)
	reopen := func(w scenarios.Work) { a.open(w.Path, a.limitSearch) }
	section("Recent", works(recent[:min(len(recent), mostListed)], func(w scenarios.Work) string { return w.Path }, reopen))
	section("Days", []dialog.Item{
		{Key: "o", Label: "Open a day or saved work…", Do: a.pick,
			About: "A folder of tables, an orders file, a workbook, or a Solomon or VRPLIB file."},
		{Key: "s", Label: "The sample", About: "A synthetic day of container moves.",
			Do: func() { a.open(scenarios.SamplePath, a.limitSearch) }},
	})
	var lessons []dialog.Item
	for i, lesson := range scenarios.Lessons() {
		lessons = append(lessons, dialog.Item{Key: string(rune('1' + i)), Label: lesson.Title,
			About: lesson.Try[0], Do: func() { a.open(lesson.Path, a.limitSearch) }})
	}
	section("Lessons", lessons)
	return items
}

func (a *Actions) recover(work scenarios.Work) {
	a.offered = nil
	a.session.Disk.Recover(work, func(day session.Loaded, err error) {
		if err != nil {
			a.refuse(work.Name+" cannot be brought back", err, func(...scenarios.Override) { a.recover(work) })
			return
		}
		a.install(day)
		if a.session.Message.Text == "" {
			a.session.Say("Your work on %s is back. S saves it.", work.Name)
		}
	})
}

func (a *Actions) discard(unsaved []scenarios.Work) {
	env := a.session.Env
	forget := func(works ...scenarios.Work) func() {
		return func() {
			a.session.Queue(func(context.Context, func(func())) error {
				var errs []error
				for _, work := range works {
					errs = append(errs, scenarios.Forget(env, work))
				}
				return errors.Join(errs...)
			})
			a.startScreen()
		}
	}
	menu := &dialog.Menu{Title: "Discard unsaved work", Note: "This cannot be undone."}
	for _, work := range unsaved {
		menu.Items = append(menu.Items, dialog.Item{Label: work.Name + " · " + work.About, Aside: when(work.When), Do: forget(work)})
	}
	menu.Items = append(menu.Items, dialog.Item{Key: "a", Label: "All of it", Do: forget(slices.Clone(unsaved)...)})
	a.session.Show(menu)
}

// when gives the date only for another day than today.
func when(t time.Time) string {
	if t = t.Local(); t.Format(time.DateOnly) == time.Now().Format(time.DateOnly) {
		return t.Format("15:04")
	}
	return t.Format("2 Jan 15:04")
}
