package handout

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestNamesThatDifferOnlyInCaseGetASheetEach(t *testing.T) {
	names := []string{"ΝΙΚΟΣ", "Νικος", "Straße", "STRAẞE", "ſam", "Sam", "µ1", "Μ1", "a/b", "a:b", "History"}
	b := &book{File: excelize.NewFile(), names: map[string]bool{"history": true}}
	defer b.Close()
	for _, name := range names {
		b.newSheet(name)
	}
	if got := b.GetSheetList(); len(got) != len(names) {
		t.Errorf("got the sheets %q", got)
	}
}
