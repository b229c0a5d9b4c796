package timeline

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// chart is what a View put where, for clicks and paging.
type chart struct {
	scale      scale
	labelWidth int
	// crowded says that orders are drawn as plain blocks.
	crowded bool
	lines   []string
	rows    []row
}

// row is what a line shows: a truck, an outsourced order, or neither.
type row struct{ truck, order int }

func (c *chart) addLine(shows row, line string) {
	c.lines, c.rows = append(c.lines, line), append(c.rows, shows)
}

// add adds a line on the time scale.
func (c *chart) add(truck int, label, bar, busy string) {
	c.addLine(row{truck, model.NoOrder}, text.Left(label, c.labelWidth+1)+" "+bar+text.Right(busy, busyWidth))
}

func (c *chart) addLanes(lanes []lane) {
	for _, lane := range lanes {
		c.add(model.NoTruck, " "+lane.label, lane.chart, "")
	}
}
