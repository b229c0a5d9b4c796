package input

import (
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/matrix"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// siteIndex adds a day's sites, and finds them by what other tables call them.
type siteIndex struct {
	day *model.Day
	log *report.Log

	byID map[string]model.SiteRef
	// byName also holds numeric ids without their zeros, which spreadsheets drop.
	byName map[string][]model.SiteRef
	// origins are where each site was stated.
	origins []report.Spot
	// listed is set where the day has a table of sites; without one, other tables declare them.
	listed bool
	// listedCount is how many sites that table has. They come first.
	listedCount int
	// closed is set once the roads are laid out, which fixes the number of sites.
	closed bool
	// unreliable is set where sites may be missing through a problem that has been reported.
	unreliable  bool
	suggestions map[string]string
}

func newSiteIndex(day *model.Day, log *report.Log, found source.Tables) *siteIndex {
	return &siteIndex{
		day: day, log: log, listed: found.Sites != nil, unreliable: found.Unsure && found.Sites == nil,
		byID: map[string]model.SiteRef{}, byName: map[string][]model.SiteRef{}, suggestions: map[string]string{},
	}
}

func (x *siteIndex) add(site model.Site, at report.Spot) {
	if len(x.day.Sites) == MaxSites {
		if !x.unreliable {
			x.log.Fail(at, "the day has more than the limit of "+report.Count(MaxSites)+" sites", "keep only the sites that the day needs")
		}
		x.unreliable = true
		return
	}
	ref := model.SiteRef(len(x.day.Sites))
	x.day.Sites, x.origins = append(x.day.Sites, site), append(x.origins, at)
	x.byID[text.Fold(site.ID)] = ref
	name, number := text.Fold(site.Name), plainNumber(site.ID)
	if name != "" {
		x.byName[name] = append(x.byName[name], ref)
	}
	if number != "" && number != name {
		x.byName[number] = append(x.byName[number], ref)
	}
}

// plainNumber writes 007 and 7.0 as 7. It is empty for anything but a whole number.
func plainNumber(id string) string {
	whole, fraction, _ := strings.Cut(id, ".")
	if whole == "" || strings.Trim(whole, "0123456789") != "" || strings.Trim(fraction, "0") != "" {
		return ""
	}
	return strings.TrimLeft(whole[:len(whole)-1], "0") + whole[len(whole)-1:]
}

// matching lists the sites that a cell may mean.
func (x *siteIndex) matching(cell string) []model.SiteRef {
	key := text.Fold(cell)
	if ref, ok := x.byID[key]; ok {
		return []model.SiteRef{ref}
	}
	if named := x.byName[key]; len(named) > 0 {
		return named
	}
	return x.byName[plainNumber(key)]
}

func (x *siteIndex) knows(cell string) bool { return len(x.matching(cell)) > 0 }

// named reports a cell that names no site, or several, and is NoSite for it.
func (x *siteIndex) named(cell string, at func() report.Spot) model.SiteRef {
	matching := x.matching(cell)
	switch {
	case len(matching) == 1:
		return matching[0]
	case len(matching) > 1:
		ids := make([]string, min(len(matching), 5))
		for i := range ids {
			ids[i] = text.Shorten(x.day.Sites[matching[i]].ID)
		}
		x.log.Fail(at(), "several sites are called "+text.Quote(cell)+", such as "+words.List(ids, len(ids)),
			"write the id of the one that is meant")
	case x.unreliable:
	case len(x.day.Sites) == 0 && !x.listed:
		x.unreliable = true
		x.log.Fail(at(), text.Quote(cell)+" is not a known site, as the day has no table of sites",
			"put sites.csv beside the orders, or name it with --sites")
	default:
		x.log.Fail(at(), text.Quote(cell)+" is not a known site", x.suggest(cell))
	}
	return model.NoSite
}

// suggest compares a name with every site's, but only for the first few names.
func (x *siteIndex) suggest(cell string) string {
	const add, mostSuggestions = "add it to the sites", 50
	if remedy, ok := x.suggestions[cell]; ok {
		return remedy
	}
	if len(x.suggestions) == mostSuggestions {
		return "correct it, or " + add
	}
	known := make([]string, 0, 2*len(x.day.Sites))
	for _, site := range x.day.Sites {
		known = append(known, site.ID, site.Label())
	}
	remedy := "correct it, or " + add
	if near := text.Nearest(cell, known); near >= 0 {
		remedy = "did you mean " + text.Quote(known[near]) + "? If not, " + add
	}
	x.suggestions[cell] = remedy
	return remedy
}

// declare lets the travel table stand in for a missing table of sites.
func (x *siteIndex) declare(id string, at report.Spot) {
	if !x.listed && !x.closed && id != "" && !x.knows(id) {
		x.add(model.Site{ID: id, Hours: model.Always()}, at)
	}
}

func (x *siteIndex) ofMatrix(label string, at report.Spot) model.SiteRef {
	if label == "" {
		x.log.Fail(at, "no site is named for these drives", "fill in its id")
		return model.NoSite
	}
	x.declare(label, at)
	return x.named(label, func() report.Spot { return at })
}

func (x *siteIndex) nearest(p model.Position) (nearest model.SiteRef, km model.Km) {
	nearest = model.NoSite
	for i, site := range x.day.Sites {
		if site.Position.Frame == p.Frame && (nearest == model.NoSite || p.DistanceTo(site.Position) < km) {
			nearest, km = model.SiteRef(i), p.DistanceTo(site.Position)
		}
	}
	return nearest, km
}

// addUnnamed is NoSite past the limit on sites.
func (x *siteIndex) addUnnamed(id string, p model.Position, at report.Spot) model.SiteRef {
	for x.knows(id) {
		id += "'"
	}
	x.add(model.Site{ID: id, Position: p, Hours: model.Always()}, at)
	if x.unreliable {
		return model.NoSite
	}
	return model.SiteRef(len(x.day.Sites) - 1)
}

func (x *siteIndex) kindAt(site model.SiteRef) model.SiteKind {
	if site == model.NoSite {
		return ""
	}
	return x.day.Sites[site].Kind
}

// forMatrix is what finding a matrix's layout needs to know.
func (x *siteIndex) forMatrix() matrix.Sites {
	ids := make([]string, len(x.day.Sites))
	for i, site := range x.day.Sites {
		ids[i] = site.ID
	}
	return matrix.Sites{IDs: ids, Listed: x.listed, Knows: x.knows}
}
