package input

import (
	"path/filepath"
	"slices"
	"strings"
)

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

// IsDayFile reports whether a file of this name may hold a day or its orders.
func IsDayFile(name string) bool {
	return !strings.HasPrefix(filepath.Base(name), "~$") && slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".vrp"}, ending(name))
}
