package ui_test

import (
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// openWithCarrier is the small day with HALF, which takes one order at half price: CLASH, for 40.
func openWithCarrier(t *testing.T) *drive.User {
	t.Helper()
	day := smallDay(t)
	write(t, day, "carriers.csv", "id,max_orders,price_percent\nHALF,1,50\n")
	u := drive.Open(t, drive.Options{Day: day})
	shows(t, u, "Total", "115.00")
	return u
}

func TestWhatIfChangesACarriersLimitAndSwitchesItOff(t *testing.T) {
	u := openWithCarrier(t)
	pointAt(t, u, "HALF")
	u.Sees("one more would save 25.00")
	u.Do("right")
	shows(t, u, "Total", "90.00")
	u.Do("enter")
	enter(u, "off")
	shows(t, u, "Total", "155.00")
	u.Do("u", "u")
	shows(t, u, "Total", "115.00")
	find(u, "CLASH")
	u.Sees("HALF no room")
}

func TestAnOrderCanBePinnedToACarrier(t *testing.T) {
	u := openWithCarrier(t)
	find(u, "NIGHT")
	u.Do("p")
	u.Sees("To the carrier HALF")
	u.Press("down", "down")
	u.Do("enter")
	shows(t, u, "Total", "130.00")
}

func TestPromisingSparesThePremium(t *testing.T) {
	u := openWithCarrier(t)
	pointAt(t, u, "Premium")
	u.Do("enter")
	enter(u, "20")
	shows(t, u, "Total", "134.00")
	u.Do("P")
	shows(t, u, "Total", "115.00")
}
