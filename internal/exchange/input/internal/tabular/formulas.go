package tabular

// formulaResults tells a sheet's real results from the stand-ins of a library that cannot calculate.
type formulaResults struct {
	// stale is set where the workbook or the sheet asks to be calculated when it is opened.
	stale bool
	// calculated is set by any result other than zero or nothing.
	calculated bool
	all        []formulaCell
}

type formulaCell struct {
	line, column int
	// unworked stands in for the cell if its result turns out to be none.
	unworked Cell
}

func (f *formulaResults) note(line int, raw *rawCell, cell Cell) {
	formula := formulaCell{line: line, column: raw.column}
	isZero := len(raw.values) == 1 && raw.kind != "s" && (raw.values[0] == "0" || raw.values[0] == "0.0")
	if f.calculated = f.calculated || !isZero && cell.Text != ""; !f.calculated {
		formula.unworked = raw.uncalculated()
	}
	f.all = append(f.all, formula)
}

// settleFormulas goes by two signs of stand-ins: the sheet is stale, and none of its results looks real.
// With both it refuses the results, and with one it doubts them.
func (r *sheetReader) settleFormulas() error {
	f := &r.formulas
	if f.calculated && !f.stale {
		return nil
	}
	for _, formula := range f.all {
		at, found := r.find(formula.line)
		if !found || formula.column >= r.limits.Columns {
			continue
		}
		switch row := &r.rows[at]; {
		case f.stale && !f.calculated:
			if err := r.widen(row, formula.column+1); err != nil {
				return err
			}
			row.Cells[formula.column] = formula.unworked
		case row.Cell(formula.column).Text != "" && row.Cells[formula.column].Doubt == Sure:
			row.Cells[formula.column].Doubt = StaleResult
		}
	}
	return nil
}
