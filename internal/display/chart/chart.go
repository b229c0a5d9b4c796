// Package chart draws line charts, for terminals and as SVG.
package chart

import "math"

// Chart is some lines over a pair of axes.
type Chart struct {
	Title, XLabel, YLabel string
	// XUnit follows each number on the x axis.
	XUnit string
	// From and To widen the x axis, so that it stands still while points arrive.
	From, To float64
	// WholeX keeps the x axis's labels to whole numbers.
	WholeX bool
	Series []Series
	// Limit, if named, is a level to rule across the chart.
	Limit     float64
	LimitName string
	// Ceiling, if positive, ends the y axis of a Plot: lines leave by the top.
	Ceiling float64
}

// Series is one line.
type Series struct {
	Name   string
	Points []XY
	// Steps holds each value until the next point, and marks only the last.
	Steps bool
}

// XY is a point of a line.
type XY struct{ X, Y float64 }

// path is the corners of the series' line.
func (s Series) path() []XY {
	if !s.Steps {
		return s.Points
	}
	var corners []XY
	for i, point := range s.Points {
		if i > 0 {
			corners = append(corners, XY{point.X, s.Points[i-1].Y})
		}
		corners = append(corners, point)
	}
	return corners
}

func (s Series) marked() []XY {
	if s.Steps && len(s.Points) > 0 {
		return s.Points[len(s.Points)-1:]
	}
	return s.Points
}

// span is the extent of an axis, which is never zero.
type span struct{ low, high float64 }

// share is how far along the span a value lies.
func (s span) share(value float64) float64 { return (value - s.low) / (s.high - s.low) }

func (c Chart) spans() (x, y span) {
	x, y = span{c.From, c.To}, span{math.Inf(1), math.Inf(-1)}
	for _, series := range c.Series {
		for _, p := range series.Points {
			x, y = span{min(x.low, p.X), max(x.high, p.X)}, span{min(y.low, p.Y), max(y.high, p.Y)}
		}
	}
	if y.low > y.high {
		y = span{0, 1}
	} else if c.LimitName != "" {
		y = span{min(y.low, c.Limit), max(y.high, c.Limit)}
	}
	if x.low == x.high {
		x.high++
	}
	if room := max(0.01, math.Abs(y.low)*1e-4); y.high-y.low < room {
		y.high = y.low + max(1, 100*room)
	}
	return x, y
}

// ticks returns at most so many round values within the span, at least finest apart.
func (s span) ticks(most int, finest float64) (values []float64, decimals int) {
	least := max(finest, (s.high-s.low)/float64(max(1, most-1)))
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= least*(1-1e-9) {
			step = factor * power
		}
	}
	for k := math.Ceil(s.low/step - 1e-9); k*step <= s.high+step*1e-9 && len(values) <= most; k++ {
		values = append(values, k*step)
	}
	return values, max(0, -int(math.Floor(math.Log10(step)+1e-9)))
}

func (c Chart) xTicks(x span, most int) ([]float64, int) {
	if c.WholeX {
		return x.ticks(most, 1)
	}
	return x.ticks(most, 0)
}
