package scenarios

import (
	"context"
	"reflect"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
)

// About what each of a day's parts takes, with its texts.
const (
	bytesPerOrder = 320
	bytesPerSite  = 200
	bytesPerTruck = 300
	// bytesPerEntry is for an order or a route in a plan, and for an edit.
	bytesPerEntry = 24
	// copiesAtWork are those of a day that a workbench has besides: edited, replayed, ranked and explained.
	copiesAtWork = 4
	// bytesPerOrderHandedOut is for the tables of a hand-out and its text.
	bytesPerOrderHandedOut = 4000
)

// handOutBytes allows for the user's own cells, which a hand-out has several times over.
func handOutBytes(day *model.Day) int64 {
	const copies = 10
	return int64(len(day.Orders))*bytesPerOrderHandedOut + copies*day.Own.Bytes()
}

// tableBytes leaves out the day's travel.
func tableBytes(day *model.Day) int64 {
	return int64(len(day.Orders)*bytesPerOrder + len(day.Sites)*bytesPerSite + len(day.Trucks)*bytesPerTruck)
}

// matrixOf is nil for a day whose travel is worked out.
func matrixOf(loaded *input.Result) *model.Matrix {
	matrix, _ := loaded.Day.Travel.(*model.Matrix)
	return matrix
}

// keepLoaded shares what is unchanged with an earlier reading of the day, which may be nil, and
// charges the rest to the user's memory.
func (s *Scenario) keepLoaded(ctx context.Context, earlier *input.Result) error {
	const purpose = "keeping this day open"
	matrix, shared := matrixOf(s.loaded), false
	if earlier != nil && matrix != nil && matrixOf(earlier) != nil && len(s.loaded.Day.Sites) == len(earlier.Day.Sites) {
		err := turns.Do(ctx, func(turn *turns.Turn) { shared = sameDrives(turn, s.loaded.Day, earlier.Day) })
		if err != nil {
			return err
		}
	}
	if shared {
		s.loaded.Day.Travel = earlier.Day.Travel
	} else if matrix != nil {
		if err := memory.Hold(ctx, purpose, matrix, matrix.Bytes()); err != nil {
			return err
		}
	}
	if (shared || matrix == nil) && reflect.DeepEqual(s.loaded, earlier) {
		s.loaded = earlier
		return nil
	}
	return memory.Hold(ctx, purpose, s.loaded, copiesAtWork*tableBytes(s.loaded.Day)+s.loaded.Day.Own.Bytes())
}

func sameDrives(turn *turns.Turn, a, b *model.Day) bool {
	for from := range model.SiteRef(len(a.Sites)) {
		turn.Tick()
		for to := range model.SiteRef(len(a.Sites)) {
			if a.Drive(from, to) != b.Drive(from, to) {
				return false
			}
		}
	}
	return true
}

// tally adds up the memory of scenarios, and counts what they share once.
type tally struct {
	bytes    int64
	days     map[*input.Result]bool
	matrices map[*model.Matrix]bool
}

func newTally() *tally {
	return &tally{days: map[*input.Result]bool{}, matrices: map[*model.Matrix]bool{}}
}

func (t *tally) addDay(s Scenario) {
	if s.loaded == nil || t.days[s.loaded] {
		return
	}
	t.days[s.loaded], t.bytes = true, t.bytes+tableBytes(s.loaded.Day)+s.loaded.Day.Own.Bytes()
	if matrix := matrixOf(s.loaded); matrix != nil && !t.matrices[matrix] {
		t.matrices[matrix], t.bytes = true, t.bytes+matrix.Bytes()
	}
}

// ownBytes is about what a scenario's plan and edits take.
func (s Scenario) ownBytes() int64 {
	const entriesPerChange = 10
	e := s.edits
	entries := len(e.Cancelled) + len(e.Promised) + 3*len(e.Pins) + entriesPerChange*(len(e.Changed)+len(e.Added)+len(e.Trucks))
	if s.Plan != nil {
		for _, route := range s.Plan.Routes {
			entries += 2 + len(route.Orders)
		}
	}
	return int64(entries) * bytesPerEntry
}
