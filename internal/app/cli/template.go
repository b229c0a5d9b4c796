package cli

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
)

func init() { register(newTemplate) }

func newTemplate(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "template [FOLDER]",
		Short: "Write a workbook and CSV files to fill in with your own day",
		Long: `Writes a small example day twice: as the workbook FOLDER/day.xlsx, with a guide to its columns,
and as CSV files in FOLDER/csv. Fill in whichever suits you. FOLDER is my-day unless you name
another. No file is ever overwritten.`,
		Example: `  drayplan template monday
  drayplan monday/day.xlsx
  drayplan solve monday/csv`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.writeTemplate("my-day")
			}
			return a.writeTemplate(args[0])
		},
	}
}

func (a *app) writeTemplate(folder string) error {
	template, err := input.Template()
	if err != nil {
		return err
	}
	if info, err := a.env.FS.Stat(folder); err == nil && !info.IsDir() {
		return badInput(fmt.Errorf("%s is a file; name a folder", folder))
	}
	for _, file := range template {
		path := filepath.Join(folder, file.Name)
		if _, err := a.env.FS.Stat(path); err == nil {
			return badInput(fmt.Errorf("%s already exists, so nothing was written; name another folder", path))
		}
	}
	for _, file := range template {
		if err := a.env.FS.WriteFile(filepath.Join(folder, file.Name), file.Data); err != nil {
			return err
		}
	}
	book, tables := words.Plain(filepath.Join(folder, "day.xlsx")), words.Plain(filepath.Join(folder, "csv"))
	_, err = fmt.Fprintf(a.stdout, "Wrote the workbook %s, and the same tables as CSV files in %s.\n"+
		"Replace the example rows in either, then open it:\n  drayplan %s\n  drayplan %s\n", book, tables, book, tables)
	return err
}
