package engine

import (
	"slices"
	"sync"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// incumbent is the best plan so far and what is proved of the day. It passes both on to the job.
// The job checks a plan under turns of its own, so whoever offers or shows one must hold no turn.
type incumbent struct {
	by     *evaluator
	labels *labeller
	report func(routes [][]int)
	prove  func(job.Proof)
	// routes and tally change only while no workers run.
	routes plan
	tally  flat.Tally

	// showing guards reported and the calls of report while workers run.
	showing  sync.Mutex
	reported flat.Tally
	// proving guards proof and the calls of prove. It is never held for long, so a worker may wait for it with a turn.
	proving sync.Mutex
	proof   job.Proof
}

// offer keeps a feasible plan if it is the best so far. Ties go to the plan that came first, so
// workers that run side by side offer through show instead.
func (in *incumbent) offer(routes plan, tally flat.Tally) {
	if in.by.w.Better(&tally, &in.tally) {
		in.routes, in.tally = slices.Clone(routes), tally
		in.show(routes, tally)
	}
}

// consider offers a feasible plan, or nil.
func (in *incumbent) consider(routes plan) {
	if routes != nil {
		in.offer(in.by.judge(routes))
	}
}

// adopt makes a plan the best, whatever went before.
func (in *incumbent) adopt(routes plan) {
	routes, in.tally = in.by.judge(routes)
	in.routes = slices.Clone(routes)
	in.reported = in.tally
	in.report(in.labels.label(routes))
}

// show reports a plan that beats all reported so far. Any worker may call it.
func (in *incumbent) show(routes plan, tally flat.Tally) {
	in.showing.Lock()
	defer in.showing.Unlock()
	if in.by.w.Better(&tally, &in.reported) {
		in.reported = tally
		in.report(in.labels.label(routes))
	}
}

// showFound is show for a plan that has not been judged.
func (in *incumbent) showFound(routes plan) { in.show(in.by.judge(routes)) }

// publish changes the proof, and passes it on. Any worker may call it.
func (in *incumbent) publish(change func(*job.Proof)) {
	in.proving.Lock()
	defer in.proving.Unlock()
	change(&in.proof)
	in.prove(in.proof)
}
