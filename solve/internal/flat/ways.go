package flat

import (
	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// way is a link in unrounded minutes without traffic: a drive, and where it leads by a yard, a swap and a second drive.
type way struct{ first, swap, second float64 }

// mostTabulated bounds the places whose ways are kept in a table.
const mostTabulated = 1200

func (p *Places) way(from, to Place) way {
	whole := p.Way(from, to)
	if whole.Yard == model.NoSite {
		return way{first: float64(whole.Minutes)}
	}
	in, out := p.day.Drive(p.keys[from].site, whole.Yard), p.day.Drive(whole.Yard, p.keys[to].site)
	return way{float64(in.Minutes), float64(whole.Swap), float64(out.Minutes)}
}

func (p *Places) tabulateWays(turn *turns.Turn) []way {
	if p.Count() > mostTabulated {
		return nil
	}
	ways := make([]way, 0, p.Count()*p.Count())
	for from, to := range p.pairs(turn) {
		ways = append(ways, p.way(from, to))
	}
	return ways
}

func (p *Problem) way(from, to Place) way {
	if p.ways == nil {
		return p.Places.way(from, to)
	}
	return p.ways[int(from)*p.Places.Count()+int(to)]
}

func (w way) appendSteps(steps []timetable.Step) []timetable.Step {
	steps = append(steps, timetable.Step{Minutes: w.first})
	if w.swap > 0 || w.second > 0 {
		steps = append(steps, timetable.Step{Kind: timetable.Swap, Minutes: w.swap}, timetable.Step{Minutes: w.second})
	}
	return steps
}

// arrive is when a truck that leaves one place at some time is at another, in minutes and with traffic.
func (p *Problem) arrive(from, to Place, leave float64) float64 {
	w := p.way(from, to)
	return p.Traffic.Arrive(p.Traffic.Arrive(leave, w.first)+w.swap, w.second)
}

// setOff is the last moment at which a truck can leave one place, to be at another by some time.
func (p *Problem) setOff(from, to Place, arrive float64) float64 {
	w := p.way(from, to)
	return p.Traffic.Leave(p.Traffic.Leave(arrive, w.second)-w.swap, w.first)
}
