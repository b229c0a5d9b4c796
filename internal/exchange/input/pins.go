package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// pinReader finds the trucks and carriers that orders are pinned to.
type pinReader struct {
	// trucks maps folded ids, and those of rows that stand for one truck, to ids.
	trucks map[string]string
	ids    []string
	// unreliable is set where trucks may be missing through a problem that has been reported.
	unreliable bool
}

func newPinReader(orders, trucks *table) pinReader {
	p := pinReader{trucks: map[string]string{}, unreliable: orders.Failed() && (trucks == nil || len(orders.Day.Trucks) == 0)}
	inRow := map[string]int{}
	for _, truck := range orders.Day.Trucks {
		inRow[truck.Row]++
	}
	for _, truck := range orders.Day.Trucks {
		if inRow[truck.Row] == 1 {
			p.trucks[text.Fold(truck.Row)] = truck.ID
		}
	}
	for _, truck := range orders.Day.Trucks {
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
	case key == "outsource" || id == "" &&
		slices.Contains(strings.Fields("outsourced carrier carriers subcontract subcontracted subcontractor external"), key):
		return model.Pin{Kind: model.PinCarrier}
	case key == "own" || id == "" && slices.Contains(strings.Fields("ownfleet inhouse internal"), key):
		return model.Pin{Kind: model.PinOwn}
	case id != "":
		return model.Pin{Kind: model.PinTruck, Truck: id}
	case r.carrierNamed(cell) >= 0:
		return model.Pin{Kind: model.PinCarrier, Carrier: r.Day.Carriers[r.carrierNamed(cell)].ID}
	case p.unreliable:
		return model.Pin{}
	}
	const mostSuggestions = 50
	what, remedy := "a truck", "write outsource, own, or a truck's id"
	if len(r.Day.Carriers) > 0 {
		what, remedy = "a truck or a carrier", "write outsource, own, or the id of one"
	}
	if r.Failures() < mostSuggestions {
		known := slices.Concat([]string{"outsource", "own"}, p.ids, r.carrierIDs())
		if near := text.Nearest(cell, known); near >= 0 {
			remedy = "did you mean " + text.Quote(known[near]) + "? If not, " + remedy
		}
	}
	r.Fail(r.at("pin"), text.Quote(cell)+" is not "+what, remedy)
	return model.Pin{}
}
