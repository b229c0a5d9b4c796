package input

import (
	"context"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/template"
	"github.com/drayplan/drayplan/internal/settings"
)

// What is reported of a day's files.
type (
	// Problem is a mistake or a doubt, with its place in the user's files.
	Problem = report.Problem
	// Error is every reason why a day could not be read.
	Error = report.Error
	// Question is something that the files leave open and a setting can settle.
	Question = report.Question
	// Option is one way to answer a question.
	Option = report.Option
	// Answer is one setting of config.toml.
	Answer = report.Answer
)

// TemplateFile is one file of a template.
type TemplateFile = template.File

// Template is a day to fill in: a workbook, and the same as CSV files in a folder of their own.
func Template() ([]TemplateFile, error) { return template.Files() }

// IsDayFile reports whether a file of this name may hold a day or its orders.
func IsDayFile(name string) bool { return source.IsDayFile(name) }

// IsNamedAsTable reports whether a file's name alone makes it one of a day's tables.
func IsNamedAsTable(path string) bool { return source.IsNamedAsTable(path) }

// OrdersFiles lists the files of a folder that hold a day's orders, in the order of their names. It also says
// whether Load takes the folder itself for a day, as it does where one file is simply called orders.
func OrdersFiles(fsys files.FS, folder string, s settings.Settings) (paths []string, isDay bool) {
	paths, isDay, _ = OrdersFilesContext(context.Background(), fsys, folder, s) // only a context's limits fail it
	return paths, isDay
}

// OrdersFilesContext is OrdersFiles that gives up as LoadContext does.
func OrdersFilesContext(ctx context.Context, fsys files.FS, folder string, s settings.Settings) (paths []string, isDay bool, err error) {
	return source.OrdersFiles(ctx, fsys, folder, s)
}
