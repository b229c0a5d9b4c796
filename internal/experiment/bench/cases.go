// Package bench solves days and public instances, and sets the results beside the best known.
package bench

import (
	"bytes"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
)

// Case is one row of a benchmark.
type Case struct {
	Name string `json:"name"`
	Path string `json:"path"`
	// Variant is how a table's row differs from the day at Path.
	Variant Variant `json:"variant,omitzero"`
	Known   Known   `json:"known,omitzero"`
}

// Known is what others have achieved on a case. Zero means not known.
type Known struct {
	// Cost is the best known cost; with Trucks, the distance driven by that fewest number of trucks.
	Cost   float64 `json:"cost,omitzero"`
	Trucks int     `json:"trucks,omitzero"`
	// Optimal says that Cost is the optimum, to the cent.
	Optimal bool `json:"optimal,omitzero"`
	// Served is the number of orders that Lau's method served.
	Served int `json:"served,omitzero"`
}

// Find lists the cases in each path: a day, an instance, a table of cases, or a folder of days and instances.
func Find(fsys files.FS, paths []string) ([]Case, error) {
	var all []Case
	for _, path := range paths {
		info, err := fsys.Stat(path)
		if err != nil {
			return nil, err
		}
		days := []string{path}
		if info.IsDir() {
			if days, err = daysIn(fsys, path, 0); err != nil {
				return nil, err
			}
		} else if cases, isTable, err := readCases(fsys, path); err != nil {
			return nil, err
		} else if isTable {
			all = append(all, cases...)
			continue
		}
		if len(days) == 0 {
			return nil, fmt.Errorf("%s holds no days and no Solomon or VRPLIB files", path)
		}
		for _, day := range days {
			c := Case{Name: nameOf(fsys, day), Path: day}
			if c.Known, err = knownFor(fsys, c); err != nil {
				return nil, err
			}
			all = append(all, c)
		}
	}
	return all, nil
}

// daysIn is the folder itself where it is a day, and otherwise the days within it, however deep.
func daysIn(fsys files.FS, folder string, depth int) ([]string, error) {
	const deepest = 8 // also ends a loop of links
	entries, err := fsys.ReadDir(folder)
	if err != nil || depth > deepest {
		return nil, err
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return !e.IsDir() && strings.EqualFold(stem(e.Name()), "orders") }) {
		return []string{folder}, nil
	}
	var days []string
	hasTables := false
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		info, err := fsys.Stat(path)
		switch ending := strings.ToLower(filepath.Ext(name)); {
		case err != nil || strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"):
		case info.IsDir():
			inner, err := daysIn(fsys, path, depth+1)
			if err != nil {
				return nil, err
			}
			days = append(days, inner...)
		case ending == ".csv" || ending == ".tsv":
			hasTables = true
		case ending == ".vrp", ending == ".xlsx", ending == ".txt" && isInstance(fsys, path),
			ending == ".toml" && name != settings.FileName && filepath.Base(folder) != "rules":
			days = append(days, path)
		}
	}
	if len(days) == 0 && hasTables {
		return []string{folder}, nil
	}
	return days, nil
}

// isInstance tells a Solomon or VRPLIB file from a README.txt.
func isInstance(fsys files.FS, path string) bool {
	text, _ := settings.ReadText(fsys, path)
	text = bytes.ToUpper(text)
	return bytes.Contains(text, []byte("XCOORD")) || bytes.Contains(text, []byte("EDGE_WEIGHT_TYPE"))
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func nameOf(fsys files.FS, path string) string {
	if full, err := fsys.Abs(path); err == nil {
		path = full
	}
	if info, err := fsys.Stat(path); err == nil && info.IsDir() {
		return filepath.Base(path)
	}
	return stem(filepath.Base(path))
}
