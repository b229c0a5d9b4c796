package roads

import (
	"fmt"
	"iter"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// CheckDrives reports the drives that a plan may need and that nothing gives.
func (r *Table) CheckDrives(log *report.Log, d *model.Day) {
	const mostListed = 20
	reported, missing := make([]bool, len(r.stated)), 0
	for from, to := range neededDrives(r.budget.Turn, d) {
		if pair := int(min(from, to))*r.sites + int(max(from, to)); from != to && *r.parts(from, to)&Minutes == 0 && !reported[pair] {
			reported[pair] = true
			if missing++; missing <= mostListed {
				sites := text.Quote(d.Sites[from].ID) + " and " + text.Quote(d.Sites[to].ID)
				log.Fail(r.Spot, "there is no travel time between "+sites, `add it, or write "no road" as its minutes`)
			}
		}
	}
	if missing > mostListed {
		log.Fail(r.Spot, words.Count(missing-mostListed, "more pair")+" of sites have no travel time",
			"make the table anew for all the sites that the day uses")
	}
}

// CheckPositions is CheckDrives for a day whose drives follow from coordinates. origins are where its sites were stated.
func CheckPositions(log *report.Log, d *model.Day, origins []report.Spot) {
	used := make([]bool, len(d.Sites))
	s := UsedSites(d)
	for _, site := range slices.Concat(s.Starts, s.Firsts, s.Drops, s.Ends, s.Yards) {
		used[site] = true
	}
	first := slices.IndexFunc(d.Sites, func(s model.Site) bool { return s.Position.Frame != model.Unplaced })
	if first < 0 && len(d.Orders) > 0 && len(d.Sites) > 1 {
		log.Fail(origins[0].OnRow(0), "no site has coordinates, and there is no table of travel times",
			"add the columns lat and lon, or put travel.csv beside the orders, or name it with --travel")
	}
	for i, site := range d.Sites {
		switch frame := site.Position.Frame; {
		case first < 0 || !used[i] || len(d.Orders) == 0:
		case frame == model.Unplaced:
			log.Fail(origins[i], text.Quote(site.ID)+" has no coordinates, and there is no table of travel times", "fill them in")
		case frame != d.Sites[first].Position.Frame:
			log.Fail(origins[i], fmt.Sprintf("of %s and %s, one is placed in degrees and the other by x and y",
				text.Quote(site.ID), text.Quote(d.Sites[first].ID)), "place every site in the same way")
		}
	}
}

// SiteSets are the sites between which a plan may drive.
type SiteSets struct{ Starts, Firsts, Drops, Ends, Yards []model.SiteRef }

// UsedSites lists them for a day.
func UsedSites(d *model.Day) SiteSets {
	var s SiteSets
	sizes := map[model.Size]bool{0: true}
	for i := range d.Orders {
		o := &d.Orders[i]
		s.Firsts, s.Drops, sizes[o.Size] = append(s.Firsts, o.FirstSite()), append(s.Drops, o.Drop.Site), true
	}
	for _, t := range d.Trucks {
		s.Starts, s.Ends = append(s.Starts, t.Start), append(s.Ends, t.End)
	}
	if len(sizes) > 2 {
		s.Yards = d.Yards()
	}
	for _, set := range []*[]model.SiteRef{&s.Starts, &s.Firsts, &s.Drops, &s.Ends} {
		slices.Sort(*set)
		*set = slices.DeleteFunc(slices.Compact(*set), func(site model.SiteRef) bool { return site == model.NoSite })
	}
	return s
}

func neededDrives(turn *turns.Turn, d *model.Day) iter.Seq2[model.SiteRef, model.SiteRef] {
	s := UsedSites(d)
	return func(yield func(from, to model.SiteRef) bool) {
		for i := range d.Orders {
			if o := &d.Orders[i]; o.IsMove() && !yield(o.Pickup.Site, o.Drop.Site) {
				return
			}
		}
		for _, drives := range [][2][]model.SiteRef{{s.Starts, s.Firsts}, {s.Drops, s.Firsts}, {s.Drops, s.Ends}, {s.Drops, s.Yards},
			{s.Yards, s.Firsts}} {
			for _, from := range drives[0] {
				turn.Tick()
				for _, to := range drives[1] {
					if !yield(from, to) {
						return
					}
				}
			}
		}
	}
}
