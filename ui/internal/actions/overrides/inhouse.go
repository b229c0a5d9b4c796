package overrides

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// inHouse is the page that tries an order in-house. It shows the order's own effect at once, and apart from
// that what further search finds, with the order and without. Nothing changes unless the user takes one of them.
type inHouse struct {
	session *session.Session
	page    *dialog.Page
	id      string
	before  solve.Result
	// own, with and without are nil until they are known.
	own, with *scenarios.Trial
	without   *solve.Result
	searching bool
	stop      func()
}

func keepInHouse(s *session.Session, id string) {
	s.Search.Hold()
	enough, stop := context.WithCancel(context.Background())
	page := dialog.Paragraphs("Keep "+id+" in-house", "Looking for its place…")
	scenario, trial := s.Scenario, &inHouse{session: s, page: page, id: id, before: s.Result, searching: true, stop: stop}
	s.ShowWhile(page, func(ctx context.Context, post func(func())) error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		context.AfterFunc(enough, cancel)
		learn := func(news func()) { post(func() { news(); trial.write() }) }
		defer learn(func() { trial.searching = false })
		return trial.search(ctx, scenario, learn)
	})
}

// search runs in the background, and changes the page only through learn.
func (t *inHouse) search(ctx context.Context, scenario scenarios.Scenario, learn func(func())) error {
	own, err := scenario.PlaceInHouse(ctx, t.before, t.id)
	if err != nil {
		return err
	}
	learn(func() { t.own = &own })
	with, err := scenario.KeepInHouse(ctx, t.before, t.id, nil)
	if err != nil {
		return err
	}
	learn(func() { t.with = &with })
	if !with.Kept || !saves(with.Result, t.before) || ctx.Err() != nil {
		return nil //nolint:nilerr // the user has stopped the search
	}
	// A plan that beats the one in hand may owe nothing to this order.
	without, err := scenario.WithPlan(with.Result.Plan).Replan(ctx, nil)
	if err == nil && saves(without, with.Result) {
		learn(func() { t.without = &without })
	}
	return err
}

func saves(plan, other solve.Result) bool {
	return words.Round(other.Schedule.Cost()-plan.Schedule.Cost(), 2) > 0
}

// searchGained reports whether the further search has a plan with the order that is worth offering.
func (t *inHouse) searchGained() bool {
	if t.with == nil || !t.with.Kept {
		return false
	}
	return !t.own.Kept || t.session.Scenario.Objective().CompareSchedules(t.with.Result.Schedule, t.own.Result.Schedule) < 0
}

func (t *inHouse) write() {
	if t.own == nil {
		return
	}
	t.page.Keys, t.page.Actions = nil, nil
	if t.searching {
		t.page.Keys = []keys.Binding{keys.Bind("s", "stop searching", t.stop).Hinted("stop")}
	}
	said := slices.Concat(t.ownEffect(), []string{""}, t.further())
	if t.searchGained() {
		said = slices.Concat(said, []string{"", "What f would move:"}, text.Moves(t.with.Moves))
	}
	t.page.Write(said...)
}

func (t *inHouse) ownEffect() []string {
	if !t.own.Kept {
		return []string{"No single change makes room for " + words.Plain(t.id) + "."}
	}
	t.offer("enter", "take this change alone", *t.own)
	return append([]string{t.own.Summary}, text.Moves(t.own.Moves)...)
}

func (t *inHouse) further() []string {
	var said []string
	switch {
	case t.with == nil:
	case t.searchGained():
		t.offer("f", "take it with the further search", *t.with)
		said = append(said, "Further search, with it in-house: "+t.against(t.with.Result)+" f takes that plan.")
		if method := t.session.Scenario.Settings.Solver.Method; session.Differ(method, t.with.Result, method, t.before).WithinGap {
			said = append(said, sweep.GapNote)
		}
	case t.with.Kept:
		said = append(said, "Further search found nothing better with it in-house.")
	default:
		said = append(said, t.with.Summary)
	}
	if t.without != nil {
		found, s := *t.without, t.session
		t.page.Actions = append(t.page.Actions, keys.Bind("o", "take the further search only", func() {
			s.History.Adopt("search further: "+text.Signed(t.difference(found), 2), s.Scenario.WithPlan(found.Plan), found)
		}).Hinted("search only"))
		said = append(said, "Further search, without pinning it: "+t.against(found)+" o takes that plan.")
	}
	if t.searching {
		said = append(said, "Searching further…")
	}
	return said
}

func (t *inHouse) offer(key, help string, trial scenarios.Trial) {
	hint := "take it"
	if key != "enter" {
		hint = "with search"
	}
	t.page.Actions = append(t.page.Actions, keys.Bind(key, help, func() {
		t.session.History.Adopt("keep "+t.id+" in-house: "+text.Signed(trial.Difference, 2), trial.Scenario, trial.Result)
	}).Hinted(hint))
}

func (t *inHouse) difference(plan solve.Result) model.Money {
	return plan.Schedule.Cost() - t.before.Schedule.Cost()
}

// against compares a plan with the one on screen.
func (t *inHouse) against(plan solve.Result) string {
	moves := len(scenarios.Moves(t.before.Schedule, plan.Schedule))
	return fmt.Sprintf("%s in all, with %s changing hands.", text.Signed(t.difference(plan), 2), words.Count(moves, "order"))
}
