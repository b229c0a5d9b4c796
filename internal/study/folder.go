package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/rules"
	"github.com/drayplan/drayplan/internal/sweep"
)

const designFile = "study.json"

// Folder holds a study's design and results. Each file is written whole, and whoever writes it
// writes the same, so any number of processes may share the folder without locks.
type Folder struct {
	FS   files.FS
	Path string
}

// stamped is a result, with the study that it belongs to.
type stamped[T any] struct {
	Format int    `json:"format"`
	Study  string `json:"study"`
	Result T      `json:"result"`
}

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

func learnFile(day int) string   { return fmt.Sprintf("learn-%04d.json", day+1) }
func testFile(day int) string    { return fmt.Sprintf("test-%04d.json", day+1) }
func partialFile(day int) string { return fmt.Sprintf("partial-%04d.json", day+1) }

// Design reads the design of the study in the folder.
func (f Folder) Design() (Design, error) {
	path := filepath.Join(f.Path, designFile)
	data, err := fs.ReadFile(f.FS, path)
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

func write[T any](f Folder, name string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return f.FS.WriteFile(filepath.Join(f.Path, name), append(data, '\n'))
}

// results is a folder's results for one design.
type results struct {
	Folder
	design Design
	id     string
}

func (f Folder) of(design Design) results { return results{f, design, design.ID()} }

func save[T any](r results, name string, result T) error {
	return write(r.Folder, name, stamped[T]{format, r.id, result})
}

// load counts a result that is damaged, or another study's, as missing: it is worked out again.
func load[T any](r results, name string) (result T, found bool) {
	var file stamped[T]
	data, err := fs.ReadFile(r.FS, filepath.Join(r.Path, name))
	if err != nil || json.Unmarshal(data, &file) != nil || file.Format != format || file.Study != r.id {
		return result, false
	}
	return file.Result, true
}

func (r results) learned(day int) (rules.Tally, bool) { return load[rules.Tally](r, learnFile(day)) }

func (r results) tested(day int) (tested, bool) {
	t, found := load[tested](r, testFile(day))
	return t, found && len(t.Lines) == len(r.design.Rules) &&
		!slices.ContainsFunc(t.Lines, func(line []outcome) bool { return len(line) != 1+len(r.design.Levels) })
}

// partial keeps each search of a test day until the whole day is done.
type partial struct {
	results
	name     string
	searches map[int]sweep.Solved
}

func (r results) partial(day int) *partial {
	searches, _ := load[map[int]sweep.Solved](r, partialFile(day))
	if searches == nil {
		searches = map[int]sweep.Solved{}
	}
	return &partial{r, partialFile(day), searches}
}

// Load implements sweep.Store.
func (p *partial) Load(search int) (sweep.Solved, bool) {
	solved, found := p.searches[search]
	return solved, found
}

// Save implements sweep.Store.
func (p *partial) Save(search int, solved sweep.Solved) error {
	p.searches[search] = solved
	return save(p.results, p.name, p.searches)
}
