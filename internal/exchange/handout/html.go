package handout

import (
	"bytes"
	"embed"
	"html/template"

	"github.com/drayplan/drayplan/internal/display/words"
)

//go:embed *.html *.css
var pageFiles embed.FS

// page is what report.html shows. html/template escapes every text in it.
type page struct {
	Title, Setup                        string
	Notices, Edits, ToTell              []string
	Summary, Comparison, Carriers, Whys table
	CarrierLine                         string
	Bars                                []bar
	Timeline                            timeline
	Map                                 *siteMap
	Runs                                []Sheet
	CarrierStamps, CarrierChanges       []string
	Office                              table
}

// bar is a plan's costs, as percentages of the longest bar.
type bar struct {
	Name, Total  string
	Own, Carrier float64
}

// HTML is one printable page that needs no other file and runs no script.
func (r Report) HTML() ([]byte, error) {
	layout, err := template.ParseFS(pageFiles, "report.html", "parts.html", "sheet.css", "report.css")
	if err != nil {
		return nil, err
	}
	p := page{
		Title: r.title(), Setup: r.setup(), Notices: r.Notices, Edits: r.Edits, ToTell: r.calls(),
		Summary: r.summary(), Comparison: r.comparison(), Carriers: r.forCarriers(), Whys: r.whyOutsourced(),
		CarrierLine: words.Count(len(r.Reasons), "order"), Bars: r.bars(), Timeline: r.timeline(), Map: r.siteMap(), Runs: r.runSheets(),
	}
	p.Summary.Head, p.Office = nil, r.forTheOffice()
	p.CarrierStamps, p.CarrierChanges = r.carriersRevisions()
	if r.Schedule.CarrierCost > 0 {
		p.CarrierLine += ", " + words.Money(r.Schedule.CarrierCost) + " in all"
	}
	var out bytes.Buffer
	err = layout.Execute(r.turn.Writer(&out), p)
	return out.Bytes(), err
}

func (r Report) bars() []bar {
	all, dearest := r.comparisons(), 0.0
	for _, c := range all {
		dearest = max(dearest, float64(c.Cost()))
	}
	if dearest == 0 {
		return nil
	}
	var bars []bar
	for _, c := range all {
		bars = append(bars, bar{
			c.Name, words.Money(c.Cost()), words.Round(100*float64(c.FleetCost())/dearest, 2), words.Round(100*float64(c.CarrierCost)/dearest, 2),
		})
	}
	return bars
}

// IsStrong reports whether the cell is a warning.
func (c cell) IsStrong() bool { return c.strong }

// IsNumber reports whether the cell lines up on the right.
func (c cell) IsNumber() bool { return c.kind == numberCell }
