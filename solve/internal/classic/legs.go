package classic

import "github.com/drayplan/drayplan/model"

// The papers know no links, so their methods plan each route on its own. A later leg starts no
// sooner than a carrier would have dropped the earlier one, whoever drives that.

// withLegsJoined makes live the links whose later leg could never wait that long, so that one
// truck can still drive both.
func withLegsJoined(day *model.Day) *model.Day {
	replayer := model.NewReplayer(day)
	legs := replayer.Legs()
	if !legs.Any() {
		return day
	}
	var lastClose model.Minutes
	locked := map[string]bool{}
	for _, truck := range day.Trucks {
		lastClose = max(lastClose, truck.Shift.Close)
		for _, id := range truck.Locked {
			locked[id] = true
		}
	}
	joined, followed := day.Clone(), map[int]bool{}
	for later := range day.Orders {
		earlier := legs.Earlier(later)
		if earlier == model.NoOrder || legs.LiveLater(earlier) != model.NoOrder || followed[earlier] {
			continue
		}
		first, second := &day.Orders[earlier], &day.Orders[later]
		if first.Pin != second.Pin || locked[first.ID] || locked[second.ID] {
			continue
		}
		ready := replayer.ReadyAfterCarrier(later)
		if ready >= lastClose || ready > replayer.ReadyForCarrier(later) {
			joined.Orders[later].Live, followed[earlier] = true, true
		}
	}
	return joined
}
