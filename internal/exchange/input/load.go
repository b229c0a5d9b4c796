// Package input reads days from the files that users have: tables in text files or workbooks,
// travel from OSRM, and Solomon and VRPLIB instances.
package input

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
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
	missingPrices report
}

// RequirePrices returns an *Error where orders lack the price that the cost objective needs.
func (r *Result) RequirePrices() error { return r.missingPrices.err() }

// loader is the state of one Load.
type loader struct {
	Result
	report
	pacing
	fsys      files.FS
	settings  settings.Settings
	documents map[string]*document
	sites     siteIndex
	// tables are those whose headers have been read.
	tables map[*schema.Table]*table
	// dateAsked is set once the user has been asked for the plan's date.
	dateAsked bool
}

// Load reads the day at path: a folder of tables, an orders file with the other tables beside it,
// a workbook, or a Solomon or VRPLIB file. Every error is an *Error.
func Load(fsys files.FS, path string, s settings.Settings) (*Result, error) {
	return LoadContext(context.Background(), fsys, path, s)
}

func load(pace pacing, fsys files.FS, path string, s settings.Settings) (*Result, error) {
	l := &loader{pacing: pace, fsys: fsys, settings: s, documents: map[string]*document{}, tables: map[*schema.Table]*table{}}
	l.Day = &model.Day{Name: dayName(fsys, path), TrailerSwap: model.Minutes(s.Travel.TrailerSwapMin)}
	year, month, day := s.Date.Date()
	if !s.Date.IsZero() {
		l.Day.Date = time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	l.checkSettings()
	if !l.failed() {
		l.read(path)
	}
	if err := l.err(); err != nil {
		return nil, err
	}
	result := l.Result // a copy lets go of the files' contents
	result.Warnings = l.allWarnings()
	return &result, nil
}

func (l *loader) read(path string) {
	if info, err := l.fsys.Stat(path); err == nil && info.IsDir() {
		l.readTables(l.findInFolder(path))
		return
	}
	switch doc := l.open(path); {
	case doc.err != nil:
		l.unreadable(spot{file: path}, doc.err)
	case isSolomon(doc.text):
		l.readSolomon(doc)
	case isVRPLIB(doc.text):
		l.readVRPLIB(doc)
	default:
		l.readTables(l.findBeside(doc))
	}
}

// readTables reads whichever tables it can, so that one bad table hides no mistake in another.
func (l *loader) readTables(found sources) {
	if found.orders == nil {
		return
	}
	l.use(found.orders.doc)
	l.SitesFile, l.TravelFile = found.sites.path(), found.travel.path()
	orders, sites, trucks := l.table(found.orders, schema.Orders), l.table(found.sites, schema.Sites), l.table(found.trucks, schema.Trucks)
	for _, t := range []*table{orders, trucks, sites} {
		l.settleDate(t)
	}
	matchMeasures(orders, trucks)
	findSkillColumns(trucks, orders, sites)
	l.sites = newSiteIndex(found)
	l.readSites(sites)
	l.placeOrdersSites(orders)
	l.placeTrucks(trucks, found.travel != nil)
	roads := l.readTravel(found)
	l.readTrucks(trucks)
	l.readCarriers(found)
	rows := l.readOrders(orders, trucks)
	l.checkRoads(roads)
	l.reportUnmatchedKeys()
	if l.failed() {
		return
	}
	l.Conventions = conventions(orders, trucks)
	l.Day.Own = model.OwnColumns{Orders: carryOrders(orders, l.Day.Orders, rows), Sites: carryByID(sites), Trucks: carryByID(trucks)}
	l.shareJobPrices(orders, rows)
	l.priceOrders(orders, rows)
	l.doubtFleet(rows)
	l.doubtIdleLimits(orders, trucks)
	l.doubtTraffic()
	l.doubtPremium()
	l.doubtPositions()
	l.doubtAllPositions(roads)
	l.doubtTravel(roads)
	l.doubtInstantDrives(roads)
	l.doubtPrices(orders)
	if found.sites == nil && roads != nil {
		l.warn(roads.spot, "there is no table of sites, so the sites have no opening hours and none is a trailer yard", "put sites.csv beside the orders, or name it with --sites")
	}
	if found.trucks == nil {
		l.warn(found.orders.spot, "there is no table of trucks, so every order goes to a carrier", "put trucks.csv beside the orders, or name it with --fleet")
	}
}

// use notes a file as one of the day's sources.
func (l *loader) use(doc *document) {
	if slices.Contains(l.Sources, doc.path) {
		return
	}
	l.Sources = append(l.Sources, doc.path)
	l.checkEncoding(doc)
	l.doubtWhole(doc)
}

// dayName is the file's name, or its folder's where the file is simply "orders".
func dayName(fsys files.FS, path string) string {
	if full, err := fsys.Abs(path); err == nil {
		path = full
	}
	if info, err := fsys.Stat(path); err != nil || !info.IsDir() {
		if !strings.EqualFold(stem(path), schema.Orders.Name) {
			return text.Clean(stem(path))
		}
		path = filepath.Dir(path)
	}
	return text.Clean(filepath.Base(path))
}

// checkSettings finds the mistakes that only this package can know.
func (l *loader) checkSettings() {
	at := spot{file: settings.FileName}
	if name := l.settings.Input.Encoding; name != "" && text.CodePage(name) == nil {
		l.fail(at, "input.encoding is "+text.Quote(name)+", which is not a code page", `write one such as "windows-1250" or "gbk"`)
	}
	for _, t := range schema.AllTables() {
		own, known := *ownHeaders(&l.settings.Columns, t.Name), append(t.Names(), asText, ignore)
		for _, header := range slices.Sorted(maps.Keys(own)) {
			if slices.Contains(known, own[header]) {
				continue
			}
			remedy := "choose one of " + strings.Join(known, ", ")
			if t.Column(header) != nil {
				remedy = "write your header first: " + text.Quote(own[header]) + " = " + text.Quote(header)
			} else if near := text.Nearest(own[header], known); near >= 0 {
				remedy = "did you mean " + text.Quote(known[near]) + "?"
			}
			l.fail(at, "[columns."+t.Name+"] takes "+text.Quote(header)+" to "+text.Quote(own[header])+", which is not a column", remedy)
		}
	}
}
