package words

import (
	"strings"

	"github.com/drayplan/drayplan/model"
)

// FieldSeparator parts the user's own cells, within which commas and semicolons are common.
const FieldSeparator = " | "

// Fields writes the user's own cells as "Container: ABCU1234560 | Booking: 0042".
func Fields(fields []model.Field) string {
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = field.Header + ": " + field.Text
	}
	return Plain(strings.Join(texts, FieldSeparator))
}

// Spare writes "4 min to spare", or "no time to spare".
func Spare(m model.Margin) string {
	if m.Whole() <= 0 {
		return "no time to spare"
	}
	return Minutes(m.Whole()) + " to spare"
}

// TightStop writes "pickup has 4 min to spare".
func TightStop(m model.Margin) string {
	if m.Pickup {
		return "pickup has " + Spare(m)
	}
	return "drop has " + Spare(m)
}
