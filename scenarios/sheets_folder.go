package scenarios

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// SheetRequest says which sheets to write, and how.
type SheetRequest struct {
	Folder string
	// Form is one of SheetForms.
	Form string
	// Wanted picks the sheets. Nil takes all.
	Wanted func(Sheet) bool
	// Together puts the drivers' sheets into one file, to print. Carriers always get a file each.
	Together bool
}

// SheetForms lists the endings, without their dots, in which sheets can be written. The usual one comes first.
func SheetForms() (forms []string) {
	for _, form := range handout.SheetForms() {
		forms = append(forms, form.Ending[1:])
	}
	return forms
}

// Check says why the request cannot be met.
func (q SheetRequest) Check() error {
	_, err := q.form()
	return err
}

func (q SheetRequest) form() (handout.SheetForm, error) {
	at := slices.Index(SheetForms(), strings.ToLower(strings.TrimPrefix(q.Form, ".")))
	if at < 0 {
		return handout.SheetForm{}, fmt.Errorf("%q is no form of sheet; the forms are %s", q.Form, words.List(SheetForms(), 10))
	}
	form := handout.SheetForms()[at]
	if q.Together && !form.Several {
		return form, fmt.Errorf("a %s file holds one sheet; to print them together, choose html, xlsx or txt", form.Ending)
	}
	return form, nil
}

// SheetFolder is the usual name of the folder for a date's sheets.
func (s Scenario) SheetFolder(date string) string {
	name := cmp.Or(FileStem(s.Name), "day")
	if strings.Contains(name, date) {
		return name + "-sheets"
	}
	return name + "-" + date + "-sheets"
}

// FileStem is a name made fit to be a file's. It may be empty.
func FileStem(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }), "-")
}

// WriteSheets writes sheets into a folder, and returns the scenario with those that it wrote on record, even after an error.
// The folder keeps a record too, so that revisions go on from one run to the next without saved work.
func (s Scenario) WriteSheets(ctx context.Context, schedule *model.Schedule, request SheetRequest) (Scenario, []Sheet, error) {
	next, err := s.WithRevisionsIn(request.Folder)
	if err != nil {
		return s, nil, err
	}
	files, err := next.sheetFiles(ctx, schedule, request)
	var written []Sheet
	for i := 0; i < len(files) && err == nil; i++ {
		if err = s.env.FS.WriteFile(files[i].path, files[i].data); err == nil {
			written = append(written, files[i].sheets...)
		}
	}
	if len(written) == 0 {
		return s, nil, err
	}
	next = next.issue(schedule, written)
	return next, written, errors.Join(err, next.writeRecordIn(request.Folder))
}

type sheetFile struct {
	path   string
	data   []byte
	sheets []Sheet
}

// sheetFiles makes every file before any is written, so that a stop or a refusal leaves the folder as it was.
func (s Scenario) sheetFiles(ctx context.Context, schedule *model.Schedule, request SheetRequest) (files []sheetFile, err error) {
	form, err := request.form()
	if err != nil {
		return nil, err
	}
	stopped := s.withSheets(ctx, schedule, func(turn *turns.Turn, sheets []handout.Sheet) {
		add := func(name string, sheets ...handout.Sheet) {
			file := sheetFile{path: filepath.Join(request.Folder, name+form.Ending)}
			for i, sheet := range sheets {
				standing := standingOf(sheet)
				// Writing it puts it on record, so it is no draft.
				standing.Path, sheets[i].Issued = file.path, true
				file.sheets = append(file.sheets, standing)
			}
			data, failed := form.Write(turn, sheets)
			file.data = data
			files, err = append(files, file), cmp.Or(err, failed)
		}
		var together []handout.Sheet
		names := sheetNames(schedule.Day, sheets)
		for _, sheet := range sheets {
			switch {
			case request.Wanted != nil && !request.Wanted(standingOf(sheet)):
			case request.Together && sheet.Role == ForDriver:
				together = append(together, sheet)
			default:
				add(names[sheet.Recipient], sheet)
			}
		}
		if len(together) > 0 {
			add("drivers", together...)
		}
	})
	for _, file := range files {
		err = cmp.Or(err, s.CheckHandOut(file.path))
	}
	return files, cmp.Or(stopped, err)
}

// sheetNames gives each recipient a file of their own. Ids that would share one, such as PM/1 and pm-1, are told apart
// by a mark that stays the same from plan to plan.
func sheetNames(day *model.Day, sheets []handout.Sheet) map[Recipient]string {
	names, users := map[Recipient]string{}, map[string]int{}
	name := func(to Recipient) {
		const longest = 50
		if names[to] == "" {
			stem := []rune(FileStem(to.ID))
			names[to] = string(to.Role) + "-" + string(stem[:min(len(stem), longest)])
			users[strings.ToLower(names[to])]++
		}
	}
	names[Recipient{Role: ForCarrier}] = "open-market"
	for _, truck := range day.Trucks {
		name(Recipient{Role: ForDriver, ID: truck.ID})
	}
	for _, carrier := range day.Carriers {
		name(Recipient{Role: ForCarrier, ID: carrier.ID})
	}
	for _, sheet := range sheets {
		name(sheet.Recipient)
	}
	for to, plain := range names {
		if users[strings.ToLower(plain)] > 1 {
			names[to] = fmt.Sprintf("%s-%08x", plain, crc32.ChecksumIEEE([]byte(to.ID)))
		}
	}
	return names
}

const (
	recordName   = "revisions.json"
	recordFormat = 1
)

type recordFile struct {
	Format int `json:"format"`
	Revisions
}

// WithRevisionsIn returns the scenario with the later of its own revisions and a folder's, sheet by sheet.
func (s Scenario) WithRevisionsIn(folder string) (Scenario, error) {
	path := filepath.Join(folder, recordName)
	text, err := settings.ReadText(s.env.FS, path)
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if err != nil {
		return s, err
	}
	var file recordFile
	switch err := json.Unmarshal(text, &file); {
	case file.Format > recordFormat:
		return s, fmt.Errorf("%s is from a newer drayplan; upgrade, or choose another folder", path)
	case err != nil || file.Format < 1:
		return s, fmt.Errorf("%s is not a record of revisions; choose another folder, or remove it to start the record anew", path)
	case !file.IsOf(s.SheetDate()):
		return s, fmt.Errorf("%s holds the sheets of %s, and these are of %s; choose another folder", folder, file.Date, s.SheetDate())
	}
	s.edits.Issued = s.edits.Issued.On(cmp.Or(s.SheetDate(), file.Date)).With(file.Sheets...)
	return s, nil
}

func (s Scenario) writeRecordIn(folder string) error {
	text, err := handout.Marshal(recordFile{recordFormat, *s.edits.Issued})
	if err != nil {
		return err
	}
	return s.env.FS.WriteFile(filepath.Join(folder, recordName), text)
}
