package cli

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/study"
)

func (a *app) printStudy(r study.Report) {
	a.paragraph(r.Data() + " ± is the standard deviation between data sets.")
	fmt.Fprintln(a.stdout)
	a.paragraph("Table II. Share outsourced without preselection, on the days learned from")
	a.printTableII(r.TableII, r.Tally)
	fmt.Fprintln(a.stdout)
	a.paragraph("Table III. Cost as a multiple of that without preselection, and percent outsourced, on the days tested")
	fmt.Fprintln(a.stdout)
	tableIII(r).print(a.stdout, a.pageWidth())
	if r.Gap != nil {
		fmt.Fprintln(a.stdout)
		proof := words.Proof{Gap: *r.Gap / 100}
		a.paragraph("The plans without preselection are " + proof.Claim() + ".")
		if proof.Weak() {
			a.paragraph(words.WeakProof)
		}
	}
	fmt.Fprint(a.stdout, "\n", r.Chart().Text(a.pageWidth(), chartHeight), "\n")
	a.printSavings(r)
	if r.Money != nil {
		fmt.Fprintln(a.stdout)
		a.printMoney(r.Money)
	}
}

func (a *app) printMoney(m *study.Money) {
	a.paragraph("In money, on the days tested, against today's practice: " + m.TodayPhrase)
	fmt.Fprintln(a.stdout)
	t := &figureTable{}
	t.add("", "cost a day", "saving", "95% interval", "a year")
	t.add(fmt.Sprintf("today: %s %g%%", m.Today.Rule, m.Today.Preselect), words.Number(m.Today.Cost, 2), "", "", "")
	for _, c := range m.Choices {
		t.add(fmt.Sprintf("%s %g%%", c.Rule, c.Preselect), words.Number(c.Cost, 2), words.Number(c.Saving.PerDay, 2),
			c.Saving.Interval.Text(), words.Number(c.Saving.PerYear, 0))
	}
	t.print(a.stdout, a.pageWidth())
	fmt.Fprintln(a.stdout)
	for _, sentence := range m.Conclusions {
		a.paragraph(sentence)
	}
}

func (a *app) printSavings(r study.Report) {
	span := fmt.Sprintf("%g to %g%%", study.SavingFrom, study.SavingTo)
	if len(r.Savings) == 0 {
		a.paragraph("There is no saving at " + span + " to report: no level there was tested, or nothing has a cost.")
		return
	}
	a.paragraph("Saving over the current rule at " + span + " preselected, in percent")
	fmt.Fprintln(a.stdout)
	paper := map[string]string{study.LearnedA: "4.75", study.LearnedB: "8.14"}
	t := &figureTable{}
	t.add("", "here", "on Lee's data")
	for _, saving := range r.Savings {
		t.add(saving.Rule, saving.Percent.Text(2), paper[saving.Rule])
	}
	t.print(a.stdout, a.pageWidth())
}

func tableIII(r study.Report) *figureTable {
	t, heading := &figureTable{}, []string{"level"}
	for _, line := range r.TableIII {
		t.groups, heading = append(t.groups, line.Rule), append(heading, "cost", "out")
	}
	t.add(heading...)
	for l, level := range r.TableIII[0].Levels {
		row := []string{fmt.Sprintf("%4g%%", level.Preselect)}
		for _, line := range r.TableIII {
			row = append(row, line.Levels[l].Cost.Text(4), words.Number(line.Levels[l].Outsourced.Mean, 1))
		}
		t.add(row...)
	}
	return t
}
