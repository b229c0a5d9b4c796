package scenarios

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
	"github.com/drayplan/drayplan/solve"
)

// sourcesOf notes what the files that were read hold, and the settings beside them.
func sourcesOf(fsys files.FS, day string, read []string) []saved.Source {
	folder, _ := folderOf(fsys, day)
	var sources []saved.Source
	for _, name := range append(slices.Clip(read), filepath.Join(folder, settings.FileName)) {
		path, err := fsys.Abs(name)
		source := saved.Source{Path: path, Digest: saved.DigestFile(fsys, name)}
		if err == nil && source.Digest != "" && !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return sources
}

// changedSources lists the files that differ, came or went. One that was only moved has not changed.
func changedSources(before, now []saved.Source) []string {
	var changed []string
	for _, sides := range [][2][]saved.Source{{now, before}, {before, now}} {
		for _, source := range sides[0] {
			same := func(other saved.Source) bool { return other.Digest == source.Digest }
			if !slices.ContainsFunc(sides[1], same) && !slices.Contains(changed, source.Path) {
				changed = append(changed, source.Path)
			}
		}
	}
	return changed
}

// ChangedSources lists the day's files that differ now from when they were read.
func (s Scenario) ChangedSources() []string { return s.Sources().changed() }

// Reload reads the day's files again. It keeps the edits, the settings that were changed, and the
// promises to carriers, preselected orders among them. The new scenario's Plan is current, or where
// that is nil the old one's; Resettle fits it to the new day.
func (s Scenario) Reload(current *model.Plan, overrides ...Override) (Scenario, error) {
	return s.ReloadContext(context.Background(), current, overrides...)
}

// ReloadContext is Reload that gives up soon after ctx has ended, and then returns its cause.
func (s Scenario) ReloadContext(ctx context.Context, current *model.Plan, overrides ...Override) (Scenario, error) {
	if s.origin.path == "" {
		return s, errors.New("this day came from no file, so it cannot be reloaded")
	}
	next := s
	own := settings.Stated{Name: s.Name, Values: s.Settings, Keys: s.Settings.Changes(s.origin.base)}
	if err := next.load(ctx, s.origin.path, own, overrides); err != nil {
		return s, err
	}
	if err := next.keepLoaded(ctx, s.loaded); err != nil {
		return s, err
	}
	if current != nil {
		next.Plan = current
	}
	next.carryRecord(s)
	if len(changedSources(s.origin.sources, next.origin.sources)) > 0 {
		next.hold(s.Settings.Preselect, s.preselected(ctx))
		if ctx.Err() != nil {
			return s, context.Cause(ctx)
		}
	}
	if err := next.check(ctx); err != nil {
		return s, err
	}
	return next, nil
}

func (s Scenario) preselected(ctx context.Context) []string {
	if s.Settings.Preselect.Percent == 0 || s.Settings.Forecasts() {
		return nil
	}
	day, err := s.DayContext(ctx)
	if err != nil {
		return nil
	}
	var ids []string
	for i := range day.Orders {
		if day.Orders[i].Pin.Kind == model.Preselected {
			ids = append(ids, day.Orders[i].ID)
		}
	}
	return ids
}

func (s *Scenario) hold(under settings.Preselect, ids []string) {
	if len(ids) > 0 {
		s.edits.Held = &edits.Held{Rule: under.Rule, Percent: under.Percent, Orders: ids}
	}
}

// Resettle fits the scenario's Plan to a day that has changed, and disturbs it as little as it can.
// An order stays on its truck unless it no longer fits there or a pinned order needs the room; the
// search places the others. A plan that is held so may be dearer than Solve's, and has no bound.
// Where the scenario IsCalm, any order may change hands, if that saves more than the price of a change.
func (s Scenario) Resettle(ctx context.Context, progress func(solve.Result)) (solve.Result, error) {
	if s.pricesChanges() {
		return s.solveCalmly(ctx, progress)
	}
	if s.Plan == nil {
		return s.Solve(ctx, nil, progress)
	}
	day, err := s.DayContext(ctx)
	if err != nil {
		return solve.Result{}, err
	}
	kept := salvage(ctx, day, *s.Plan)
	held, start := day.Clone(), kept.plan
	for order, truck := range kept.TruckOf {
		if truck != model.NoTruck {
			held.Orders[order].Pin = model.Pin{Kind: model.PinTruck, Truck: day.Trucks[truck].ID}
		}
	}
	// A pin that found no room must not compete with the ones that only hold the plan.
	for _, order := range kept.UnmetPins {
		held.Orders[order].Pin = model.Pin{Kind: model.PinCarrier}
	}
	s.Settings.Solver.GapPercent = 0
	options := s.Options()
	options.Method, options.Start = solve.Auto, &start
	onTrueDay := func(r solve.Result) solve.Result {
		return solve.Result{Plan: r.Plan, Schedule: model.Check(day, r.Plan), Elapsed: r.Elapsed, Unsearched: r.Unsearched}
	}
	result, err := s.env.Solve(ctx, held, options, func(r solve.Result) {
		if progress != nil {
			progress(onTrueDay(r))
		}
	})
	if err != nil {
		return solve.Result{}, err
	}
	return onTrueDay(result), nil
}
