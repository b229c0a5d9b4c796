// Package classic holds the published methods. docs/methods.md says where each departs from its paper.
package classic

import (
	"context"
	"fmt"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// Method is one published way to plan.
type Method struct {
	Name, Summary string
}

// Methods lists the published methods, paper by paper.
func Methods() []Method {
	return []Method{
		{Name: "edf", Summary: "earliest deadline first, the system that Lee's replaced"},
		{Name: "initial", Summary: "Lee's start: push-forward insertion in random order"},
		{Name: "descent", Summary: "Lee's λ-interchange, to the first local optimum"},
		{Name: "tabu", Summary: "Lee's tabu search over λ-interchanges"},
		{Name: "holding", Summary: "Lau's tabu search with a holding list, adding trucks in stages"},
		{Name: "savings", Summary: "Wu's savings by cost, for deliveries from one warehouse"},
		{Name: "greedy", Summary: "Koo's GRD: the least busy truck takes the nearest order"},
		{Name: "insertion", Summary: "Koo's INS: fill one truck after another"},
		{Name: "anneal", Summary: "Koo's IST: greedy starts, annealing within routes, tabu balancing"},
		{Name: "balance", Summary: "Jang's tabu search: relieve the busiest truck, add one if need be"},
	}
}

// Check says why the method cannot plan the day, or returns nil.
func (m Method) Check(*model.Day) error { return nil }

// Run plans the job.
func (m Method) Run(context.Context, job.Job, Parameters) error {
	return fmt.Errorf("method %s is not built yet", m.Name)
}
