package scenarios

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

type (
	// Revisions records what each driver's sheet and carrier's list last said.
	Revisions = revisions.Record
	// Revision is one state of a sheet: its Number, when it was Made, and its Changes since the one before.
	Revision = revisions.Revision
	// RevisionEntry is what a Revision says of one order.
	RevisionEntry = revisions.Entry
	// Recipient is whom a sheet is for: a truck's driver or a carrier. The open market is the carrier without an ID.
	Recipient = revisions.Recipient
	// RecipientRole is ForDriver or ForCarrier.
	RecipientRole = revisions.Role
)

// The roles of a Recipient.
const (
	ForDriver  = revisions.Driver
	ForCarrier = revisions.Carrier
)

// Sheet is how one driver's sheet or one carrier's list stands.
type Sheet struct {
	Revision
	Orders int
	// Issued says that this revision has been handed out before.
	Issued bool
	// Path is the file that WriteSheets wrote it to.
	Path string
}

// String is "5 orders, revision 2, 3 changes".
func (s Sheet) String() string {
	text := fmt.Sprint(words.Count(s.Orders, "order"), ", revision ", s.Number)
	switch {
	case s.Issued:
		return text + ", unchanged"
	case s.Number == 1:
		return text + ", new"
	}
	return text + ", " + words.Count(len(s.Changes), "change")
}

func standingOf(sheet handout.Sheet) Sheet {
	return Sheet{Revision: sheet.Revision, Orders: sheet.Orders, Issued: sheet.Issued}
}

// Sheets lists those of a plan: one for each driver and carrier who has orders, or who had a sheet and now has none.
func (s Scenario) Sheets(ctx context.Context, schedule *model.Schedule) (all []Sheet, err error) {
	err = s.withSheets(ctx, schedule, func(_ *turns.Turn, sheets []handout.Sheet) {
		for _, sheet := range sheets {
			all = append(all, standingOf(sheet))
		}
	})
	return all, err
}

// withSheets calls use during a turn.
func (s Scenario) withSheets(ctx context.Context, schedule *model.Schedule, use func(*turns.Turn, []handout.Sheet)) error {
	if err := schedule.Err(); err != nil {
		return fmt.Errorf("the plan has faults, and is not handed out:\n%w", err)
	}
	claim := memory.For(ctx, "these sheets")
	defer claim.Release()
	if err := claim.Grow(handOutBytes(schedule.Day)); err != nil {
		return err
	}
	report := Report{Result: solve.Result{Schedule: schedule}, Name: s.Name, Settings: s.Settings, Issued: s.edits.Issued, Made: s.env.Now()}
	if turns.Do(turns.Afresh(ctx), func(turn *turns.Turn) { use(turn, handout.Sheets(handout.Ticking(report, turn))) }) != nil {
		return errors.New("no sheets were made, because drayplan was stopped")
	}
	return nil
}

// IssueIn returns the scenario with all of a plan's sheets on record, if any of the hand-outs that are to be written has
// sheets in it. A sheet that is not on record is marked as a draft.
func (s Scenario) IssueIn(ctx context.Context, schedule *model.Schedule, paths ...string) (Scenario, error) {
	if !slices.ContainsFunc(paths, HasSheets) {
		return s, nil
	}
	sheets, err := s.Sheets(ctx, schedule)
	if err != nil {
		return s, err
	}
	return s.issue(schedule, sheets), nil
}

func (s Scenario) issue(schedule *model.Schedule, sheets []Sheet) Scenario {
	issued := make([]Revision, len(sheets))
	for i, sheet := range sheets {
		issued[i] = sheet.Revision
	}
	s.edits.Issued = s.edits.Issued.On(s.SheetDate()).With(issued...)
	return s.GiveOut(schedule)
}

// Revisions is the record of the sheets that were handed out, or nil. It is saved with the work. Do not change it.
func (s Scenario) Revisions() *Revisions { return s.edits.Issued }

// WithHandOutsOf returns the scenario with what another state of the same work has handed out. Paper cannot be undone.
func (s Scenario) WithHandOutsOf(other Scenario) Scenario {
	if s.edits.Issued != other.edits.Issued {
		s.edits.Issued, s.edits.GivenOut = other.edits.Issued, other.edits.GivenOut
	}
	return s
}

// SheetDate is the date on sheets, as 2026-03-02: the day's own, or else the one that they were given. It may be empty.
func (s Scenario) SheetDate() string {
	if date := s.loaded.Day.Date; !date.IsZero() {
		return date.Format(time.DateOnly)
	}
	return s.edits.Issued.On("").Date
}

// WithSheetDate gives a date to the sheets of a day that has none. Under a new date, revisions count from one again.
func (s Scenario) WithSheetDate(date time.Time) Scenario {
	s.edits.Issued = s.edits.Issued.On(date.Format(time.DateOnly))
	return s
}

// SheetNotices are what to know before sending sheets, such as which of the user's own columns go on them.
// It takes a pass over the orders.
func (s Scenario) SheetNotices(schedule *model.Schedule) []string {
	return append(handout.Disclosure(schedule.Day, s.Settings.HandOuts), partedNotices(schedule)...)
}

// HasSheets reports whether the hand-out at a path has run sheets in it.
func HasSheets(path string) bool {
	form, _ := formOf(path)
	return slices.Contains([]string{".html", ".xlsx", ".txt"}, form.Ending)
}

// SaveHandOuts puts what was handed out into the scenario's saved work, and leaves the rest of that as it is.
func (s Scenario) SaveHandOuts(ctx context.Context) error {
	saved, err := OpenContext(ctx, s.env, s.File())
	if err != nil {
		return err
	}
	return saved.WithHandOutsOf(s).saveCopy(s.File())
}
