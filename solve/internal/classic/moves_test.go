package classic

import (
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

func searchOn(t testing.TB, day *model.Day, objective model.Objective) *search {
	j := job.Job{Day: day, Objective: objective, Seed: 1, Report: func([][]int) {}}
	return newSearch(t.Context(), turns.Begin(t.Context()), flat.New(day), j, brief())
}

func TestASpliceDoesWhatItPredicts(t *testing.T) {
	made := 0
	for seed := range uint64(150) {
		day := testday.Random(seed, 12, 1)
		day.Lateness = model.Lateness{Limit: model.Minutes(seed % 2 * 40), PerMinute: 2}
		s := searchOn(t, day, []model.Objective{model.LowestCost, model.MostServed}[seed/2%2])
		r := s.routes[0]
		for range 60 {
			before, was := s.orders[0], s.scores[0]
			first := s.random.IntN(len(before) + 1)
			end := first + s.random.IntN(min(2, len(before)-first)+1)
			nodes := s.shuffled(s.unplanned())
			nodes = nodes[:s.random.IntN(min(2, len(nodes))+1)]
			fits := s.fits(r, first, end, nodes...)
			var finish flat.Ticks
			if fits {
				change := s.change(r, first, end, nodes...)
				was.add(&change)
				finish = s.retime(r, first, end, nodes, &flat.Figures{})
			}
			s.replace(0, first, end, nodes...)
			if r.Feasible != fits {
				t.Fatalf("%s: predicted feasible = %v for %v", day.Name, fits, s.orders[0])
			}
			if !fits {
				s.set(0, before)
				continue
			}
			made++
			if was.compare(&s.scores[0]) != 0 || math.Abs(was.busy-s.scores[0].busy) > noise || r.Len() > 0 && finish != r.Finish() {
				t.Fatalf("%s: predicted %v home at %d, got %v at %d", day.Name, was, finish, s.scores[0], r.Finish())
			}
			if s.ranking != model.LowestCost {
				continue
			}
			s.report = func(routes [][]int) {
				want := model.Check(day, day.PlanOf(routes)).Cost() - model.Check(day, model.Plan{}).Cost()
				if math.Abs(s.scores[0].levels[1]-float64(want)) > 0.01 {
					t.Fatalf("%s: scored %v, but the check says %v", day.Name, s.scores[0].levels[1], want)
				}
			}
			s.announce(s.orders)
		}
	}
	if made < 3000 {
		t.Errorf("only %d splices fitted", made)
	}
}

func TestKeptInterchangesEqualAFreshSearch(t *testing.T) {
	for seed := range uint64(25) {
		s := searchOn(t, testday.Random(seed, 60, 3), model.Objectives()[seed%3])
		pushForward(s)
		tabu := newRouteTabu(s)
		for iteration := range 40 {
			fresh := *tabu.moves
			fresh.rows = make([]row, len(s.routes))
			want, wanted := fresh.best()
			got, found := tabu.moves.best()
			if found != wanted || want.score.outranks(&got.score) || got.score.outranks(&want.score) {
				t.Fatalf("%s, move %d: took %+v, want %+v", s.Day.Name, iteration, got, want)
			}
			if found {
				tabu.take(got)
			}
		}
	}
}

func TestInterchangesUseAllEightOperators(t *testing.T) {
	for lambda, want := range map[int]int{1: 3, 2: 8} {
		s := searchOn(t, road(2, 1000, "AB", "BC", "CD", "DA"), model.LeastTravel)
		s.Tabu.Lambda = lambda
		s.set(0, []int32{0, 1})
		s.set(1, []int32{2, 3})
		seen := map[[2]int]bool{}
		newInterchanges(s, func(move *interchange) verdict {
			seen[[2]int{move.sides[0].end - move.sides[0].first, move.sides[1].end - move.sides[1].first}] = true
			return pointless
		}).best()
		if len(seen) != want || seen[[2]int{}] {
			t.Errorf("λ = %d tried %v, want %d operators", lambda, seen, want)
		}
	}
}

func TestARouteIsTabuUntilItLeavesTheListOrGivesTheBestPlan(t *testing.T) {
	s := searchOn(t, road(1, 1000, "AB", "BC", "CD"), model.LeastTravel)
	s.Tabu.ListSize = 1
	s.set(0, []int32{0, 1, 2})
	s.publish()
	tabu := newRouteTabu(s)
	dropLast := func() {
		end := len(s.orders[0])
		tabu.take(interchange{sides: [2]segment{{0, end - 1, end}, {1, 0, 0}}})
	}
	takeBack := func(count int) verdict {
		end, nodes := len(s.orders[0]), tabu.moves.pages[0][:count]
		return tabu.judge(&interchange{[2]segment{{0, end, end}, {1, 0, count}}, s.change(s.routes[0], end, end, nodes...)})
	}
	dropLast()
	got := []verdict{takeBack(1)}
	dropLast()
	got = append(got, takeBack(1), takeBack(2))
	s.bestScore = tabu.current
	got = append(got, takeBack(1))
	if want := []verdict{tabuForNow, tabuForNow, allowed, allowed}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkTabu(b *testing.B) {
	day, p := testday.Random(4, 1000, 40), brief()
	p.Tabu.Iterations = 200
	for b.Loop() {
		bestOf(b, "tabu", day, model.LowestCost, p)
	}
}
