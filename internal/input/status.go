package input

import (
	"regexp"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
)

var (
	statusHeader    = regexp.MustCompile(`(status|state)$`)
	inUseHeader     = regexp.MustCompile(`^(is)?(active|available|inservice)(yn)?$`)
	withdrawnHeader = regexp.MustCompile(`^(is)?(cancell?ed|void(ed)?|deleted|inactive)(yn)?$`)
	withdrawnStatus = regexp.MustCompile(`^(cancell?ed|cancel|void(ed)?|deleted|storniert|(on)?hold|inactive|unavailable|outofservice|offroad|vor|(in)?(workshop|maintenance|repair)|sold)$`)
)

// doubtStatus warns of rows that an unread column marks as cancelled or out of use, since an
// export often lists those too.
func (t *table) doubtStatus() {
	for _, c := range t.unread() {
		var withdrawn func(key string) bool
		switch header := text.Key(c.written); {
		case statusHeader.MatchString(header):
			withdrawn = withdrawnStatus.MatchString
		case inUseHeader.MatchString(header):
			withdrawn = func(key string) bool { return value.YesOrNo(key) == value.No }
		case withdrawnHeader.MatchString(header):
			withdrawn = func(key string) bool { return value.YesOrNo(key) == value.Yes }
		default:
			continue
		}
		for _, row := range t.rows {
			if cell := row.Cell(c.at).Text; withdrawn(text.Key(cell)) {
				at := t.headerSpot(c).onRow(row.Line)
				t.warn(at, "the row is marked "+text.Quote(cell)+", and was read all the same", "delete the rows that are not to be planned")
			}
		}
	}
}
