package search_test

import (
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/search"
)

var warmth = search.Conditions{Temperature: 10, Record: true}

func built(day *model.Day) *search.Searcher {
	p := flat.New(day)
	part := search.Part{Routes: make([][]int32, len(day.Trucks))}
	for truck := range day.Trucks {
		part.Trucks = append(part.Trucks, truck)
	}
	part.Spare = slices.Concat(p.Twins()...)
	s := search.New(p, 1, 1)
	s.Load(p, p.Money(), part)
	s.Build(func() bool { return true })
	s.StartRecording()
	return s
}

func TestEveryMoveKeepsThePlanSoundAndItsTallyTrue(t *testing.T) {
	t.Parallel()
	for seed := range uint64(40) {
		day := testday.Random(seed, 50, 2+int(seed%16))
		day.Lateness = model.Lateness{Limit: model.Minutes(seed % 2 * 30), PerMinute: 1}
		s, nothing := built(day), model.Check(day, model.Plan{}).Cost()
		for step := range 30 {
			switch step % 10 {
			case 4:
				s.Squeeze(20, len(day.Orders), 0)
			case 9:
				s.InsertOutsourced(func(int) bool { return true })
			default:
				s.Anneal(20, warmth)
			}
			for _, read := range []func([][]int32) flat.Tally{s.Current, s.Best} {
				nodes, routes := make([][]int32, len(day.Trucks)), make([][]int, len(day.Trucks))
				tally := read(nodes)
				for truck := range nodes {
					for _, node := range nodes[truck] {
						routes[truck] = append(routes[truck], int(node))
					}
				}
				replay := model.Check(day, day.PlanOf(routes))
				if replay.Err() != nil || replay.Served != tally.Served || math.Abs(float64(replay.Cost()-nothing)-tally.Cost) > 0.02 {
					t.Fatalf("%s, step %d: tally %+v, replayed %+v, %v", day.Name, step, tally, replay.Totals, replay.Err())
				}
			}
		}
	}
}

func TestAWarmSearchDoesNotAllocate(t *testing.T) {
	s := built(testday.Random(3, 200, 14))
	s.Anneal(20000, warmth)
	if allocations := testing.AllocsPerRun(20, func() { s.Anneal(200, warmth) }); allocations > 0 {
		t.Errorf("%v allocations in 200 rounds", allocations)
	}
}

func BenchmarkRound(b *testing.B) {
	s := built(testday.Random(3, 300, 14))
	for b.Loop() {
		s.Anneal(1, warmth)
	}
}
