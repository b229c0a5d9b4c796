package model_test

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestAnEarlyArrivalShortensTheDriveAndNotTheBreak(t *testing.T) {
	day := portDay()
	day.Trucks[0].Hours.Break, day.Trucks[0].Hours.BreakAfterWork = 45, 360
	rest := []model.Break{{Start: 515, End: 560}}
	// The drive after the break takes 20 minutes, and is said to have taken 12.
	stated := model.Timing{Depart: 480, Orders: []model.Starts{{Order: "in", Pickup: 500, Drop: 572}}, Breaks: rest}
	route := model.NewReplayer(day).Follow(0, stated)
	if !slices.Equal(route.Breaks, rest) || route.Drive != 32 || route.Visits[0].Drop.Start != 572 {
		t.Errorf("the breaks are %v, with %v min of driving and the drop at %v", route.Breaks, route.Drive, route.Visits[0].Drop.Start)
	}
}

func TestADriveThatHasGrownLongerLeavesALaterBreakWhereItWas(t *testing.T) {
	day := portDay()
	day.Travel = model.ScaleTime(day.Travel, 3)
	rest := []model.Break{{Start: 515, End: 560}}
	stated := model.Timing{Depart: 480, Orders: []model.Starts{{Order: "in", Pickup: 500, Drop: 580}}, Breaks: rest}
	if route := model.NewReplayer(day).Follow(0, stated); !slices.Equal(route.Breaks, rest) {
		t.Errorf("the break was %v, and is now %v", rest, route.Breaks)
	}
}
