package ui_test

import (
	"strings"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestLongNamesAndNotesCanBeReadOnASmallScreen(t *testing.T) {
	const park = "Northern Distribution and Logistics Park at the Old Harbour gate "
	day := smallDay(t)
	write(t, day, "sites.csv", "id,name,kind,x,y,Notes,Phone\nP,"+park+"17,port,0,0,"+strings.Repeat("Ring at the gate. ", 50)+",555 0101\n"+
		"W,"+park+"48,warehouse,20,0,,555 0102\n")
	u := drive.Open(t, drive.Options{Day: day, Width: 80, Height: 24})
	find(u, "EARLY")
	u.Sees("17 08:00–08:10", "48 ")
	u.Do("enter")
	u.DoesNotSee("555 0102")
	u.Do("v", "end")
	u.Sees("555 0102")
}
