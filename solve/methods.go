package solve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/classic"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// Auto is the name of drayplan's own engine.
const Auto = "auto"

// Method describes one way to plan.
type Method struct {
	Name, Summary string
}

// Methods lists the methods, Auto first.
func Methods() []Method {
	methods := []Method{{Auto, "drayplan's engine: diving on prices, ruin and recreate, and a proved bound"}}
	for _, m := range classic.Methods() {
		methods = append(methods, Method{m.Name, m.Summary})
	}
	return methods
}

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

// CheckMethod says why the named method cannot plan the day, or returns nil. It is cheap.
// With a nil day it checks the name alone.
func CheckMethod(name string, day *model.Day) error {
	if name == Auto || name == "" {
		return nil
	}
	method, err := published(name)
	if err != nil || day == nil {
		return err
	}
	return method.Check(day)
}

// runPublished runs any method but Auto.
func runPublished(ctx context.Context, name string, j job.Job, p Parameters) error {
	method, err := published(name)
	if err != nil {
		return err
	}
	return method.Run(ctx, j, p.classic())
}

// Validate lists every parameter that is out of range.
func (p Parameters) Validate() error { return p.classic().Check() }

func (p Parameters) classic() classic.Parameters {
	return classic.Parameters{
		Tabu:    classic.Tabu(p.Tabu),
		Holding: classic.Holding(p.Holding),
		Savings: classic.Savings(p.Savings),
		Anneal:  classic.Anneal(p.Anneal),
		Balance: classic.Balance(p.Balance),
	}
}

func published(name string) (classic.Method, error) {
	names := []string{Auto}
	for _, method := range classic.Methods() {
		if method.Name == name {
			return method, nil
		}
		names = append(names, method.Name)
	}
	typed := strings.ToLower(name)
	nearest := slices.MinFunc(names, func(a, b string) int {
		return levenshtein.ComputeDistance(typed, a) - levenshtein.ComputeDistance(typed, b)
	})
	return classic.Method{}, fmt.Errorf("unknown method %q: did you mean %q? The methods are %s", name, nearest, strings.Join(names, ", "))
}
