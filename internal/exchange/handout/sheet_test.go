package handout

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

func TestOnlyColumnsAboutTheJobLeaveTheOffice(t *testing.T) {
	for _, header := range []string{
		"Container No.", "BookingRef", "customer", "Notes", "Driver's notes", "delivery remarks", "Address2", "E-mail", "contact_phone",
	} {
		if usualAccess(header) == hidden {
			t.Errorf("%q is hidden", header)
		}
	}
	for _, header := range []string{
		"Sell", "Customer rate", "Customer €", "Booking %", "Internal notes", "Remarks", "Comments", "Customer notes", "Driver pay",
		"Preis", "column F", "detail", "cargo value", "Release PIN", "",
	} {
		if usualAccess(header) != hidden {
			t.Errorf("%q is shown", header)
		}
	}
}

// withOwnColumns gives each order of named's plan the same cells.
func withOwnColumns(t *testing.T, rules settings.HandOuts, headersAndCells ...string) Report {
	r, half := named(t, ""), len(headersAndCells)/2
	r.Settings.HandOuts, r.Schedule.Day.Own.Orders = rules, model.NewTextColumns(headersAndCells[:half]...)
	r.Schedule.Day.Own.Orders.Add(headersAndCells[half:], "J1", "J2", "J3")
	return r
}

// contents is a file's text, or that of every part of a workbook.
func contents(t *testing.T, data []byte) string {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return string(data)
	}
	var all []byte
	for _, file := range archive.File {
		all = append(all, written(t, func() ([]byte, error) { return fs.ReadFile(archive, file.Name) })...)
	}
	return string(all)
}

func TestNoFormOfASheetHasWhatIsForTheOffice(t *testing.T) {
	rules := settings.HandOuts{Show: []string{"kunde", "Seal"}, Hide: []string{"SEAL"}, HideFromCarriers: []string{"customer"}}
	r := withOwnColumns(t, rules, "Booking", "Kunde", "Customer", "Seal", "Sell", "Notes", "Instructions",
		"=00123", "shown", "drivers-only", "secret", "secret", "secret: 450 EUR", "secret: our margin")
	sheets := Sheets(r)
	if len(sheets) != 2 {
		t.Fatalf("%d sheets", len(sheets))
	}
	for _, sheet := range sheets {
		for _, form := range SheetForms() {
			text := contents(t, written(t, func() ([]byte, error) { return form.Write(nil, []Sheet{sheet}) }))
			for word, wanted := range map[string]bool{
				"=00123": true, "shown": true, keptBack: true, "drivers-only": sheet.Role == revisions.Driver,
				"secret": false, "12.34": false, "10.00": false, "<f>": false,
			} {
				if strings.Contains(text, word) != wanted {
					t.Errorf("%s as %s: having %q should be %v", sheet.Title(), form.Ending, word, wanted)
				}
			}
		}
	}
	asJSON := func() ([]byte, error) { return Marshal(r.JSON()) }
	for i, form := range []func() ([]byte, error){r.HTML, r.Workbook, r.CSV, asJSON, func() ([]byte, error) { return []byte(r.Text()), nil }} {
		if text := contents(t, written(t, form)); !strings.Contains(text, "=00123") || !strings.Contains(text, "secret: 450 EUR") {
			t.Errorf("the office's form %d lacks a column", i)
		}
	}
}

func TestAChangeDoesNotRepeatWhatHasBeenHidden(t *testing.T) {
	first := Sheets(withOwnColumns(t, settings.HandOuts{}, "Customer", "secret"))[0]
	r := withOwnColumns(t, settings.HandOuts{Hide: []string{"Customer"}}, "Customer", "secret")
	r.Issued = r.Issued.With(first.Revision)
	want := []string{`J1: "Customer" no longer given`, `J2: "Customer" no longer given`}
	if second := Sheets(r)[0]; second.Number != 2 || !slices.Equal(second.Changes, want) {
		t.Errorf("revision %d has the changes %q", second.Number, second.Changes)
	}
}

func TestAnOwnHeaderNeverStandsInForOneOfTheExports(t *testing.T) {
	head, _, _ := strings.Cut(string(written(t, withOwnColumns(t, settings.HandOuts{}, "Truck", "=x", "old", "1").CSV)), "\n")
	if !strings.HasSuffix(head, ",your_Truck,'=x") {
		t.Errorf("the head is %s", head)
	}
}

func TestEveryPrintedPageHasHeadingsAtAReadableSize(t *testing.T) {
	long := strings.Repeat("a long note ", 60)
	book := opened(t, withOwnColumns(t, settings.HandOuts{}, "Notes", long))
	repeated := map[string]string{}
	for _, name := range book.GetDefinedName() {
		repeated[name.Scope] = name.RefersTo
	}
	for _, sheet := range book.GetSheetList() {
		header, _ := book.GetHeaderFooter(sheet)
		if repeated[sheet] == "" || !strings.Contains(header.OddHeader, "day") {
			t.Errorf("%s repeats %q under %q", sheet, repeated[sheet], header.OddHeader)
		}
		props, _ := book.GetSheetProps(sheet)
		if isShrunk := props.FitToPage != nil && *props.FitToPage; isShrunk == (sheet == "Orders") {
			t.Errorf("%s: being shrunk to a page is %v", sheet, isShrunk)
		}
	}
	if repeated["T"] != "'T'!$5:$5" || repeated["Orders"] != "'Orders'!$A:$A,'Orders'!$1:$1" {
		t.Errorf("the repeated rows are %q", repeated)
	}
	note, _ := book.GetCellValue("T", "A8")
	if height, _ := book.GetRowHeight("T", 8); !strings.Contains(note, "long note") || height < 90 {
		t.Errorf("%d characters stand in a row of %v points", len(note), height)
	}
}

func TestASumOfMoneyIsToldFromAReference(t *testing.T) {
	for text, want := range map[string]bool{
		"€450": true, "450 EUR": true, "sold at usd1,200.": true, "$": true, "EURU1234560": false, "Euro Park 12": false, "000450": false,
	} {
		if hasSumOfMoney(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
	if !isOfficeRemark("Don't tell the driver") || isOfficeRemark("Separate entrance, tell the gate") {
		t.Error("a remark for the office is not told from one for the driver")
	}
}
