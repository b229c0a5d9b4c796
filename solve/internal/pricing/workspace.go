package pricing

import (
	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// workspace is the memory of one worker, which serves any family in turn.
type workspace struct {
	// The weight of all ways on from a place and cell, and of all ways to it. The last row of the entries is home.
	fromEntry, fromExit, toEntry, toExit prove.Table
	gains, weights, waiting              []float64
	// leave[k] is the weight of leaving in cell k.
	leave []float64
	strip [prove.LongestBlock + vector.Lanes]float64
}

// inWorkspaces runs a task for every index below count, each in the workspace of the worker that takes it.
func (p *Pricer) inWorkspaces(count int, pace prove.Pace, task func(w *workspace, index int, pace prove.Pace) bool) bool {
	for len(p.workspaces) < p.Workers() {
		p.workspaces = append(p.workspaces, new(workspace))
	}
	return p.Each(count, pace, func(worker, index int, pace prove.Pace) bool { return task(p.workspaces[worker], index, pace) })
}

// Scratch is the tables that pricers work in, for those that take turns on one goroutine.
type Scratch struct {
	prover     prove.Scratch
	workspaces []*workspace
}

// Borrow has the pricer work in scratch until the function that it returns is called.
func (p *Pricer) Borrow(scratch *Scratch) (giveBack func()) {
	p.Scratch, p.workspaces = scratch.prover, scratch.workspaces
	return func() {
		*scratch = Scratch{p.Scratch, p.workspaces}
		p.Scratch, p.workspaces = prove.Scratch{}, nil
	}
}
