package input_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
)

func TestAnotherDayInTheFolderIsNotPassedOverInSilence(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	template, err := input.Template()
	check(err)
	with, err := settings.BuiltIn(testday.Defaults(t))
	check(err)
	book, err := excelize.OpenReader(bytes.NewReader(template[0].Data))
	check(err)
	check(book.SetCellStr("orders", "A3", "MINE"))
	edited, err := book.WriteToBuffer()
	check(err)

	for name, c := range map[string]struct {
		// book and tables say where the two days lie, and newer which file was changed last.
		book, tables, newer, want string
	}{
		"only the workbook edited": {"day.xlsx", "csv", "", ""},
		"both edited":              {"day.xlsx", "csv", "csv/sites.csv", "day.xlsx was planned, and not the tables in csv"},
		"a newer subfolder":        {"monday.xlsx", "mine", "mine/trucks.csv", `"mine" holds a day too`},
		"an archive":               {"monday.xlsx", "old", "", ""},
		"a newer workbook":         {"day.xlsx", ".", "day.xlsx", `orders.csv was planned, though "day.xlsx" holds a day too`},
		"an older workbook":        {"day.xlsx", ".", "orders.csv", ""},
	} {
		folder := t.TempDir()
		check(files.OS{}.WriteFile(filepath.Join(folder, c.book), edited.Bytes()))
		for _, file := range template[1:] {
			path := filepath.Join(c.tables, filepath.Base(file.Name))
			if filepath.ToSlash(path) == c.newer {
				file.Data = append(bytes.Clone(file.Data), '\n')
			}
			check(files.OS{}.WriteFile(filepath.Join(folder, path), file.Data))
		}
		later := time.Now().Add(time.Hour)
		if c.newer != "" {
			check(os.Chtimes(filepath.Join(folder, c.newer), later, later))
		}
		result, err := input.Load(files.OS{}, folder, with)
		check(err)
		said := ""
		for _, warning := range result.Warnings {
			said += warning.Message
		}
		if !strings.Contains(said, c.want) || c.want == "" && said != "" {
			t.Errorf("%s: got the warnings %q, want %q", name, said, c.want)
		}
	}
}
