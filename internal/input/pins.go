package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// pinReader finds the trucks that orders are pinned to.
type pinReader struct {
	// trucks maps folded ids, and those of rows that stand for one truck, to ids.
	trucks map[string]string
	ids    []string
	// unreliable is set where trucks may be missing through a problem that has been reported.
	unreliable bool
}

func newPinReader(l *loader, trucks *table) pinReader {
	p := pinReader{trucks: map[string]string{}, unreliable: l.failed() && (trucks == nil || len(l.Day.Trucks) == 0)}
	inRow := map[string]int{}
	for _, truck := range l.Day.Trucks {
		inRow[truck.Row]++
	}
	for _, truck := range l.Day.Trucks {
		if inRow[truck.Row] == 1 {
			p.trucks[text.Fold(truck.Row)] = truck.ID
		}
	}
	for _, truck := range l.Day.Trucks {
		p.trucks[text.Fold(truck.ID)], p.trucks[truck.ID], p.ids = truck.ID, truck.ID, append(p.ids, truck.ID)
	}
	return p
}

func (p pinReader) read(r record) model.Pin {
	cell := r.text("pin")
	if cell == "" {
		return model.Pin{}
	}
	key := text.Key(cell)
	id := cmp.Or(p.trucks[cell], p.trucks[text.Fold(cell)])
	switch {
	case key == "outsource" || id == "" && slices.Contains(strings.Fields("outsourced carrier carriers subcontract subcontracted subcontractor external"), key):
		return model.Pin{Kind: model.PinCarrier}
	case key == "own" || id == "" && slices.Contains(strings.Fields("ownfleet inhouse internal"), key):
		return model.Pin{Kind: model.PinOwn}
	case id != "":
		return model.Pin{Kind: model.PinTruck, Truck: id}
	case p.unreliable:
		return model.Pin{}
	}
	const mostSuggestions = 50
	remedy := "write outsource, own, or a truck's id"
	if r.failures() < mostSuggestions {
		known := append([]string{"outsource", "own"}, p.ids...)
		if near := text.Nearest(cell, known); near >= 0 {
			remedy = "did you mean " + text.Quote(known[near]) + "? If not, " + remedy
		}
	}
	r.fail(r.at("pin"), text.Quote(cell)+" is not a truck", remedy)
	return model.Pin{}
}
