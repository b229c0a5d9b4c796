package source

import (
	"bytes"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/template"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// IsNamedAsTable reports whether a file's name alone makes it one of a day's tables.
func IsNamedAsTable(path string) bool { return IsDayFile(path) && namedForAny(Stem(path)) }

// checkOtherDays warns or refuses where the folder holds a second day, which may be the one that the user is editing.
func (f *finder) checkOtherDays(folder, orders string) {
	tables := filepath.Join(folder, template.TablesFolder)
	remedy := func(other string) string { return "name the day to plan: " + other + " or " + orders }
	if filepath.Base(orders) == template.Book && f.holdsDay(tables) {
		switch bookEdited, tablesEdited := f.editedInTemplate(folder); {
		case tablesEdited && !bookEdited:
			f.log.Fail(report.Spot{File: folder}, "the folder holds two days: "+template.Book+" is still the example, and the tables in "+
				template.TablesFolder+" were edited", remedy(tables))
		case tablesEdited:
			f.log.Warn(report.Spot{File: folder}, template.Book+" was planned, and not the tables in "+template.TablesFolder,
				remedy(tables))
		}
		return
	}
	if other := f.newerDay(folder, orders); other != "" {
		f.log.Warn(report.Spot{File: folder}, filepath.Base(orders)+" was planned, though "+text.Quote(filepath.Base(other))+
			" holds a day too, and was changed later", remedy(other))
	}
}

func (f *finder) holdsDay(folder string) bool {
	inner, _ := f.files.newFinder(folder) // what cannot be listed holds nothing
	return len(inner.filesNamed(ordersRole)) > 0
}

// editedInTemplate says which of its two days differ from what template.Files gives.
func (f *finder) editedInTemplate(folder string) (book, tables bool) {
	files, _ := template.Files() // without one, nothing is known to be edited
	for _, file := range files {
		if f.holdsExactly(filepath.Join(folder, file.Name), file.Data) {
			continue
		}
		book, tables = book || file.Name == template.Book, tables || file.Name != template.Book
	}
	return book, tables
}

func (f *finder) holdsExactly(path string, data []byte) bool {
	if info, err := f.files.fsys.Stat(path); err != nil || info.Size() != int64(len(data)) {
		return false
	}
	file, err := f.files.fsys.Open(path)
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
	planned, err := f.files.fsys.Stat(orders)
	if err != nil {
		return ""
	}
	isNewer := func(path string) bool {
		info, err := f.files.fsys.Stat(path)
		return err == nil && info.ModTime().After(planned.ModTime().Add(copying))
	}
	entries, _ := f.files.fsys.ReadDir(folder) // it was listed a moment ago
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") })
	for _, entry := range entries[:min(len(entries), mostEntries)] {
		path := filepath.Join(folder, entry.Name())
		if entry.IsDir() {
			inner, _ := f.files.newFinder(path)
			if len(inner.filesNamed(ordersRole)) > 0 && slices.ContainsFunc(inner.paths, isNewer) {
				return path
			}
			continue
		}
		info, err := entry.Info()
		isSmallBook := err == nil && IsDayFile(path) && strings.HasPrefix(ending(path), ".xls") && info.Size() <= mostBookBytes
		if isSmallBook && isNewer(path) && slices.ContainsFunc(f.files.Open(path).sources(), f.isOrdersSheet) {
			return path
		}
	}
	return ""
}

func (f *finder) isOrdersSheet(s *Table) bool {
	return ordersRole.fit(s.Name()) != unfit && !f.isHandOut(s)
}
