package input

import (
	"github.com/drayplan/drayplan/internal/base/files"
)

// doubtWhole warns of a text file that an interrupted upload may have left. Its last row need not show that.
func (l *loader) doubtWhole(doc *document) {
	if info, err := l.fsys.Stat(doc.path); err == nil && doc.err == nil && doc.book == nil && files.EndsOnBlock(info.Size()) {
		l.warn(spot{file: doc.path}, "the file may be cut short: it has "+count(int(info.Size()))+" bytes, as an interrupted upload would leave",
			"check its last row, and copy it again if rows are missing; if it is whole, add an empty line")
	}
}
