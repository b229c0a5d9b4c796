// Package filing is the workbench's dealings with files: opening, reloading, saving and handing out.
package filing

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/actions/picker"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const openTask = "open"

// Actions opens, reloads, saves and hands out. It holds what the user has yet to hear about their files.
type Actions struct {
	session *session.Session
	places  []string
	kept    func() []scenarios.Comparison
	// offered is unsaved work from an earlier run, newest first.
	offered []scenarios.Work
	// flags are the overrides with which the workbench was started.
	flags []scenarios.Override
	watch watch
	// unread says that the day's warnings have not been looked at.
	unread bool
	// openedAt and reloadedAt are the session's revisions at those moments.
	openedAt, reloadedAt int
	// retry opens again the day that could not be opened, or is nil.
	retry  func()
	sheets sheetDesk
}

// New returns the actions, whose file picker also offers the given places, and whose hand-outs compare
// the plan with those that kept returns.
func New(s *session.Session, places []string, kept func() []scenarios.Comparison) *Actions {
	return &Actions{session: s, places: places, kept: kept}
}

// Begin opens the first day, unless the caller has, and looks for work to offer back.
func (a *Actions) Begin(path string, overrides []scenarios.Override, opened *scenarios.Scenario) {
	env := a.session.Env
	a.flags = overrides
	a.session.Queue(func(_ context.Context, post func(func())) error {
		offered := scenarios.Recoverable(env)
		own, err := env.Settings()
		post(func() {
			a.offered = offered
			if err == nil && !a.session.HasPlan() {
				a.session.Preferences = own.Workbench
			}
		})
		return nil // opening the day reports faulty settings
	})
	if opened == nil {
		a.open(path, overrides...)
		return
	}
	day, err := session.Load(context.Background(), *opened)
	a.session.Fail(err)
	if err == nil {
		a.install(day)
	}
}

// limitSearch carries the flags that say how long to search over to a day that is opened later. The others were about the first day.
func (a *Actions) limitSearch(to *scenarios.Settings) {
	flagged := *to
	for _, override := range a.flags {
		override(&flagged)
	}
	flagged.Solver.Method, flagged.Solver.Objective = to.Solver.Method, to.Solver.Objective
	to.Solver = flagged.Solver
}

// open leaves the day on screen as it is until the next one has been read.
func (a *Actions) open(path string, overrides ...scenarios.Override) {
	env := a.session.Env
	again := func(more ...scenarios.Override) { a.open(path, slices.Concat(overrides, more)...) }
	a.session.Start(openTask, func(ctx context.Context, post func(func())) error {
		var day session.Loaded
		scenario, err := scenarios.OpenContext(ctx, env, path, overrides...)
		if err == nil {
			day, err = session.Load(ctx, scenario)
		}
		post(func() {
			if err == nil {
				a.install(day)
				return
			}
			a.retry = func() { again() }
			a.refuse(filepath.Base(cmp.Or(path, "The sample"))+" cannot be opened", err, again)
		})
		return nil
	})
}

func (a *Actions) install(day session.Loaded) {
	s := a.session
	if !s.Message.Bad {
		s.Message = session.Message{}
	}
	if s.HasPlan() && s.Disk.Unsaved() {
		s.Say("Your unsaved work on %s is kept: H lists it.", s.Scenario.Name)
	}
	s.Open(day)
	a.openedAt = s.Revision
	a.unread, a.retry = len(day.Scenario.Warnings) > 0, nil
	if day.Scenario.FilesChanged() {
		a.showNewsSinceSaving(day.Scenario)
	}
	for _, lesson := range scenarios.Lessons() {
		if lesson.Path == day.Scenario.Path() {
			s.Lesson = &lesson
			a.notes()
		}
	}
}

func (a *Actions) pick() {
	current := cmp.Or(a.session.File, a.session.Scenario.Path())
	a.session.Show(picker.New(a.session, current, a.places, func(path string) {
		a.session.Say("Opening %s…", filepath.Base(path))
		a.open(path, a.limitSearch)
	}))
}

// Sync keeps watch on the files of the day on screen.
func (a *Actions) Sync() { a.watch.follow(a.session) }

// CheckSources reads the day's files to see whether they have changed, which finds a change that left their dates as they were.
func (a *Actions) CheckSources() {
	scenario := a.session.Scenario
	if a.session.HasPlan() {
		a.session.Start("sources", func(_ context.Context, post func(func())) error {
			if changed := scenario.ChangedSources(); len(changed) > 0 {
				post(func() {
					if scenario.Sources().Equal(a.watch.sources) {
						a.watch.changed = changed
					}
				})
			}
			return nil
		})
	}
}

// Waiting is what the screen says while no day is open.
func (a *Actions) Waiting() string {
	if a.session.Running(openTask) {
		return "Reading the day…"
	}
	return "No day is open. Press o to open one, or H for the sample, lessons and recent work."
}

// Notice is the most pressing thing that the user has not dealt with, or empty.
// It keeps to width columns where it can. What can wait gives way once the user changes something.
func (a *Actions) Notice(width int) string {
	s := a.session
	untouched := s.Revision == a.openedAt || !s.HasPlan()
	switch notices := s.Insights.Notices(); {
	case s.Search.Failure != nil:
		return text.Sentence(words.Plain(s.Search.Failure.Error())) + " The plan shown is the one from before; u undoes the change."
	case len(a.watch.changed) > 0:
		return a.watch.offer(width)
	case len(notices) == 1 && text.Width(notices[0]) <= width:
		return words.Plain(notices[0])
	case len(notices) > 0:
		return teaser(notices[0], width)
	case len(s.Promises.NewlyOutsourced) > 0:
		const form = "No carrier has %s yet: call one, and press P."
		ids := s.Promises.NewlyOutsourced
		return text.FirstFit(width, fmt.Sprintf(form, words.Plain(words.List(ids, 4))), fmt.Sprintf(form, words.Count(len(ids), "order")))
	case len(s.Promises.ToTell) > 0:
		return text.FirstFit(width, s.Promises.Reminder()+" "+s.Promises.ToTell[0].String()+".", s.Promises.Reminder())
	case len(a.offered) > 0 && untouched:
		work := "Unsaved work on " + text.Cut(a.offered[0].Name, 20) + " from " + when(a.offered[0].When)
		return text.FirstFit(width, work+": R brings it back, H lists all.", work+": R brings it back.", "Unsaved work: R brings it back.")
	case a.unread && len(s.Scenario.Warnings) > 0 && (untouched || s.Revision == a.reloadedAt):
		return teaser(words.Count(len(s.Scenario.Warnings), "warning")+": "+s.Scenario.Warnings[0].Message+".", width)
	}
	return ""
}

// teaser is the start of something that the notes hold in full.
func teaser(sentence string, width int) string {
	const more = " Press ! for more."
	return text.Cut(words.Plain(sentence), width-len(more)) + more
}

// Bindings are the keys that deal with files.
func (a *Actions) Bindings() []keys.Binding {
	const noDay = "No day is open."
	s := a.session
	reload := keys.Bind("r", "reload the day's files, keeping pins and plan", func() { a.reload() }).Unless(!s.HasPlan(), noDay)
	if !s.HasPlan() && a.retry != nil {
		reload = keys.Bind("r", "try the day again", a.retry).Hinted("try again")
	}
	return []keys.Binding{
		keys.Bind("H", "start screen: lessons, recent and unsaved work", a.startScreen).Hinted("start"),
		keys.Bind("o", "open a day or saved work", a.pick).Hinted("open"),
		keys.Bind("e", "export a report, a workbook, drivers' sheets or carriers' lists", a.handOut).Hinted("export").
			Unless(!s.HasPlan(), noDay).Unless(!s.Fresh, session.NoPlan),
		keys.Bind("S ctrl+s", "save settings, edits and plan", a.save).Hinted("save").
			Unless(!s.HasPlan(), noDay).Unless(!s.Fresh, session.NoPlan),
		reload,
		keys.Bind("R", "bring back the latest unsaved work", func() { a.recover(a.offered[0]) }).
			Unless(len(a.offered) == 0, "No unsaved work is waiting from an earlier run."),
		keys.Bind("!", "read warnings, unmet pins and the lesson", a.notes).Unless(!s.HasPlan(), noDay),
	}
}
