package input

import (
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// siteIndex finds sites by what other tables call them.
type siteIndex struct {
	byID map[string]model.SiteRef
	// byName also holds numeric ids without their zeros, which spreadsheets drop.
	byName map[string][]model.SiteRef
	// origins are where each site was stated.
	origins []spot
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

func newSiteIndex(found sources) siteIndex {
	return siteIndex{byID: map[string]model.SiteRef{}, byName: map[string][]model.SiteRef{}, suggestions: map[string]string{},
		listed: found.sites != nil, unreliable: found.unsure && found.sites == nil}
}

func (l *loader) addSite(site model.Site, at spot) {
	x := &l.sites
	if len(l.Day.Sites) == MaxSites {
		if !x.unreliable {
			l.fail(at, "the day has more than the limit of "+count(MaxSites)+" sites", "keep only the sites that the day needs")
		}
		x.unreliable = true
		return
	}
	ref := model.SiteRef(len(l.Day.Sites))
	l.Day.Sites, x.origins = append(l.Day.Sites, site), append(x.origins, at)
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

// siteNamed reports a cell that names no site, or several, and is NoSite for it.
func (l *loader) siteNamed(cell string, at func() spot) model.SiteRef {
	matching := l.sites.matching(cell)
	switch {
	case len(matching) == 1:
		return matching[0]
	case len(matching) > 1:
		ids := make([]string, min(len(matching), 5))
		for i := range ids {
			ids[i] = text.Shorten(l.Day.Sites[matching[i]].ID)
		}
		l.fail(at(), "several sites are called "+text.Quote(cell)+", such as "+words.List(ids, len(ids)), "write the id of the one that is meant")
	case l.sites.unreliable:
	case len(l.Day.Sites) == 0 && !l.sites.listed:
		l.sites.unreliable = true
		l.fail(at(), text.Quote(cell)+" is not a known site, as the day has no table of sites", "put sites.csv beside the orders, or name it with --sites")
	default:
		l.fail(at(), text.Quote(cell)+" is not a known site", l.suggestSite(cell))
	}
	return model.NoSite
}

// suggestSite compares a name with every site's, but only for the first few names.
func (l *loader) suggestSite(cell string) string {
	const add, mostSuggestions = "add it to the sites", 50
	if remedy, ok := l.sites.suggestions[cell]; ok {
		return remedy
	}
	if len(l.sites.suggestions) == mostSuggestions {
		return "correct it, or " + add
	}
	known := make([]string, 0, 2*len(l.Day.Sites))
	for _, site := range l.Day.Sites {
		known = append(known, site.ID, site.Label())
	}
	remedy := "correct it, or " + add
	if near := text.Nearest(cell, known); near >= 0 {
		remedy = "did you mean " + text.Quote(known[near]) + "? If not, " + add
	}
	l.sites.suggestions[cell] = remedy
	return remedy
}

// site reads a cell that may be empty. A failed look-up is not taken as empty: that would turn
// a move into a delivery, or let a truck start anywhere.
func (r record) site(name string) model.SiteRef {
	cell, at := r.row.Cell(r.columns[name].at), func() spot { return r.at(name) }
	if cell.Text == "" || !r.sites.knows(cell.Text) && (value.GapIn(cell.Text) == value.Blank || r.isBroken(cell, at)) {
		return model.NoSite
	}
	return r.siteNamed(cell.Text, at)
}

// neededSite reads a cell that must name a site.
func (r record) neededSite(name string) model.SiteRef {
	before := r.failures()
	site := r.site(name)
	if site == model.NoSite && r.failures() == before && value.GapIn(r.raw(name)) == value.Blank {
		r.fail(r.at(name), "the row names no site here", "fill it in, or delete the row")
	}
	return site
}

func (t *table) holdsSites(c *column) bool {
	// Small numbers are site ids by chance, unless nearly all of them are.
	cells, known := t.sample(c, 200), 0
	for _, cell := range cells {
		if t.sites.knows(cell) {
			known++
		}
	}
	return known > 0 && 5*known >= 4*len(cells)
}

// mayHoldSites also takes a column with misspelt sites, and any of names while no site is known.
func (t *table) mayHoldSites(c *column) bool {
	if len(t.Day.Sites) == 0 {
		return !t.mostly(c, schema.IsTime)
	}
	return t.holdsSites(c) || t.namesASite(c) && !t.holdsMoney(c)
}
