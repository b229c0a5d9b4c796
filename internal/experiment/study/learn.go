package study

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Learnable returns a scenario's day without preselection, or says why nothing can be learned from it.
func Learnable(scenario scenarios.Scenario) (*model.Day, error) {
	scenario.Settings.Preselect.Percent = 0
	day, err := scenario.Day()
	if err != nil {
		return nil, err
	}
	if err := rules.CanLearnFrom(day, scenario.Settings.Preselect.LongTripKm); err != nil {
		return nil, fmt.Errorf("learning %w", err)
	}
	return day, solve.CheckMethod(scenario.Settings.Solver.Method, day)
}

// Learn solves a day without preselection, and counts what went to carriers. A search that was
// cut short teaches nothing, and gives ctx's error.
func Learn(ctx context.Context, scenario scenarios.Scenario, progress func(solve.Result)) (rules.Tally, error) {
	scenario.Settings.Preselect.Percent = 0
	result, err := scenario.Solve(ctx, nil, progress)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	var tally rules.Tally
	err = turns.Do(ctx, func(turn *turns.Turn) {
		tally = rules.TallyOf(turn, result.Schedule, scenario.Settings.Preselect.LongTripKm)
	})
	return tally, err
}

// Lesson is what past days teach: Table II, and a rule in each of Lee's two styles.
type Lesson struct {
	Format int                      `json:"format"`
	Days   int                      `json:"days"`
	Table  []ClassRow               `json:"table_ii"`
	Names  []string                 `json:"rules"`
	Rules  map[string]settings.Rule `json:"-"`
}

// NewLesson takes a tally for each day, and names the rules name-a and name-b.
func NewLesson(name string, days []rules.Tally) Lesson {
	whole, source := rules.Sum(days...), words.Count(len(days), "day")
	learned := map[string]settings.Rule{name + "-a": whole.RuleA(source), name + "-b": whole.RuleB(source)}
	return Lesson{format, len(days), TableII(days), rules.Names(learned), learned}
}

// CheckLessonFile says why a lesson cannot be written under a name.
func CheckLessonFile(name string) error {
	if !slices.Contains([]string{".csv", ".json", ".toml"}, strings.ToLower(filepath.Ext(name))) {
		return fmt.Errorf("%s: end the name in .csv or .json for the table, or .toml for the rules", name)
	}
	return nil
}

// File is the lesson in the form that a file's ending names. As TOML it is part of a config.toml.
func (l Lesson) File(name string) ([]byte, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".json":
		return handout.Marshal(l)
	case ".toml":
		return settings.Encode(map[string]map[string]settings.Rule{"rules": l.Rules})
	case ".csv":
		table := []byte("class,trip,orders,outsourced,percent\n")
		for _, row := range l.Table {
			for k, share := range []Share{row.All, row.Short, row.Long} {
				trip := []string{"all", "short", "long"}[k]
				table = fmt.Appendf(table, "%s,%s,%d,%d,%g\n", row.Class, trip, share.Orders, share.Outsourced, share.Percent)
			}
		}
		return table, nil
	}
	return nil, CheckLessonFile(name)
}
