package schema

import (
	"slices"
	"strings"
	"testing"
)

// TestHeaders has every example of docs/input.md.
func TestHeaders(t *testing.T) {
	for table, headers := range map[*Table]map[string]string{
		Orders: {"id": "Order No,Job Ref,Load #,Container Number", "count": "Containers,Qty", "type": "Load Type,Move Type",
			"laden":     "Full/Empty,Empty?",
			"dangerous": "DG,Hazmat,IMDG Class", "size": "Container Size,ISO Code,Size (ft)", "from": "Pick Up Location,Origin",
			"to":          "Delivery Location,Destination",
			"pickup_open": "Pick Up Apt From", "pickup_close": "Latest Pickup", "drop_open": "Time window from",
			"drop_close":  "Delivery Apt To",
			"drop_window": "Delivery Slot", "drop_date": "Delivery Date", "pickup_min": "Pickup Duration", "drop_min": "Service Time",
			"discharge": "Completion of Discharge,COD", "load": "Demand,Weight,Qty", "own_cost": "In-house Cost",
			"outsource_cost": "Carrier Rate,Subcontractor Price (EUR)",
			"pin":            "Pinned To", "from_lat": "Pickup Latitude", "to_lon": "Lng"},
		Sites: {"id": "Code", "name": "Location Name", "kind": "Type", "lat": "Latitude", "lon": "Lng",
			"position": "Coordinates,Lat/Lng,Lon/Lat",
			"x":        "Easting", "y": "Northing", "hours": "Opening Hours", "empties": "Empty Balance", "need": "Deficit"},
		Trucks: {"id": "Vehicle,Registration", "count": "Qty", "start": "Start Location", "base": "Garage", "shift_start": "Start Time",
			"shift":    "Working Hours",
			"capacity": "Payload", "max_orders": "Max Jobs", "fixed_cost": "Day Rate", "cost_per_km": "Cost per Mile"},
	} {
		for name, examples := range headers {
			for header := range strings.SplitSeq(examples, ",") {
				if !slices.ContainsFunc(table.Matches(header), func(m Match) bool { return m.Column.Name == name }) {
					t.Errorf("%q is not known as the %s' %s", header, table.Name, name)
				}
			}
		}
	}
	for _, header := range []string{"Order (kg)", "Price", "Truck", "Customer", "Return Apt From", "Invoice Date", "Size (old)"} {
		if matches := Orders.Matches(header); len(matches) > 0 {
			t.Errorf("%q is taken for %s", header, matches[0].Column.Name)
		}
	}
}
