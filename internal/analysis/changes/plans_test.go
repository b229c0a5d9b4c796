package changes_test

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

func at(time model.Minutes) *model.Minutes { return &time }

func TestBetweenListsWhatMovedWithPromisedOrdersFirst(t *testing.T) {
	before := []changes.Slot{
		{Order: "same", Truck: "T1", Drop: at(500.5)},
		{Order: "untimed", Truck: "T1"},
		{Order: "later", Truck: "T1", Pickup: at(480), Drop: at(540)},
		{Order: "swapped", Truck: "T1", Drop: at(600)},
		{Order: "out", Truck: "T2", Drop: at(600)},
		{Order: "gone"},
		{Order: "leg", Carrier: "NORD", Promised: true, Ready: at(600)},
	}
	after := []changes.Slot{
		{Order: "same", Truck: "T1", Drop: at(500.4999999)},
		{Order: "untimed", Truck: "T1", Drop: at(510)},
		{Order: "later", Truck: "T1", Pickup: at(480), Drop: at(555)},
		{Order: "swapped", Truck: "T2", Drop: at(610)},
		{Order: "new", Truck: "T2", Drop: at(700)},
		{Order: "out", Carrier: "NORD"},
		{Order: "leg", Carrier: "NORD", Promised: true, Ready: at(615)},
	}
	var got []string
	for _, move := range changes.Between(before, after) {
		got = append(got, move.String())
	}
	want := []string{
		"leg stays with NORD: ready 10:15, was 10:00",
		"new is new, and goes to T2",
		"gone is gone from a carrier",
		"out moves from T2 to NORD",
		"swapped moves from T1 to T2: drop 10:10, was 10:00",
		"later stays with T1: drop 09:15, was 09:00",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}
