package study

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Chart is the paper's Fig. 9.
func (r Report) Chart() chart.Chart {
	c := chart.Chart{
		Title:  "Cost against preselect level, as a multiple of the cost without preselection",
		XLabel: "preselect level", XUnit: "%", YLabel: "Cost",
	}
	for _, line := range r.TableIII {
		series := chart.Series{Name: line.Rule}
		for _, level := range line.Levels {
			series.Points = append(series.Points, chart.XY{X: level.Preselect, Y: level.Cost.Mean})
			c.From, c.To = line.Levels[0].Preselect, level.Preselect
		}
		c.Series = append(c.Series, series)
	}
	return c
}

// Data says what the study was run on.
func (r Report) Data() string {
	noun := "day"
	if r.Synthetic {
		noun = "synthetic day"
	}
	return fmt.Sprintf("Learned from %s and tested on %s, in %s each; method %s, %s a search, seed %d.",
		words.Count(r.LearnDays, noun), words.Count(r.TestDays, "other"), words.Count(r.Sets, "data set"), r.Method, r.Limit, r.Seed)
}

// Text writes the mean with its standard deviation, if it has one.
func (s Spread) Text(decimals int) string {
	if s.SD == nil {
		return words.Number(s.Mean, decimals)
	}
	return words.Number(s.Mean, decimals) + " ±" + words.Number(*s.SD, decimals)
}

// File is the report in the form that a file's ending names: Table III, its chart, or everything.
func (r Report) File(name string) ([]byte, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".csv":
		return r.csv(), nil
	case ".json":
		return handout.Marshal(r)
	case ".svg":
		return r.Chart().SVG([]string{r.Data()}), nil
	}
	return nil, sweep.CheckFile(name)
}

func (r Report) csv() []byte {
	rows := [][]string{{"rule", "preselect", "cost", "cost_sd", "outsourced_percent", "outsourced_sd"}}
	for _, line := range r.TableIII {
		for _, l := range line.Levels {
			rows = append(rows, []string{
				handout.NoFormula(line.Rule), handout.NumberCell(&l.Preselect), handout.NumberCell(&l.Cost.Mean), handout.NumberCell(l.Cost.SD),
				handout.NumberCell(&l.Outsourced.Mean), handout.NumberCell(l.Outsourced.SD),
			})
		}
	}
	return handout.CSV(rows)
}
