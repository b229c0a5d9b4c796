package stress

import (
	"math/rand/v2"
	"sync"

	"github.com/drayplan/drayplan/model"
)

// dealer hands out the replays in order, each with its draws, so that it does not matter which worker drives one.
type dealer struct {
	mu          sync.Mutex
	dealt, runs int
	// drives and random are each truck's number of drives and its generator.
	drives map[int]int
	random map[int]*rand.Rand
}

// draws holds, for each truck, numbers from -1 to 1 for the drives that are still to come.
type draws map[int][]float64

func newDealer(replayer model.Replayer, routes []*model.TimedRoute, o Options) *dealer {
	d := &dealer{runs: o.Runs, drives: map[int]int{}, random: map[int]*rand.Rand{}}
	for _, route := range routes {
		d.random[route.Truck] = rand.New(rand.NewPCG(o.Seed, uint64(route.Truck)))
		replayer.Disturbed(route.Truck, route.Orders(), route.Depart, func(planned model.Minutes) model.Minutes {
			d.drives[route.Truck]++
			return planned
		})
	}
	return d
}

// deal fills in the draws of the next replay, if there is one.
func (d *dealer) deal(hand draws) (run int, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.dealt == d.runs {
		return 0, false
	}
	for truck, drives := range d.drives {
		drawn, random := make([]float64, drives), d.random[truck]
		for k := range drawn {
			drawn[k] = 2*random.Float64() - 1
		}
		hand[truck] = drawn
	}
	d.dealt++
	return d.dealt - 1, true
}

func (d draws) next(truck int) float64 {
	left := d[truck]
	d[truck] = left[1:]
	return left[0]
}
