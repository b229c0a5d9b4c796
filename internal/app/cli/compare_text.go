package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
)

const chartHeight = 18

func (a *app) printSweep(day string, r sweep.Results, excess float64) {
	a.paragraph(day + ": " + r.Fixed())
	fmt.Fprintln(a.stdout)
	done := slices.DeleteFunc(slices.Clone(r.Points), func(p sweep.Point) bool { return !p.Done || p.Extra })
	table := pointsTable(r, done)
	lines := r.Lines()
	if r.Axis() == sweep.AlongLevel {
		lines = slices.DeleteFunc(lines, func(line sweep.Line) bool { return r.Points[line.Points[0]].Chooses })
	}
	if r.Axis() != sweep.AlongTime && len(lines) > 1 {
		table = linesTable(r, lines)
		// A rule that chooses its own level has no place among the levels.
		chosen := slices.DeleteFunc(slices.Clone(done), func(p sweep.Point) bool { return !p.Chooses })
		if len(lines) < len(r.Lines()) {
			table.print(a.stdout, a.pageWidth())
			fmt.Fprintln(a.stdout)
			table = pointsTable(r, chosen)
		}
	}
	table.print(a.stdout, a.pageWidth())
	a.printGaps(r, done)
	for _, skipped := range r.Skipped() {
		a.paragraph("Left out: " + skipped.Why)
	}
	if slices.ContainsFunc(done, func(p sweep.Point) bool { return p.UnmetPins > 0 }) {
		a.paragraph("! marks a plan that cannot meet every pin. Meeting more pins comes before cost.")
	}
	if len(done) > 1 && (r.Axis() != sweep.AlongTime || len(r.Spec.Methods) > 1) {
		fmt.Fprint(a.stdout, "\n", r.Chart(excess).Text(a.pageWidth(), chartHeight))
	}
	for k, conclusion := range r.Conclusions(excess) {
		if k == 0 {
			fmt.Fprintln(a.stdout)
		}
		a.paragraph(conclusion.Text)
	}
}

func (a *app) printGaps(r sweep.Results, done []sweep.Point) {
	proofs := r.Proofs()
	if len(proofs) == 0 {
		return
	}
	fmt.Fprintln(a.stdout)
	a.paragraph(strings.Join(proofs, " "))
	if slices.ContainsFunc(done, func(p sweep.Point) bool { d, _ := r.Excess(p); return d.WithinGap }) {
		a.paragraph(sweep.GapNote)
	}
}

func costCell(p sweep.Point) string {
	if p.UnmetPins > 0 {
		return "!" + words.Money(p.Cost())
	}
	return words.Money(p.Cost())
}

func excessCell(r sweep.Results, p sweep.Point) string {
	if d, known := r.Excess(p); known {
		return d.Text()
	}
	return "-"
}

// pointsTable has a row for each point.
func pointsTable(r sweep.Results, done []sweep.Point) *figureTable {
	t := &figureTable{}
	if r.Objective != model.LowestCost {
		t.add("", "served", "late", "trucks used", "driving, min", "km", "last finish", "cost", "time")
	} else {
		t.add("", "cost", "vs "+r.BaseName(), "gap", "own fleet", "carriers", "served", "used", "time")
	}
	for _, p := range done {
		took := words.Number(p.Took().Seconds(), 1) + " s"
		if r.Objective != model.LowestCost {
			t.add(r.Name(p), fmt.Sprint(p.Served), fmt.Sprint(p.LateOrders), fmt.Sprint(p.TrucksUsed), words.Number(p.Drive, 1),
				words.Number(p.Km, 1), p.Makespan.Clock(), costCell(p), took)
			continue
		}
		t.add(r.Name(p), costCell(p), excessCell(r, p), p.GapText(), words.Money(p.FleetCost()), words.Money(p.CarrierCost),
			fmt.Sprint(p.Served), fmt.Sprint(p.TrucksUsed), took)
	}
	return t
}

// linesTable sets the lines side by side, as Lee's Table III does.
func linesTable(r sweep.Results, lines []sweep.Line) *figureTable {
	t := &figureTable{}
	byLevel, byCost := r.Axis() == sweep.AlongLevel, r.Objective == model.LowestCost
	heading := []string{"trucks"}
	if byLevel {
		heading[0] = "level"
	}
	for _, line := range lines {
		t.groups = append(t.groups, line.Name)
		if byCost {
			heading = append(heading, "cost", "vs "+r.BaseName(), "out")
		} else {
			heading = append(heading, "served", "used", "out")
		}
	}
	t.add(heading...)
	for k, first := range lines[0].Points {
		row := []string{fmt.Sprintf("%6d", r.Points[first].Trucks)}
		if byLevel {
			row[0] = fmt.Sprintf("%4g%%", r.Points[first].Preselect)
		}
		for _, line := range lines {
			p := r.Points[line.Points[k]]
			switch out := words.Number(r.OutsourcedPercent(p), 0) + "%"; {
			case !p.Done:
				row = append(row, "-", "-", "-")
			case byCost:
				row = append(row, costCell(p), excessCell(r, p), out)
			default:
				row = append(row, fmt.Sprint(p.Served), fmt.Sprint(p.TrucksUsed), out)
			}
		}
		t.add(row...)
	}
	return t
}
