package schema

import (
	"github.com/drayplan/drayplan/internal/settings"
)

// OwnHeaders is the user's [columns] section for a table.
func OwnHeaders(c *settings.Columns, table string) *map[string]string {
	switch table {
	case "sites":
		return &c.Sites
	case "trucks":
		return &c.Trucks
	case "travel":
		return &c.Travel
	case "carriers":
		return &c.Carriers
	case "rates":
		return &c.Rates
	}
	return &c.Orders
}
