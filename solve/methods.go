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

// Parameters tune the published methods, and Validate lists those that are out of range. Each field is a
// key under [methods] in config.toml, which explains it and holds its default.
type Parameters = classic.Parameters

type (
	// TabuParameters tune Lee's descent and tabu search.
	TabuParameters = classic.TabuParameters
	// HoldingParameters tune Lau's tabu search.
	HoldingParameters = classic.HoldingParameters
	// SavingsParameters tune Wu's heuristic.
	SavingsParameters = classic.SavingsParameters
	// AnnealParameters tune Koo's IST.
	AnnealParameters = classic.AnnealParameters
	// BalanceParameters tune Jang's tabu search.
	BalanceParameters = classic.BalanceParameters
)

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
	return method.Run(ctx, j, p)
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
