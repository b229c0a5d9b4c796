package classic

import (
	"errors"
	"fmt"
)

// Parameters tune the published methods. config.toml explains each, and holds the defaults.
type Parameters struct {
	Tabu    TabuParameters    `toml:"tabu"`
	Holding HoldingParameters `toml:"holding"`
	Savings SavingsParameters `toml:"savings"`
	Anneal  AnnealParameters  `toml:"anneal"`
	Balance BalanceParameters `toml:"balance"`
}

// TabuParameters tune Lee's tabu search; Lambda also tunes descent.
type TabuParameters struct {
	Lambda     int `toml:"lambda"`
	ListSize   int `toml:"list_size"`
	Iterations int `toml:"iterations"`
	// DescentMoves, unless zero, cuts descent off. A zero stays out of the JSON by which a study's folder knows its settings.
	DescentMoves int `toml:"descent_moves" json:",omitempty"`
}

// HoldingParameters tune Lau's tabu search.
type HoldingParameters struct {
	TabuLength int `toml:"tabu_length"`
	CountLimit int `toml:"count_limit"`
	StepSize   int `toml:"step_size"`
}

// SavingsParameters tune Wu's heuristic.
type SavingsParameters struct {
	Sequences int `toml:"sequences"`
}

// AnnealParameters tune Koo's IST.
type AnnealParameters struct {
	Starts      int     `toml:"starts"`
	Temperature float64 `toml:"temperature"`
	Cooling     float64 `toml:"cooling"`
	Coolings    int     `toml:"coolings"`
	Accepts     int     `toml:"accepts"`
	Tenure      int     `toml:"tenure"`
	Iterations  int     `toml:"iterations"`
}

// BalanceParameters tune Jang's tabu search.
type BalanceParameters struct {
	Tenure     int `toml:"tenure"`
	Iterations int `toml:"iterations"`
}

// Validate lists every parameter that is out of range.
func (p Parameters) Validate() error {
	return errors.Join(p.Tabu.check(), p.Holding.check(), p.Savings.check(), p.Anneal.check(), p.Balance.check())
}

func (p TabuParameters) check() error {
	return errors.Join(within("tabu.lambda", p.Lambda, 1, 2),
		atLeast("tabu.list_size", p.ListSize, 0), atLeast("tabu.iterations", p.Iterations, 0), atLeast("tabu.descent_moves", p.DescentMoves, 0))
}

func (p HoldingParameters) check() error {
	return errors.Join(atLeast("holding.tabu_length", p.TabuLength, 0),
		atLeast("holding.count_limit", p.CountLimit, 0), atLeast("holding.step_size", p.StepSize, 1))
}

func (p SavingsParameters) check() error { return within("savings.sequences", p.Sequences, 0, 720) }

func (p AnnealParameters) check() error {
	return errors.Join(atLeast("anneal.starts", p.Starts, 1),
		atLeast("anneal.temperature", p.Temperature, 0), within("anneal.cooling", p.Cooling, 0, 1),
		atLeast("anneal.coolings", p.Coolings, 0), atLeast("anneal.accepts", p.Accepts, 0),
		atLeast("anneal.tenure", p.Tenure, 0), atLeast("anneal.iterations", p.Iterations, 0))
}

func (p BalanceParameters) check() error {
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
