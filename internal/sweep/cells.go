package sweep

import (
	"bytes"
	"encoding/csv"
	"strconv"
)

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
