package sweep

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/words"
)

// JSON writes a report as a file.
func JSON[T any](report T) ([]byte, error) {
	data, err := json.MarshalIndent(report, "", "  ")
	return append(data, '\n'), err
}

// CSV writes rows as a file.
func CSV(rows [][]string) []byte {
	var table bytes.Buffer
	_ = csv.NewWriter(&table).WriteAll(rows) // a Buffer cannot fail
	return table.Bytes()
}

// NumberCell is empty for a number that is not known.
func NumberCell(v *float64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'f', -1, 64)
}

// TextCell keeps a spreadsheet from reading a name as a formula.
func TextCell(name string) string {
	if name = words.Plain(name); strings.IndexAny(strings.TrimSpace(name), "=+-@") == 0 {
		return "'" + name
	}
	return name
}
