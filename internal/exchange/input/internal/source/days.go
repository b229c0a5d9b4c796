package source

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
)

// OrdersFiles lists the files of a folder that hold a day's orders, and says whether the folder itself is a day.
func OrdersFiles(ctx context.Context, fsys files.FS, folder string, s settings.Settings) (paths []string, isDay bool, err error) {
	o := NewFiles(fsys, s, &report.Log{}, nil)
	f, _ := o.newFinder(folder) // what cannot be listed holds nothing
	for _, path := range f.paths {
		stopped := limits.Within(ctx, func(budget *limits.Budget) {
			o.budget = budget
			if f.isOrdersFile(path) {
				paths = append(paths, path)
			}
		})
		if err := cmp.Or(stopped, context.Cause(ctx)); err != nil {
			return nil, false, err
		}
		// A year of files need not be in memory at once.
		clear(o.documents)
	}
	return paths, len(paths) == 1 || len(f.filesNamed(ordersRole)) > 0, nil
}

// isOrdersFile goes by the name too, so that a damaged orders-2026-03-02.csv is reported and not passed over.
func (f *finder) isOrdersFile(path string) bool {
	name := Stem(path)
	if ending(path) == ".json" || namedForAny(name) {
		return ending(path) != ".json" && ordersRole.fit(name) != unfit
	}
	sources := f.files.Open(path).sources()
	if slices.ContainsFunc(sources, f.isHandOut) {
		return false
	}
	saysOrders := slices.ContainsFunc(text.Words(name), func(word string) bool { return ordersRole.fit(word) != unfit })
	return len(f.best(sources, ordersRole)) > 0 || saysOrders && strings.ContainsAny(name, "0123456789")
}
