package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/preselect/rules"
)

const designFile = "study.json"

// Folder holds a study's design and results.
type Folder batch.Folder

// tested is a test day's costs. Those without preselection come first in each line.
type tested struct {
	// Lines has one for each of the design's rules.
	Lines [][]outcome `json:"lines"`
}

type outcome struct {
	Cost   float64 `json:"cost"`
	Served int     `json:"served"`
	// Bound is zero where none was proved.
	Bound float64 `json:"bound"`
}

func learnFile(day int) string { return fmt.Sprintf("learn-%04d.json", day+1) }

// Design reads the design of the study in the folder.
func (f Folder) Design() (Design, error) {
	path := filepath.Join(f.Path, designFile)
	data, err := batch.Folder(f).Read(designFile)
	if err != nil {
		return Design{}, err
	}
	var design Design
	err = json.Unmarshal(data, &design)
	outside := func(day DayEntry) bool { return day.Set < 1 || day.Set > design.Sets }
	switch {
	case design.Format > format:
		return design, fmt.Errorf("%s: is from a newer drayplan; upgrade, or choose another folder", path)
	case err != nil || design.Format != format || design.Sets < 1 || design.Sets > len(design.Test) || len(design.Rules) == 0 ||
		slices.ContainsFunc(slices.Concat(design.Learn, design.Test), outside):
		return design, fmt.Errorf("%s: is damaged or is not a study's; choose another folder", path)
	}
	return design, nil
}

// Check says why the folder cannot hold a study: it holds another.
func (f Folder) Check(design Design) error {
	held, err := f.Design()
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err == nil && held.ID() != design.ID():
		return fmt.Errorf("%s holds a study with %s; repeat that study's flags, or choose another folder", f.Path, held.differenceFrom(design))
	}
	return err
}

func (d Design) differenceFrom(other Design) string {
	switch {
	case d.Seed != other.Seed:
		return fmt.Sprint("seed ", d.Seed)
	case d.Iterations != other.Iterations || d.Seconds != other.Seconds:
		return "searches of " + d.Limit()
	case d.Sets != other.Sets || len(d.Test) != len(other.Test):
		return fmt.Sprintf("%d test days in %d sets", len(d.Test), d.Sets)
	case !slices.Equal(d.Learn, other.Learn) || !slices.Equal(d.Test, other.Test):
		return "other days, or days that have changed since"
	}
	return "other levels, rules or method"
}

// Limit is how long each search runs, in words.
func (d Design) Limit() string {
	if d.Iterations > 0 {
		return fmt.Sprint(d.Iterations, " iterations")
	}
	return fmt.Sprint(d.Seconds, " s")
}

// results is a folder's results for one design.
type results struct{ batch.Shelf[tested] }

func (f Folder) of(design Design) results {
	whole := func(t tested) bool {
		isShort := func(line []outcome) bool { return len(line) != 1+len(design.Levels) }
		return len(t.Lines) == len(design.Rules) && !slices.ContainsFunc(t.Lines, isShort)
	}
	ledger := batch.Ledger{Folder: batch.Folder(f), ID: design.ID()}
	return results{batch.Shelf[tested]{Ledger: ledger, Days: len(design.Test), Prefix: "test", Whole: whole}}
}

func (r results) learned(day int) (rules.Tally, bool) {
	return batch.Load[rules.Tally](r.Ledger, learnFile(day))
}
