package input

import "github.com/drayplan/drayplan/model"

// Reports is what the status and actual-time columns say has happened, by id. It has only the rows that say something.
type Reports struct {
	Orders map[string]OrderReport
	Trucks map[string]TruckReport
}

// OrderReport is how far an order has come.
type OrderReport struct {
	// Stage is model.Begun or model.Done.
	Stage model.Stage
	// Pickup and Drop are when handling started, and Finish when the drop ended. Each is nil where it is not known.
	Pickup, Drop, Finish *model.Minutes
}

// TruckReport is what keeps a truck from its plan.
type TruckReport struct {
	BrokenDown bool
	Late       model.Minutes
}

// Any reports whether anything was reported.
func (r Reports) Any() bool { return len(r.Orders)+len(r.Trucks) > 0 }
