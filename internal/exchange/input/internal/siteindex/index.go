// Package siteindex adds a day's sites, and finds them by what other tables call them.
package siteindex

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/matrix"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// Index holds the sites that are known so far.
type Index struct {
	Day *model.Day
	log *report.Log

	ByID map[string]model.SiteRef
	// byName also holds numeric ids without their zeros, which spreadsheets drop.
	byName map[string][]model.SiteRef
	// Origins are where each site was stated.
	Origins []report.Spot
	// Listed is set where the day has a table of sites; without one, other tables declare them.
	Listed bool
	// ListedCount is how many sites that table has. They come first.
	ListedCount int
	// Closed is set once the roads are laid out, which fixes the number of sites.
	Closed bool
	// Unreliable is set where sites may be missing through a problem that has been reported.
	Unreliable  bool
	suggestions map[string]string
}

// New is the index of a day that has no sites yet.
func New(day *model.Day, log *report.Log, found source.Tables) *Index {
	return &Index{
		Day: day, log: log, Listed: found.Sites != nil, Unreliable: found.Unsure && found.Sites == nil,
		ByID: map[string]model.SiteRef{}, byName: map[string][]model.SiteRef{}, suggestions: map[string]string{},
	}
}

// Add appends a site to the day, within the limit on sites.
func (x *Index) Add(site model.Site, at report.Spot) {
	if len(x.Day.Sites) == limits.MaxSites {
		if !x.Unreliable {
			x.log.Fail(at, "the day has more than the limit of "+report.Count(limits.MaxSites)+" sites", "keep only the sites that the day needs")
		}
		x.Unreliable = true
		return
	}
	ref := model.SiteRef(len(x.Day.Sites))
	x.Day.Sites, x.Origins = append(x.Day.Sites, site), append(x.Origins, at)
	x.ByID[text.Fold(site.ID)] = ref
	name, number := text.Fold(site.Name), text.PlainNumber(site.ID)
	if name != "" {
		x.byName[name] = append(x.byName[name], ref)
	}
	if number != "" && number != name {
		x.byName[number] = append(x.byName[number], ref)
	}
}

// Matching lists the sites that a cell may mean.
func (x *Index) Matching(cell string) []model.SiteRef {
	key := text.Fold(cell)
	if ref, ok := x.ByID[key]; ok {
		return []model.SiteRef{ref}
	}
	if named := x.byName[key]; len(named) > 0 {
		return named
	}
	return x.byName[text.PlainNumber(key)]
}

// Knows reports whether a cell names any site.
func (x *Index) Knows(cell string) bool { return len(x.Matching(cell)) > 0 }

// Named is the site that a cell names. Where it names none or several, that is a mistake, and the result is NoSite.
func (x *Index) Named(cell string, at func() report.Spot) model.SiteRef {
	matching := x.Matching(cell)
	switch {
	case len(matching) == 1:
		return matching[0]
	case len(matching) > 1:
		ids := make([]string, min(len(matching), 5))
		for i := range ids {
			ids[i] = text.Shorten(x.Day.Sites[matching[i]].ID)
		}
		x.log.Fail(at(), "several sites are called "+text.Quote(cell)+", such as "+words.List(ids, len(ids)),
			"write the id of the one that is meant")
	case x.Unreliable:
	case len(x.Day.Sites) == 0 && !x.Listed:
		x.Unreliable = true
		x.log.Fail(at(), text.Quote(cell)+" is not a known site, as the day has no table of sites",
			"put sites.csv beside the orders, or name it with --sites")
	default:
		x.log.Fail(at(), text.Quote(cell)+" is not a known site", x.suggest(cell))
	}
	return model.NoSite
}

// suggest compares a name with every site's, but only for the first few names.
func (x *Index) suggest(cell string) string {
	const add, mostSuggestions = "add it to the sites", 50
	if remedy, ok := x.suggestions[cell]; ok {
		return remedy
	}
	if len(x.suggestions) == mostSuggestions {
		return "correct it, or " + add
	}
	known := make([]string, 0, 2*len(x.Day.Sites))
	for _, site := range x.Day.Sites {
		known = append(known, site.ID, site.Label())
	}
	remedy := "correct it, or " + add
	if near := text.Nearest(cell, known); near >= 0 {
		remedy = "did you mean " + text.Quote(known[near]) + "? If not, " + add
	}
	x.suggestions[cell] = remedy
	return remedy
}

// Declare lets the travel table stand in for a missing table of sites.
func (x *Index) Declare(id string, at report.Spot) {
	if !x.Listed && !x.Closed && id != "" && !x.Knows(id) {
		x.Add(model.Site{ID: id, Hours: model.Always()}, at)
	}
}

// OfMatrix is the site of a matrix's row or column.
func (x *Index) OfMatrix(label string, at report.Spot) model.SiteRef {
	if label == "" {
		x.log.Fail(at, "no site is named for these drives", "fill in its id")
		return model.NoSite
	}
	x.Declare(label, at)
	return x.Named(label, func() report.Spot { return at })
}

// Nearest is NoSite where no site is placed in the same way as p.
func (x *Index) Nearest(p model.Position) (nearest model.SiteRef, km model.Km) {
	nearest = model.NoSite
	for i, site := range x.Day.Sites {
		if site.Position.Frame == p.Frame && (nearest == model.NoSite || p.DistanceTo(site.Position) < km) {
			nearest, km = model.SiteRef(i), p.DistanceTo(site.Position)
		}
	}
	return nearest, km
}

// AddUnnamed adds a site that is known only by its position. It returns NoSite past the limit on sites.
func (x *Index) AddUnnamed(id string, p model.Position, at report.Spot) model.SiteRef {
	for x.Knows(id) {
		id += "'"
	}
	x.Add(model.Site{ID: id, Position: p, Hours: model.Always()}, at)
	if x.Unreliable {
		return model.NoSite
	}
	return model.SiteRef(len(x.Day.Sites) - 1)
}

// KindAt is empty for NoSite.
func (x *Index) KindAt(site model.SiteRef) model.SiteKind {
	if site == model.NoSite {
		return ""
	}
	return x.Day.Sites[site].Kind
}

// ForMatrix is what finding a matrix's layout needs to know.
func (x *Index) ForMatrix() matrix.Sites {
	ids := make([]string, len(x.Day.Sites))
	for i, site := range x.Day.Sites {
		ids[i] = site.ID
	}
	return matrix.Sites{IDs: ids, Listed: x.Listed, Knows: x.Knows}
}
