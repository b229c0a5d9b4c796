package input

import (
	"iter"
	"regexp"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

var (
	statusHeader    = regexp.MustCompile(`(status|state)$`)
	inUseHeader     = regexp.MustCompile(`^(is)?(active|available|inservice)(yn)?$`)
	withdrawnHeader = regexp.MustCompile(`^(is)?(cancell?ed|void(ed)?|deleted|inactive)(yn)?$`)
	withdrawnStatus = regexp.MustCompile(`^(cancell?ed|cancel|void(ed)?|deleted|storniert|(on)?hold|inactive|unavailable|outofservice|` +
		`offroad|vor|(in)?(workshop|maintenance|repair)|sold|done|completed?|finished|delivered)$`)
)

// withdrawn yields the rows that the status column, or an unread one, marks as cancelled, done or out of use, each with its mark.
func (t *table) withdrawn() iter.Seq2[report.Spot, string] {
	return func(yield func(report.Spot, string) bool) {
		columns := t.unread()
		if t.has("status") {
			columns = append(columns, t.columns["status"])
		}
		for _, c := range columns {
			isWithdrawn := withdrawalIn(text.Key(c.written))
			if isWithdrawn == nil {
				continue
			}
			for _, row := range t.rows {
				if cell := row.Cell(c.at).Text; isWithdrawn(text.Key(cell)) && !yield(t.headerSpot(c).OnRow(row.Line), cell) {
					return
				}
			}
		}
	}
}

// withdrawalIn tests the keys of the cells under a header. It is nil where the header is about something else.
func withdrawalIn(header string) func(key string) bool {
	switch {
	case statusHeader.MatchString(header):
		return withdrawnStatus.MatchString
	case inUseHeader.MatchString(header):
		return func(key string) bool { return value.YesOrNo(key) == value.No }
	case withdrawnHeader.MatchString(header):
		return func(key string) bool { return value.YesOrNo(key) == value.Yes }
	}
	return nil
}

// withdrawnRows has the lines of the withdrawn rows.
func (t *table) withdrawnRows() map[int]bool {
	lines := map[int]bool{}
	for at := range t.withdrawn() {
		lines[at.Row] = true
	}
	return lines
}

// doubtStatus warns of the withdrawn rows, since an export often lists those too.
func (t *table) doubtStatus() {
	for at, mark := range t.withdrawn() {
		if t.has("status") && at.Column == t.columns["status"].label && t.isReport(mark) {
			continue
		}
		t.Warn(at, "the row is marked "+text.Quote(mark)+", and was read all the same", "delete the rows that are not to be planned")
	}
}
