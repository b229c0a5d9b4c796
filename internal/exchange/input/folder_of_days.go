package input

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
)

// OrdersFiles lists the files of a folder that hold a day's orders, in the order of their names. It also says
// whether Load takes the folder itself for a day, as it does where one file is simply called orders.
func OrdersFiles(fsys files.FS, folder string, s settings.Settings) (paths []string, isDay bool) {
	paths, isDay, _ = OrdersFilesContext(context.Background(), fsys, folder, s) // only a context's limits fail it
	return paths, isDay
}

// OrdersFilesContext is OrdersFiles that gives up as LoadContext does.
func OrdersFilesContext(ctx context.Context, fsys files.FS, folder string, s settings.Settings) (paths []string, isDay bool, err error) {
	l := &loader{fsys: fsys, settings: s, documents: map[string]*document{}}
	f, _ := l.newFinder(folder) // what cannot be listed holds nothing
	for _, path := range f.paths {
		stopped := paced(ctx, func(pace pacing) {
			l.pacing = pace
			if f.isOrdersFile(path) {
				paths = append(paths, path)
			}
		})
		if err := cmp.Or(stopped, context.Cause(ctx)); err != nil {
			return nil, false, err
		}
		// A year of files need not be in memory at once.
		clear(l.documents)
	}
	return paths, len(paths) == 1 || len(f.filesNamed(ordersRole)) > 0, nil
}

// isOrdersFile goes by the name too, so that a damaged orders-2026-03-02.csv is reported and not passed over.
func (f *finder) isOrdersFile(path string) bool {
	name := stem(path)
	if ending(path) == ".json" || namedForAny(name) {
		return ending(path) != ".json" && ordersRole.fit(name) != unfit
	}
	sources := f.open(path).sources()
	if slices.ContainsFunc(sources, f.isHandOut) {
		return false
	}
	saysOrders := slices.ContainsFunc(text.Words(name), func(word string) bool { return ordersRole.fit(word) != unfit })
	return len(f.best(sources, ordersRole)) > 0 || saysOrders && strings.ContainsAny(name, "0123456789")
}
