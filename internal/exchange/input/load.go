// Package input reads days from the files that users have: tables in text files or workbooks,
// travel from OSRM, and Solomon and VRPLIB instances.
package input

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/instance"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/plausible"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/siteindex"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Result is a day and what was learnt in reading it.
type Result struct {
	Day      *model.Day
	Warnings []Problem
	// Sources are the files that were read, the orders first.
	Sources []string
	// SitesFile and TravelFile hold those tables, where the day has them.
	SitesFile, TravelFile string
	// Objective is the one that the format implies, or empty.
	Objective model.Objective
	// Unpriced are the ids of the orders with neither a carrier's price nor a tariff.
	Unpriced []string
	Reports  Reports
	// Conventions are for reading what is typed about the day later.
	Conventions Conventions

	// missingPrices holds what is wrong only under the cost objective.
	missingPrices report.Log
}

// RequirePrices returns an *Error where orders lack the price that the cost objective needs.
func (r *Result) RequirePrices() error { return r.missingPrices.Err() }

// Load reads the day at path: a folder of tables, an orders file with the other tables beside it,
// a workbook, or a Solomon or VRPLIB file. Every error is an *Error.
func Load(fsys files.FS, path string, s settings.Settings) (*Result, error) {
	return LoadContext(context.Background(), fsys, path, s)
}

// LoadContext is Load that takes turns and keeps to a server's memory. It ends with the cause of
// ctx, or with a *memory.Refusal, where it does not get to the end.
func LoadContext(ctx context.Context, fsys files.FS, path string, s settings.Settings) (result *Result, err error) {
	if stopped := limits.Within(ctx, func(budget *limits.Budget) { result, err = load(budget, fsys, path, s) }); stopped != nil {
		return nil, stopped
	}
	return result, err
}

// loader takes one Load through its stages, and hands each to the part that does it.
type loader struct {
	Result
	settings settings.Settings
	log      *report.Log
	budget   *limits.Budget
	files    *source.Files
	prices   pricer
}

func load(budget *limits.Budget, fsys files.FS, path string, s settings.Settings) (*Result, error) {
	log := &report.Log{}
	checkSettings(log, s)
	if log.Failed() {
		return nil, log.Err()
	}
	l := &loader{settings: s, log: log, budget: budget, files: source.NewFiles(fsys, s, log, budget)}
	l.Day = &model.Day{Name: dayName(fsys, path), TrailerSwap: model.Minutes(s.Travel.TrailerSwapMin)}
	l.prices = pricer{day: l.Day, tariff: s.Tariff}
	year, month, day := s.Date.Date()
	if !s.Date.IsZero() {
		l.Day.Date = time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	if info, err := fsys.Stat(path); err == nil && info.IsDir() {
		l.readTables(l.files.FindInFolder(path))
	} else {
		l.readFile(path)
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	result := l.Result // a copy lets go of the files' contents
	result.Warnings, result.Unpriced, result.missingPrices = log.Warnings(), l.prices.unpriced, l.prices.missing
	return &result, nil
}

func (l *loader) readFile(path string) {
	switch doc := l.files.Open(path); {
	case doc.Err != nil:
		l.log.Unreadable(report.Spot{File: path}, doc.Err)
	case instance.Is(doc.Text):
		read := instance.Read(l.log, l.budget, path, doc.Text, l.Day)
		l.Sources, l.Objective = []string{path}, read.Objective
		if !read.Priced && !l.log.Failed() {
			l.prices.priceInstance(report.Spot{File: path})
		}
	default:
		l.readTables(l.files.FindBeside(doc))
	}
}

// readTables reads whichever tables it can, so that one bad table hides no mistake in another.
func (l *loader) readTables(found source.Tables) {
	if found.Orders == nil {
		return
	}
	l.files.Use(found.Orders.Doc)
	index := siteindex.New(l.Day, l.log, found)
	tables := &tableReader{
		files: l.files, log: l.log, budget: l.budget, settings: &l.settings, sites: index, read: map[*schema.Table]*table{},
	}
	orders := tables.table(found.Orders, schema.Orders)
	sites := tables.table(found.Sites, schema.Sites)
	trucks := tables.table(found.Trucks, schema.Trucks)
	for _, t := range []*table{orders, trucks, sites} {
		tables.date.settle(t)
	}
	matchMeasures(orders, trucks)
	findSkillColumns(trucks, orders, sites)

	if sites != nil {
		sitesTable{sites}.readSites()
	} else if index.Listed {
		index.Unreliable = true
	}
	orders.placeOrdersSites()
	trucks.placeTrucks(found.Travel != nil)
	travel := travelReader{tables: tables, sites: index, log: l.log}
	drives := travel.read(found)
	trucksTable{trucks}.readTrucks()
	readCarriers(tables, found)
	rows := ordersTable{orders}.readOrders(trucks)
	travel.check(drives)
	tables.reportUnmatchedKeys()
	if l.log.Failed() {
		return
	}

	l.Sources, l.SitesFile, l.TravelFile = l.files.Used(), found.Sites.Path(), found.Travel.Path()
	l.Reports, l.Conventions = tables.reports, conventions(orders, trucks)
	l.Day.Own = model.OwnColumns{Orders: carryOrders(orders, l.Day.Orders, rows), Sites: carryByID(sites), Trucks: carryByID(trucks)}
	orders.shareJobPrices(rows)
	l.prices.priceOrders(orders, rows)
	orders.doubtFleet(rows)
	doubtIdleLimits(orders, trucks)
	l.doubtDay(found, orders, drives)
}

// doubtDay warns of what is odd about the day as a whole.
func (l *loader) doubtDay(found source.Tables, orders *table, drives *roads.Table) {
	plausible.Settings(l.log, l.settings)
	plausible.Geography{
		Day: l.Day, Origins: orders.sites.Origins, Roads: drives, Tariff: l.settings.Tariff, Log: l.log, Turn: l.budget.Turn,
	}.Check()
	if len(l.prices.unpriced) == 0 {
		orders.doubtPrices()
	}
	if found.Sites == nil && drives != nil {
		l.log.Warn(drives.Spot, "there is no table of sites, so the sites have no opening hours and none is a trailer yard",
			"put sites.csv beside the orders, or name it with --sites")
	}
	if found.Trucks == nil {
		l.log.Warn(found.Orders.Spot, "there is no table of trucks, so every order goes to a carrier",
			"put trucks.csv beside the orders, or name it with --fleet")
	}
}

// dayName is the file's name, or its folder's where the file is simply "orders".
func dayName(fsys files.FS, path string) string {
	if full, err := fsys.Abs(path); err == nil {
		path = full
	}
	if info, err := fsys.Stat(path); err != nil || !info.IsDir() {
		if !strings.EqualFold(source.Stem(path), schema.Orders.Name) {
			return text.Clean(source.Stem(path))
		}
		path = filepath.Dir(path)
	}
	return text.Clean(filepath.Base(path))
}
