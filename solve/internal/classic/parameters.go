package classic

import (
	"errors"
	"fmt"
)

// Parameters mirror solve.Parameters.
type Parameters struct {
	Tabu    Tabu
	Holding Holding
	Savings Savings
	Anneal  Anneal
	Balance Balance
}

// Tabu tunes Lee's searches.
type Tabu struct{ Lambda, ListSize, Iterations int }

// Holding tunes Lau's search.
type Holding struct{ TabuLength, CountLimit, StepSize int }

// Savings tunes Wu's heuristic.
type Savings struct{ Sequences int }

// Anneal tunes Koo's IST.
type Anneal struct {
	Starts                                int
	Temperature, Cooling                  float64
	Coolings, Accepts, Tenure, Iterations int
}

// Balance tunes Jang's search.
type Balance struct{ Tenure, Iterations int }

// Check lists every parameter that is out of range.
func (p Parameters) Check() error {
	return errors.Join(p.Tabu.check(), p.Holding.check(), p.Savings.check(), p.Anneal.check(), p.Balance.check())
}

func (p Tabu) check() error {
	return errors.Join(within("tabu.lambda", p.Lambda, 1, 2),
		atLeast("tabu.list_size", p.ListSize, 0), atLeast("tabu.iterations", p.Iterations, 0))
}

func (p Holding) check() error {
	return errors.Join(atLeast("holding.tabu_length", p.TabuLength, 0),
		atLeast("holding.count_limit", p.CountLimit, 0), atLeast("holding.step_size", p.StepSize, 1))
}

func (p Savings) check() error { return within("savings.sequences", p.Sequences, 0, 720) }

func (p Anneal) check() error {
	return errors.Join(atLeast("anneal.starts", p.Starts, 1),
		atLeast("anneal.temperature", p.Temperature, 0), within("anneal.cooling", p.Cooling, 0, 1),
		atLeast("anneal.coolings", p.Coolings, 0), atLeast("anneal.accepts", p.Accepts, 0),
		atLeast("anneal.tenure", p.Tenure, 0), atLeast("anneal.iterations", p.Iterations, 0))
}

func (p Balance) check() error {
	return errors.Join(atLeast("balance.tenure", p.Tenure, 0), atLeast("balance.iterations", p.Iterations, 0))
}

func atLeast[T int | float64](key string, value, low T) error {
	if value >= low {
		return nil
	}
	return fmt.Errorf("methods.%s is %v: set it to %v or more", key, value, low)
}

func within[T int | float64](key string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("methods.%s is %v: set it from %v to %v", key, value, low, high)
}
