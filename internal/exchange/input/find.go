package input

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// sources are the tables of one day. Each is nil where there is none.
type sources struct {
	orders, sites, trucks, travel *source
	// distances is a matrix of km beside one of minutes.
	distances       *source
	carriers, rates *source
	// unsure is set where a table could not be told from another, so that its absence proves nothing.
	unsure bool
}

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

func stem(name string) string { return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) }

// IsDayFile reports whether a file of this name may hold a day or its orders.
func IsDayFile(name string) bool {
	isLock := strings.HasPrefix(filepath.Base(name), "~$") || strings.HasPrefix(filepath.Base(name), ".")
	return !isLock && slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".vrp"}, ending(name))
}

// finder looks for a day's tables in one folder.
type finder struct {
	*loader
	// paths are the folder's files that may hold a table.
	paths []string
	taken []*source
	// unnamed are the sheets and files that were opened to see what they hold.
	unnamed []*source
	opened  bool
	heads   map[spot][]tabular.Row
	kinds   map[spot]*schema.Table
}

func (l *loader) newFinder(folder string) (*finder, error) {
	f := &finder{loader: l, heads: map[spot][]tabular.Row{}, kinds: map[spot]*schema.Table{}}
	entries, err := l.fsys.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && (IsDayFile(name) || ending(name) == ".json" && name[0] != '.') {
			f.paths = append(f.paths, filepath.Join(folder, name))
		}
	}
	return f, err
}

func (l *loader) findInFolder(folder string) sources {
	f, err := l.newFinder(folder)
	if err != nil {
		l.unreadable(spot{file: folder}, withoutPath(err))
		return sources{}
	}
	orders := f.filesNamed(ordersRole)
	if len(orders) == 0 {
		for _, s := range f.unnamedSources() {
			if !slices.Contains(orders, s.file) && len(f.best([]*source{s}, ordersRole)) > 0 {
				orders = append(orders, s.file)
			}
		}
	}
	switch len(orders) {
	case 0:
		l.fail(spot{file: folder}, "the folder has no table of orders", "name the orders file itself, or call it orders.csv; `drayplan template` writes a day to fill in")
	case 1:
		f.checkOtherDays(folder, orders[0])
		return f.around(l.open(orders[0]))
	default:
		l.fail(spot{file: folder}, "several files could hold the orders: "+baseNames(orders), "name the one to plan")
	}
	return sources{}
}

// findBeside can do without a folder that cannot be listed, where the settings name the tables.
func (l *loader) findBeside(orders *document) sources {
	f, _ := l.newFinder(filepath.Dir(orders.path))
	return f.around(orders)
}

func baseNames(paths []string) string {
	names := make([]string, len(paths))
	for i, path := range paths {
		names[i] = filepath.Base(path)
	}
	return words.List(names, 6)
}

// around finds the orders in a document, and the other tables in it or beside it.
func (f *finder) around(doc *document) sources {
	f.paths = slices.DeleteFunc(f.paths, func(path string) bool { return filepath.Base(path) == filepath.Base(doc.path) })
	before, named := f.failures(), f.settings.Tables
	found := sources{orders: f.within(doc, ordersRole)}
	if found.orders == nil {
		return found
	}
	if kind := f.plainly(found.orders); kind != nil && kind != schema.Orders {
		f.fail(found.orders.spot, "this looks like a table of "+kind.Name+", not of orders", "name the day's folder or its orders file")
		return sources{}
	}
	found.sites = f.find(doc, sitesRole, named.Sites)
	found.trucks = f.find(doc, trucksRole, named.Fleet)
	found.travel, found.distances = f.findTravel(doc, named.Travel)
	found.unsure = f.failures() > before
	found.carriers, found.rates = f.findCarriers(doc, carriersRole, named.Carriers), f.findCarriers(doc, ratesRole, named.Rates)

	var unused []string
	for _, s := range f.free(doc.sources()) {
		if s.sheet.Name != guideSheet && len(f.head(s)) > 0 {
			unused = append(unused, text.Quote(s.name()))
		}
	}
	if len(unused) > 0 {
		f.warn(spot{file: doc.path}, "ignored the sheets "+words.List(unused, 10),
			"a sheet is read if it is called orders, sites, trucks, travel, carriers or rates")
	}
	return found
}

// plainly is the table that a source holds by its name, or else by its columns.
func (f *finder) plainly(s *source) *schema.Table {
	for _, r := range []role{ordersRole, sitesRole, trucksRole, travelRole} {
		if r.fit(s.name()) == byName {
			return r.table
		}
	}
	return f.kindOf(s)
}

// findTravel also looks for distances, which are the travel table where there is no other.
func (f *finder) findTravel(doc *document, named string) (travel, distances *source) {
	if named != "" {
		travel = f.within(f.open(named), travelRole)
		return travel, f.choose(f.best(f.free(f.open(named).sources()), distancesRole), distancesRole)
	}
	distances = f.find(doc, distancesRole, "")
	if travel = f.find(doc, travelRole, ""); travel == nil {
		if distances == nil {
			f.doubtUnreadAnswers()
		}
		return distances, nil
	}
	return travel, distances
}

// find tries the settings, the orders' own workbook, the files' names, and then their columns.
func (f *finder) find(orders *document, r role, named string) *source {
	if named != "" {
		return f.within(f.open(named), r)
	}
	if sheets := f.best(f.free(orders.sources()), r); len(sheets) > 0 {
		return f.choose(sheets, r)
	}
	if paths := f.filesNamed(r); len(paths) == 1 {
		return f.within(f.open(paths[0]), r)
	} else if len(paths) > 1 {
		f.fail(spot{file: filepath.Dir(paths[0])}, "several files could hold the "+r.name+": "+baseNames(paths), r.remedy())
		return nil
	}
	if r.table == nil {
		return nil
	}
	// A workbook with orders of its own is another day.
	others := slices.DeleteFunc(f.free(f.unnamedSources()), func(s *source) bool { return s.doc == orders || f.holdsOrders(s.doc) })
	found := f.choose(f.best(others, r), r)
	if found != nil {
		f.warn(found.spot, "this was taken to be the day's "+r.name, "if it is not, "+r.remedy())
	}
	return found
}

func (f *finder) holdsOrders(doc *document) bool {
	return doc.book != nil && len(f.best(doc.sources(), ordersRole)) > 0
}

// within finds a table in a document that is known to hold it.
func (f *finder) within(doc *document, r role) *source {
	all := doc.sources()
	if len(all) > 1 {
		if fitting := f.best(all, r); len(fitting) > 0 {
			return f.choose(fitting, r)
		}
		all = slices.DeleteFunc(f.free(all), func(s *source) bool {
			return s.sheet.Hidden || len(f.head(s)) == 0 || f.kindOf(s) != nil || namedForAny(s.name())
		})
	}
	if len(all) != 1 {
		f.fail(spot{file: doc.path}, "no sheet can be told to hold the "+r.name, "call that sheet "+text.Quote(r.name))
		return nil
	}
	return f.choose(all, r)
}

// choose takes the only candidate.
func (f *finder) choose(candidates []*source, r role) *source {
	if len(candidates) == 0 {
		return nil
	}
	f.taken = append(f.taken, candidates...)
	if len(candidates) == 1 {
		return candidates[0]
	}
	var names []string
	for _, s := range candidates {
		names = append(names, text.Quote(s.name()))
	}
	at, remedy := spot{file: filepath.Dir(candidates[0].file)}, r.remedy()
	if candidates[0].doc == candidates[1].doc {
		at, remedy = spot{file: candidates[0].file}, "call the right sheet "+text.Quote(r.name)
	}
	f.fail(at, "several tables could be the "+r.name+": "+words.List(names, 6), remedy)
	return nil
}

func (f *finder) free(candidates []*source) []*source {
	return slices.DeleteFunc(slices.Clone(candidates), func(s *source) bool {
		return slices.ContainsFunc(f.taken, func(taken *source) bool { return taken.spot == s.spot })
	})
}

// filesNamed lists the files whose names fit the role best.
func (f *finder) filesNamed(r role) []string {
	return fittest(f.paths, func(path string) fitness {
		if ending(path) == ".json" && r.table != schema.Travel && r != distancesRole {
			return unfit
		}
		return r.fit(stem(path))
	})
}

// best lists the sources that fit the role best, by their names or else by their columns.
func (f *finder) best(candidates []*source, r role) []*source {
	if named := fittest(candidates, func(s *source) fitness { return r.fit(s.name()) }); len(named) > 0 {
		return named
	}
	return fittest(candidates, func(s *source) fitness {
		if r.table == nil || s.sheet.Hidden || namedForAny(s.name()) || f.kindOf(s) != r.table {
			return unfit
		}
		if slices.ContainsFunc(text.Words(s.name()), func(word string) bool { return r.fit(word) != unfit }) {
			return byColumnsAndWord
		}
		return byColumns
	})
}

// unnamedSources opens the files whose names say nothing, as far as that stays cheap.
func (f *finder) unnamedSources() []*source {
	const mostFiles = 60
	if !f.opened {
		f.opened = true
		budget := int64(maxFileBytes)
		for _, path := range f.paths[:min(len(f.paths), mostFiles)] {
			info, err := f.fsys.Stat(path)
			if err != nil || namedForAny(stem(path)) {
				continue
			}
			size := info.Size()
			if strings.HasPrefix(ending(path), ".xls") {
				size *= 8 // as it unpacks
			}
			if size > budget {
				continue
			}
			budget -= size
			if sources := f.open(path).sources(); !slices.ContainsFunc(sources, f.isHandOut) {
				f.unnamed = append(f.unnamed, sources...)
			}
		}
	}
	return f.unnamed
}
