package source

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/template"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Tables are the tables of one day. Each is nil where there is none.
type Tables struct {
	Orders, Sites, Trucks, Travel *Table
	// Distances is a matrix of km beside one of minutes.
	Distances       *Table
	Carriers, Rates *Table
	// Unsure is set where a table could not be told from another, so that its absence proves nothing.
	Unsure bool
}

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

// Stem is a file's name without its folder and ending.
func Stem(name string) string { return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) }

// IsDayFile reports whether a file of this name may hold a day or its orders.
func IsDayFile(name string) bool {
	isLock := strings.HasPrefix(filepath.Base(name), "~$") || strings.HasPrefix(filepath.Base(name), ".")
	return !isLock && slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".vrp"}, ending(name))
}

// finder looks for a day's tables in one folder.
type finder struct {
	files *Files
	log   *report.Log
	// paths are the folder's files that may hold a table.
	paths []string
	taken []*Table
	// unnamed are the sheets and files that were opened to see what they hold.
	unnamed []*Table
	opened  bool
	heads   map[report.Spot][]tabular.Row
	kinds   map[report.Spot]*schema.Table
}

func (o *Files) newFinder(folder string) (*finder, error) {
	f := &finder{files: o, log: o.log, heads: map[report.Spot][]tabular.Row{}, kinds: map[report.Spot]*schema.Table{}}
	entries, err := o.fsys.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && (IsDayFile(name) || ending(name) == ".json" && name[0] != '.') {
			f.paths = append(f.paths, filepath.Join(folder, name))
		}
	}
	return f, err
}

// FindInFolder finds the tables of the one day in a folder.
func (o *Files) FindInFolder(folder string) Tables {
	f, err := o.newFinder(folder)
	if err != nil {
		o.log.Unreadable(report.Spot{File: folder}, withoutPath(err))
		return Tables{}
	}
	orders := f.filesNamed(ordersRole)
	if len(orders) == 0 {
		for _, s := range f.unnamedSources() {
			if !slices.Contains(orders, s.File) && len(f.best([]*Table{s}, ordersRole)) > 0 {
				orders = append(orders, s.File)
			}
		}
	}
	switch len(orders) {
	case 0:
		o.log.Fail(report.Spot{File: folder}, "the folder has no table of orders",
			"name the orders file itself, or call it orders.csv; `drayplan template` writes a day to fill in")
	case 1:
		f.checkOtherDays(folder, orders[0])
		return f.around(o.Open(orders[0]))
	default:
		o.log.Fail(report.Spot{File: folder}, "several files could hold the orders: "+baseNames(orders), "name the one to plan")
	}
	return Tables{}
}

// FindBeside finds the tables that go with a file of orders.
// It can do without a folder that cannot be listed, where the settings name the tables.
func (o *Files) FindBeside(orders *Document) Tables {
	f, _ := o.newFinder(filepath.Dir(orders.Path))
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
func (f *finder) around(doc *Document) Tables {
	f.paths = slices.DeleteFunc(f.paths, func(path string) bool { return filepath.Base(path) == filepath.Base(doc.Path) })
	before, named := f.log.Failures(), f.files.settings.Tables
	found := Tables{Orders: f.within(doc, ordersRole)}
	if found.Orders == nil {
		return found
	}
	if kind := f.plainly(found.Orders); kind != nil && kind != schema.Orders {
		f.log.Fail(found.Orders.Spot, "this looks like a table of "+kind.Name+", not of orders", "name the day's folder or its orders file")
		return Tables{}
	}
	found.Sites = f.find(doc, sitesRole, named.Sites)
	found.Trucks = f.find(doc, trucksRole, named.Fleet)
	found.Travel, found.Distances = f.findTravel(doc, named.Travel)
	found.Unsure = f.log.Failures() > before
	found.Carriers, found.Rates = f.findCarriers(doc, carriersRole, named.Carriers), f.findCarriers(doc, ratesRole, named.Rates)

	var unused []string
	for _, s := range f.free(doc.sources()) {
		if s.sheet.Name != template.GuideSheet && len(f.head(s)) > 0 {
			unused = append(unused, text.Quote(s.Name()))
		}
	}
	if len(unused) > 0 {
		f.log.Warn(report.Spot{File: doc.Path}, "ignored the sheets "+words.List(unused, 10),
			"a sheet is read if it is called orders, sites, trucks, travel, carriers or rates")
	}
	return found
}

// plainly is the table that a source holds by its name, or else by its columns.
func (f *finder) plainly(s *Table) *schema.Table {
	for _, r := range []role{ordersRole, sitesRole, trucksRole, travelRole} {
		if r.fit(s.Name()) == byName {
			return r.table
		}
	}
	return f.kindOf(s)
}

// findTravel also looks for distances, which are the travel table where there is no other.
func (f *finder) findTravel(doc *Document, named string) (travel, distances *Table) {
	if named != "" {
		travel = f.within(f.files.Open(named), travelRole)
		return travel, f.choose(f.best(f.free(f.files.Open(named).sources()), distancesRole), distancesRole)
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
func (f *finder) find(orders *Document, r role, named string) *Table {
	if named != "" {
		return f.within(f.files.Open(named), r)
	}
	if sheets := f.best(f.free(orders.sources()), r); len(sheets) > 0 {
		return f.choose(sheets, r)
	}
	if paths := f.filesNamed(r); len(paths) == 1 {
		return f.within(f.files.Open(paths[0]), r)
	} else if len(paths) > 1 {
		f.log.Fail(report.Spot{File: filepath.Dir(paths[0])}, "several files could hold the "+r.name+": "+baseNames(paths), r.remedy())
		return nil
	}
	if r.table == nil {
		return nil
	}
	// A workbook with orders of its own is another day.
	others := slices.DeleteFunc(f.free(f.unnamedSources()), func(s *Table) bool { return s.Doc == orders || f.holdsOrders(s.Doc) })
	found := f.choose(f.best(others, r), r)
	if found != nil {
		f.log.Warn(found.Spot, "this was taken to be the day's "+r.name, "if it is not, "+r.remedy())
	}
	return found
}

func (f *finder) holdsOrders(doc *Document) bool {
	return doc.book != nil && len(f.best(doc.sources(), ordersRole)) > 0
}

// within finds a table in a document that is known to hold it.
func (f *finder) within(doc *Document, r role) *Table {
	all := doc.sources()
	if len(all) > 1 {
		if fitting := f.best(all, r); len(fitting) > 0 {
			return f.choose(fitting, r)
		}
		all = slices.DeleteFunc(f.free(all), func(s *Table) bool {
			return s.sheet.Hidden || len(f.head(s)) == 0 || f.kindOf(s) != nil || namedForAny(s.Name())
		})
	}
	if len(all) != 1 {
		f.log.Fail(report.Spot{File: doc.Path}, "no sheet can be told to hold the "+r.name, "call that sheet "+text.Quote(r.name))
		return nil
	}
	return f.choose(all, r)
}

// choose takes the only candidate.
func (f *finder) choose(candidates []*Table, r role) *Table {
	if len(candidates) == 0 {
		return nil
	}
	f.taken = append(f.taken, candidates...)
	if len(candidates) == 1 {
		return candidates[0]
	}
	var names []string
	for _, s := range candidates {
		names = append(names, text.Quote(s.Name()))
	}
	at, remedy := report.Spot{File: filepath.Dir(candidates[0].File)}, r.remedy()
	if candidates[0].Doc == candidates[1].Doc {
		at, remedy = report.Spot{File: candidates[0].File}, "call the right sheet "+text.Quote(r.name)
	}
	f.log.Fail(at, "several tables could be the "+r.name+": "+words.List(names, 6), remedy)
	return nil
}

func (f *finder) free(candidates []*Table) []*Table {
	return slices.DeleteFunc(slices.Clone(candidates), func(s *Table) bool {
		return slices.ContainsFunc(f.taken, func(taken *Table) bool { return taken.Spot == s.Spot })
	})
}

// filesNamed lists the files whose names fit the role best.
func (f *finder) filesNamed(r role) []string {
	return fittest(f.paths, func(path string) fitness {
		if ending(path) == ".json" && r.table != schema.Travel && r != distancesRole {
			return unfit
		}
		return r.fit(Stem(path))
	})
}

// best lists the sources that fit the role best, by their names or else by their columns.
func (f *finder) best(candidates []*Table, r role) []*Table {
	if named := fittest(candidates, func(s *Table) fitness { return r.fit(s.Name()) }); len(named) > 0 {
		return named
	}
	return fittest(candidates, func(s *Table) fitness {
		if r.table == nil || s.sheet.Hidden || namedForAny(s.Name()) || f.kindOf(s) != r.table {
			return unfit
		}
		if slices.ContainsFunc(text.Words(s.Name()), func(word string) bool { return r.fit(word) != unfit }) {
			return byColumnsAndWord
		}
		return byColumns
	})
}

// unnamedSources opens the files whose names say nothing, as far as that stays cheap.
func (f *finder) unnamedSources() []*Table {
	const mostFiles = 60
	if !f.opened {
		f.opened = true
		budget := int64(limits.MaxFileBytes)
		for _, path := range f.paths[:min(len(f.paths), mostFiles)] {
			info, err := f.files.fsys.Stat(path)
			if err != nil || namedForAny(Stem(path)) {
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
			if sources := f.files.Open(path).sources(); !slices.ContainsFunc(sources, f.isHandOut) {
				f.unnamed = append(f.unnamed, sources...)
			}
		}
	}
	return f.unnamed
}

// doubtUnreadAnswers speaks of a JSON file that is named like travel but holds none, such as a saved error page.
func (f *finder) doubtUnreadAnswers() {
	for _, path := range f.paths {
		isNamed := slices.ContainsFunc(text.Words(Stem(path)),
			func(word string) bool { return word == "table" || travelRole.fit(word) != unfit })
		if ending(path) == ".json" && isNamed {
			f.log.Warn(report.Spot{File: path}, "this was not read as the day's travel, so drives follow the straight line",
				"if it is, name it with --travel")
		}
	}
}

// findCarriers goes by names alone: by their columns, these tables could pass for trucks and travel.
func (f *finder) findCarriers(orders *Document, r role, named string) *Table {
	if found := f.find(orders, r, named); found != nil && !f.isHandOut(found) {
		return found
	}
	return nil
}
