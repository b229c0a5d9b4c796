package revisions

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func saying(digest string, entries ...Entry) Revision {
	return Revision{Recipient: Recipient{Driver, "T"}, Digest: digest, Says: entries}
}

func TestChangesComeWithWhatWasTakenOffFirst(t *testing.T) {
	first := saying("1", NewEntry("Shift", "", Fact{"start", "07:00"}), NewEntry("A", "P to W", Fact{"drop", "09:00"}),
		NewEntry("Shift", "W to P")).After(Revision{})
	second := saying("2", NewEntry("Shift", "", Fact{"start", "07:00"}), NewEntry("B", "W to D"),
		NewEntry("A", "P to W", Fact{"drop", "09:30"}, Fact{"seal", "01"})).After(first)
	want := []string{"Taken off: Shift, W to P", "New: B, W to D", "A: drop now 09:30 (was 09:00); seal now 01"}
	if diff := cmp.Diff(want, second.Changes); diff != "" || second.Number != 2 || len(first.Changes) > 0 {
		t.Errorf("revision %d: %s", second.Number, diff)
	}
	if again := saying("2").After(second); !cmp.Equal(again, second) {
		t.Errorf("the same sheet became %+v", again)
	}
	if record := new(Record).With(second).With(first); record.Sheets[0].Number != 2 {
		t.Error("an earlier revision replaced a later one")
	}
}

func TestARecordIsOfOneDate(t *testing.T) {
	record := new(Record).On("2026-03-02").With(saying("1").After(Revision{}))
	for date, sheets := range map[string]int{"2026-03-02": 1, "": 1, "2026-03-03": 0} {
		if got := len(record.On(date).Sheets); got != sheets {
			t.Errorf("on %q there are %d sheets", date, got)
		}
	}
}

func TestASheetTooLongToKeepStillCounts(t *testing.T) {
	kept := new(Record).With(saying("1", NewEntry("A", strings.Repeat("x", mostBytes))).After(Revision{})).Sheets[0]
	next := saying("2", NewEntry("A", "y")).After(kept)
	if kept.Says != nil || next.Number != 2 || !strings.Contains(next.Changes[0], "Read all") {
		t.Errorf("kept %d entries; then %+v", len(kept.Says), next)
	}
}
