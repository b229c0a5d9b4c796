package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
)

const plainCSV = "this table needs its column names in the first row, and commas between the cells of every row"

// table is a CSV file of benchmark figures. It keeps the first mistake that reading its cells meets.
type table struct {
	path   string
	header []string
	rows   [][]string
	err    error
}

func readTable(fsys files.FS, path string) (*table, error) {
	text, err := settings.ReadText(fsys, path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(bytes.TrimRight(text, " \t\r\n")))
	t := &table{path: path}
	if t.header, t.err = reader.Read(); t.err == nil {
		t.rows, t.err = reader.ReadAll()
	}
	if t.err != nil {
		t.err = fmt.Errorf("%s: %w; %s", path, t.err, plainCSV)
	}
	for i, name := range t.header {
		t.header[i] = strings.ToLower(strings.TrimSpace(name))
	}
	return t, nil
}

func (t *table) has(column string) bool { return slices.Contains(t.header, column) }

func (t *table) fail(format string, values ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("%s: %s", t.path, fmt.Sprintf(format, values...))
	}
}

func (t *table) text(row int, column string) string {
	at := slices.Index(t.header, column)
	if at < 0 {
		t.fail("there is no column %s; %s", column, plainCSV)
		return ""
	}
	return strings.TrimSpace(t.rows[row][at])
}

func (t *table) number(row int, column string) float64 {
	value, err := strconv.ParseFloat(t.text(row, column), 64)
	if err != nil || !(value >= 0 && value < 1e15) {
		t.fail("row %d, column %s: %q is not a number of 0 or more", row+2, column, t.text(row, column))
		return 0
	}
	return value
}

func (t *table) count(row int, column string) int {
	value := t.number(row, column)
	if value != math.Trunc(value) || value < 1 || value > 1e6 {
		t.fail("row %d, column %s: %q is not a whole number from 1 to 1000000", row+2, column, t.text(row, column))
	}
	return int(value)
}

// readCases reads Lau's table of limited fleets or Wu's table of problems, whose days lie beside it.
func readCases(fsys files.FS, path string) (cases []Case, isTable bool, err error) {
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		return nil, false, nil
	}
	t, err := readTable(fsys, path)
	if err != nil || !t.has("served_lau") && !t.has("true_optimum") {
		return nil, false, err
	}
	days, err := daysIn(fsys, filepath.Dir(path), 0)
	if err != nil {
		return nil, true, err
	}
	if len(t.rows) == 0 {
		t.fail("it has no rows")
	}
	for row := range t.rows {
		if t.has("served_lau") {
			cases = append(cases, t.limitedFleet(row, days))
		} else {
			cases = append(cases, t.problem(row, days))
		}
	}
	return cases, true, t.err
}

func (t *table) limitedFleet(row int, days []string) Case {
	name, trucks := t.text(row, "instance"), t.count(row, "trucks")
	at := slices.IndexFunc(days, func(day string) bool { return strings.EqualFold(stem(filepath.Base(day)), name) })
	if at < 0 {
		t.fail("row %d: there is no instance %s beside this file", row+2, name)
		return Case{}
	}
	return Case{fmt.Sprintf("%s/%d", name, trucks), days[at], Variant{Trucks: trucks}, Known{Served: t.count(row, "served_lau")}}
}

func (t *table) problem(row int, days []string) Case {
	if len(days) != 1 {
		t.fail("its problems are variants of one day, but %d lie beside it", len(days))
		return Case{}
	}
	return Case{t.text(row, "problem"), days[0],
		Variant{t.count(row, "trucks"), t.count(row, "customers"), new(t.number(row, "capacity")), new(t.number(row, "fixed_cost"))},
		Known{Cost: t.number(row, "true_optimum"), Optimal: true}}
}

// knownFor looks beside a case for its .sol file, then for its row of best-known.csv.
func knownFor(fsys files.FS, c Case) (Known, error) {
	folder := filepath.Join(c.Path, "..")
	known, err := solutionFor(fsys, c.Path, filepath.Join(folder, c.Name+".sol"))
	if !errors.Is(err, fs.ErrNotExist) {
		return known, err
	}
	t, err := readTable(fsys, filepath.Join(folder, "best-known.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		return Known{}, nil
	} else if err != nil {
		return Known{}, err
	}
	for row := range t.rows {
		switch {
		case !strings.EqualFold(t.text(row, "instance"), c.Name):
		case t.has("cost"):
			known.Cost = t.number(row, "cost")
		default:
			known = Known{Cost: t.number(row, "distance"), Trucks: t.count(row, "trucks")}
		}
	}
	return known, t.err
}

var solutionCost = regexp.MustCompile(`(?im)^\s*cost\s*:?\s*(\d+(\.\d+)?)\s*$`)

// solutionFor reads a VRPLIB solution's cost, in the instance's own units.
func solutionFor(fsys files.FS, instance, path string) (Known, error) {
	text, err := settings.ReadText(fsys, path)
	if err != nil {
		return Known{}, err
	}
	match := solutionCost.FindSubmatch(text)
	if match == nil {
		return Known{}, fmt.Errorf("%s: there is no line such as Cost: 12345", path)
	}
	cost, err := strconv.ParseFloat(string(match[1]), 64)
	problem, _ := settings.ReadText(fsys, instance)
	return Known{Cost: inInstanceUnits(cost, len(match[2]) == 0, problem)}, err
}

var (
	perVehicle      = regexp.MustCompile(`(?m)^\s*(VEHICLES_\w+|CAPACITY)_SECTION`)
	realCoordinates = regexp.MustCompile(`NODE_COORD_SECTION[^A-Z]*\.\d*[1-9]`)
)

// inInstanceUnits undoes the scaling by which published solutions keep to whole numbers.
func inInstanceUnits(cost float64, isWhole bool, instance []byte) float64 {
	has := func(phrase string) bool { return bytes.Contains(instance, []byte(phrase)) }
	switch hasWindows := has("TIME_WINDOW_SECTION"); {
	case !isWhole && has("VEHICLES_UNIT_DISTANCE_COST") && has("PyVRP"):
		return cost * 100 // these instances state costs in hundredths, and such solutions do not
	case isWhole && (perVehicle.Match(instance) || hasWindows && realCoordinates.Match(instance)):
		return cost / 1000
	case isWhole && hasWindows:
		return cost / 10
	}
	return cost
}
