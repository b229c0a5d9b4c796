package scenarios_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// The fixture is Monday in mid-morning: promised, handed out twice, with a cancellation to tell and news of both trucks.
// Never change it: add another for a later format.
func TestWorkThatWasGivenOutInFormat2StillOpens(t *testing.T) {
	d := newDesk(t)
	s := d.open(filepath.Join("testdata", "desk", "format-2-given-out.toml"))
	if diff := cmp.Diff(planOf("A D", "C B"), s.GivenOut().Plan()); diff != "" || !s.GivenOut().Free || s.GivenOut().Orders[1].Drop != 550 {
		t.Errorf("the plan given out is %+v", s.GivenOut())
	}
	if calls := s.ToTell(nil); len(calls) != 1 || calls[0].String() != "Tell the carrier: F is cancelled" || !d.order(s, "E").Pin.Promised {
		t.Errorf("carriers are to be told %v", calls)
	}
	sheet := s.Revisions().Latest()[scenarios.Recipient{Role: scenarios.ForDriver, ID: "T/1"}]
	d.same("the changes on T/1's sheet", sheet.Changes, []string{"Taken off: B, to P", "New: D, to P"})
	if sheet.Number != 2 || len(sheet.Says) != 3 || sheet.Made.Format(time.DateTime) != "2026-03-01 16:30:00" ||
		s.SheetDate() != "2026-03-02" {
		t.Errorf("the sheet of %s is %+v", s.SheetDate(), sheet)
	}
	day := d.dayOf(s)
	if now, _ := s.Now(); now != 9*60 || day.StageOf("A") != model.Done || !day.StageOf("C").OnTruck() {
		t.Errorf("at %s, A is %q and C is %q", now.Clock(), day.StageOf("A"), day.StageOf("C"))
	}
	if earlier := s.Earlier(); earlier.Tables == nil || len(earlier.Slots) != 5 {
		t.Errorf("the day as it was planned is %+v", earlier)
	}
}

// Never change the fixture: add another for a later format.
func TestRevisionsCountOnFromAFolderInFormat1(t *testing.T) {
	d := newDesk(t)
	record, fixture := filepath.Join(d.root, "sheets", "revisions.json"), d.read(filepath.Join("testdata", "revisions-1.json"))
	s := d.monday()
	write := func() ([]scenarios.Sheet, error) {
		request := scenarios.SheetRequest{Folder: filepath.Dir(record), Form: "txt"}
		_, sheets, err := s.WriteSheets(t.Context(), d.replay(s, planOf("A D", "C")).Schedule, request)
		return sheets, err
	}
	d.write(record, fixture)
	sheets, err := write()
	d.must(err)
	var got []string
	for _, sheet := range sheets {
		got = append(got, sheet.String())
	}
	d.same("sheets", got, []string{"2 orders, revision 2, unchanged", "1 order, revision 3, 2 changes", "3 orders, revision 2, 1 change"})

	for text, want := range map[string]string{
		strings.Replace(fixture, `"format": 1`, `"format": 2`, 1): "from a newer drayplan",
		fixture[:len(fixture)/2]:                                  "is not a record of revisions",
	} {
		d.write(record, text)
		_, err := write()
		d.refused(err, want)
	}
}
