package filing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// sheetDesk writes drivers' sheets and carriers' lists. It remembers where the open day's went, and in which form.
type sheetDesk struct {
	opening      int
	folder, form string
}

// sheetChoice is the plan on screen, while the user chooses among its sheets.
type sheetChoice struct {
	*sheetDesk
	session  *session.Session
	schedule *model.Schedule
	sheets   []scenarios.Sheet
	notices  string
}

func (d *sheetDesk) items(s *session.Session) []dialog.Item {
	item := func(key, label string, roles ...scenarios.RecipientRole) dialog.Item {
		return dialog.Item{Key: key, Label: label, Do: func() { d.choose(s, label, roles) }}
	}
	return []dialog.Item{
		item("d", "drivers' sheets", scenarios.ForDriver),
		item("l", "carriers' lists", scenarios.ForCarrier),
		item("a", "all sheets and lists", scenarios.ForDriver, scenarios.ForCarrier),
	}
}

func (d *sheetDesk) choose(s *session.Session, title string, roles []scenarios.RecipientRole) {
	s.Search.Hold()
	if d.opening != s.Opening {
		*d = sheetDesk{opening: s.Opening, form: d.form}
	}
	c, scenario := sheetChoice{sheetDesk: d, session: s, schedule: s.Result.Schedule}, s.Scenario
	menu := &dialog.Menu{Title: "Export " + title, Note: "Looking for changes…"}
	s.ShowWhile(menu, func(ctx context.Context, post func(func())) error {
		sheets, err := scenario.Sheets(ctx, c.schedule)
		if err != nil {
			return err
		}
		c.sheets = slices.DeleteFunc(sheets, func(sheet scenarios.Sheet) bool { return !slices.Contains(roles, sheet.Role) })
		c.notices = strings.Join(scenario.SheetNotices(c.schedule), " ")
		post(func() { c.fill(menu) })
		return nil
	})
}

func (c sheetChoice) fill(menu *dialog.Menu) {
	if len(c.sheets) == 0 {
		menu.Note = "The plan has no orders for any of them."
		return
	}
	drivers := c.only(func(sheet scenarios.Sheet) bool { return sheet.Role == scenarios.ForDriver })
	changed := c.only(func(sheet scenarios.Sheet) bool { return !sheet.Issued })
	// A long list opens on the selected sheet, with the first items out of sight.
	menu.Note = "Enter writes one, a writes all, and n those that are new or have changed."
	menu.Items = []dialog.Item{
		c.item("a", "all, a file each", c.sheets, false),
		c.item("n", "those that are new or have changed, a file each", changed, false),
	}
	if len(changed) == 0 {
		menu.Items[1].Disabled = "None has changed since it was exported."
	}
	if len(drivers) > 0 {
		menu.Items = append(menu.Items, c.item("p", "all drivers in one file, to print", drivers, true))
	}
	for _, sheet := range c.sheets {
		if sheet.Recipient == c.selected() {
			menu.Cursor.At = len(menu.Items)
		}
		item := c.item("", words.Carrier(sheet.ID), []scenarios.Sheet{sheet}, false)
		item.Aside, item.About = sheet.String(), words.Plain(strings.Join(sheet.Changes, ". "))
		if sheet.Issued {
			item.About = "This revision was made on " + sheet.Made.Format("2 January at 15:04") + "."
		}
		menu.Items = append(menu.Items, item)
	}
}

func (c sheetChoice) only(wanted func(scenarios.Sheet) bool) []scenarios.Sheet {
	return slices.DeleteFunc(slices.Clone(c.sheets), func(sheet scenarios.Sheet) bool { return !wanted(sheet) })
}

// selected is whoever has the selected order or truck.
func (c sheetChoice) selected() scenarios.Recipient {
	s := c.session
	plan, truck := s.Result.Schedule, s.Selection.Truck()
	if order := s.Selection.Order(); order != model.NoOrder {
		if truck = plan.TruckOf[order]; truck == model.NoTruck {
			return scenarios.Recipient{Role: scenarios.ForCarrier, ID: plan.Award(order).Carrier}
		}
	}
	if truck == model.NoTruck {
		return scenarios.Recipient{}
	}
	return scenarios.Recipient{Role: scenarios.ForDriver, ID: plan.Day.Trucks[truck].ID}
}

func (c sheetChoice) item(key, label string, sheets []scenarios.Sheet, together bool) dialog.Item {
	return dialog.Item{Key: key, Label: label, Aside: words.Count(len(sheets), "sheet"), Do: func() {
		chosen := map[scenarios.Recipient]bool{}
		for _, sheet := range sheets {
			chosen[sheet.Recipient] = true
		}
		title := "Export " + words.Count(len(sheets), "sheet")
		if len(sheets) == 1 {
			title = "Export the sheet for " + words.Carrier(sheets[0].ID)
		}
		c.askWhere(title, scenarios.SheetRequest{Together: together, Wanted: func(sheet scenarios.Sheet) bool { return chosen[sheet.Recipient] }})
	}}
}

func (c sheetChoice) askWhere(title string, request scenarios.SheetRequest) {
	const formField, folderField, dateField = 0, 1, 2
	s, forms := c.session, scenarios.SheetForms()
	date := cmp.Or(s.Scenario.SheetDate(), s.Env.Now().Format(time.DateOnly))
	form := &dialog.Form{Title: title, Note: strings.TrimSpace("None of your own costs are in them. " + c.notices), Fields: []dialog.Field{
		{Label: "Form", Value: cmp.Or(c.form, forms[0]), Hint: "One of " + words.List(forms, len(forms)) + "."},
		{Label: "Folder", Value: cmp.Or(c.folder, s.Scenario.SheetFolder(date)), Hint: "A sheet replaces its earlier revision there."},
	}}
	if c.schedule.Day.Date.IsZero() {
		const hint = "The day's files name no date. This one goes on the sheets."
		form.Fields = append(form.Fields, dialog.Field{Label: "Date", Value: date, Hint: hint})
	}
	form.Submit = func(values []string) error {
		refuse := func(field int, err error) error {
			form.Focus(field)
			return err
		}
		scenario := s.Scenario
		request.Form, request.Folder = values[formField], s.Path(values[folderField])
		if err := request.Check(); err != nil {
			return refuse(formField, err)
		}
		if request.Folder == "" {
			return refuse(folderField, errors.New("give a folder's name"))
		}
		if len(values) > dateField {
			typed, err := time.Parse(time.DateOnly, values[dateField])
			if err != nil {
				return refuse(dateField, errors.New("give a date such as "+date))
			}
			// The folder that was offered follows the date.
			if request.Folder == scenario.SheetFolder(date) {
				request.Folder = scenario.SheetFolder(values[dateField])
			}
			scenario = scenario.WithSheetDate(typed)
		}
		c.write(scenario, request)
		return nil
	}
	s.Show(form)
}

func (c sheetChoice) write(scenario scenarios.Scenario, request scenarios.SheetRequest) {
	s, opening := c.session, c.opening
	c.form = request.Form
	s.Say("Writing into %s…", request.Folder)
	s.QueueExport(func(ctx context.Context, post func(func())) error {
		folder, err := scenario.Env().FS.Abs(request.Folder)
		if err != nil {
			return err
		}
		handed, written, err := scenario.WriteSheets(ctx, c.schedule, request)
		if len(written) == 0 {
			return err
		}
		post(func() {
			session.NoteHandOuts(s, opening, handed)
			c.folder = request.Folder
			s.Say("Wrote %s in %s.", sheetsWritten(written), folder)
		})
		return err
	})
}

func sheetsWritten(sheets []scenarios.Sheet) string {
	if len(sheets) == 1 {
		return fmt.Sprint("revision ", sheets[0].Number, " for ", words.Carrier(sheets[0].ID))
	}
	return words.Count(len(sheets), "sheet")
}
