package input

import (
	"bytes"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// IsNamedAsTable reports whether a file's name alone makes it one of a day's tables.
func IsNamedAsTable(path string) bool { return IsDayFile(path) && namedForAny(stem(path)) }

// The places of a template's two copies of its day.
const (
	templateBook   = "day.xlsx"
	templateTables = "csv"
)

// checkOtherDays sees to it that a folder's orders are not planned in silence while the user is at work on another day in it.
func (f *finder) checkOtherDays(folder, orders string) {
	tables := filepath.Join(folder, templateTables)
	remedy := func(other string) string { return "name the day to plan: " + other + " or " + orders }
	if filepath.Base(orders) == templateBook && f.holdsDay(tables) {
		switch bookEdited, tablesEdited := f.editedInTemplate(folder); {
		case tablesEdited && !bookEdited:
			f.fail(spot{file: folder}, "the folder holds two days: "+templateBook+" is still the example, and the tables in "+
				templateTables+" were edited", remedy(tables))
		case tablesEdited:
			f.warn(spot{file: folder}, templateBook+" was planned, and not the tables in "+templateTables, remedy(tables))
		}
		return
	}
	if other := f.newerDay(folder, orders); other != "" {
		f.warn(spot{file: folder}, filepath.Base(orders)+" was planned, though "+text.Quote(filepath.Base(other))+
			" holds a day too, and was changed later", remedy(other))
	}
}

func (f *finder) holdsDay(folder string) bool {
	inner, _ := f.newFinder(folder) // what cannot be listed holds nothing
	return len(inner.filesNamed(ordersRole)) > 0
}

// editedInTemplate says which of its two days differ from what Template writes.
func (f *finder) editedInTemplate(folder string) (book, tables bool) {
	template, _ := Template() // without one, nothing is known to be edited
	for _, file := range template {
		if f.holdsExactly(filepath.Join(folder, file.Name), file.Data) {
			continue
		}
		book, tables = book || file.Name == templateBook, tables || file.Name != templateBook
	}
	return book, tables
}

func (f *finder) holdsExactly(path string, data []byte) bool {
	if info, err := f.fsys.Stat(path); err != nil || info.Size() != int64(len(data)) {
		return false
	}
	file, err := f.fsys.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	held, err := io.ReadAll(file)
	return err == nil && bytes.Equal(held, data)
}

// newerDay is a subfolder or a workbook with orders of its own that was changed after the given ones, or empty.
// Older ones are an archive. It looks only as far as that stays cheap.
func (f *finder) newerDay(folder, orders string) string {
	const mostEntries, mostBookBytes = 60, 1 << 20
	// Files that are copied together get their dates one after another.
	const copying = 5 * time.Second
	planned, err := f.fsys.Stat(orders)
	if err != nil {
		return ""
	}
	isNewer := func(path string) bool {
		info, err := f.fsys.Stat(path)
		return err == nil && info.ModTime().After(planned.ModTime().Add(copying))
	}
	entries, _ := f.fsys.ReadDir(folder) // it was listed a moment ago
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") })
	for _, entry := range entries[:min(len(entries), mostEntries)] {
		path := filepath.Join(folder, entry.Name())
		if entry.IsDir() {
			inner, _ := f.newFinder(path)
			if len(inner.filesNamed(ordersRole)) > 0 && slices.ContainsFunc(inner.paths, isNewer) {
				return path
			}
			continue
		}
		info, err := entry.Info()
		isSmallBook := err == nil && IsDayFile(path) && strings.HasPrefix(ending(path), ".xls") && info.Size() <= mostBookBytes
		if isSmallBook && isNewer(path) && slices.ContainsFunc(f.open(path).sources(), f.isOrdersSheet) {
			return path
		}
	}
	return ""
}

func (f *finder) isOrdersSheet(s *source) bool {
	return ordersRole.fit(s.name()) != unfit && !f.isHandOut(s)
}
