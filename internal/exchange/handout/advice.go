package handout

import (
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/forecast"
	"github.com/drayplan/drayplan/model"
)

// AdviceReport is what to book now, as a list for the dispatcher.
type AdviceReport struct {
	Name string
	forecast.Advice
}

// AdviceJSON is what book prints.
type AdviceJSON struct {
	Format         int           `json:"format"`
	Date           string        `json:"date,omitempty"`
	Known          int           `json:"known"`
	Preselect      float64       `json:"preselect"`
	ExpectedSaving float64       `json:"expected_saving"`
	HistoryDays    int           `json:"history_days"`
	Futures        int           `json:"futures"`
	LateOrders     float64       `json:"late_orders"`
	Book           []BookingJSON `json:"book"`
	Notes          []string      `json:"notes"`
}

// BookingJSON is one order to book.
type BookingJSON struct {
	ID             string  `json:"id"`
	From           string  `json:"from,omitempty"`
	To             string  `json:"to"`
	Carrier        string  `json:"carrier,omitempty"`
	Price          float64 `json:"price"`
	Premium        float64 `json:"premium"`
	Sure           float64 `json:"sure"`
	ExpectedSaving float64 `json:"expected_saving"`
}

// JSON rounds money to the cent.
func (r AdviceReport) JSON() AdviceJSON {
	j := AdviceJSON{
		Format: 1, Known: len(r.Day.Orders), Preselect: words.Round(r.Percent(), 2), ExpectedSaving: words.Round(r.Saving(), 2),
		HistoryDays: r.PastDays, Futures: r.Futures, LateOrders: words.Round(r.LateOrders, 1), Book: []BookingJSON{}, Notes: r.Notes(),
	}
	if !r.Day.Date.IsZero() {
		j.Date = r.Day.Date.Format(time.DateOnly)
	}
	for _, b := range r.Bookings {
		j.Book = append(j.Book, BookingJSON{
			ID: b.Order.ID, From: r.site(b.Order.Pickup.Site).ID, To: r.site(b.Order.Drop.Site).ID, Carrier: b.Carrier,
			Price: words.Round(b.Price, 2), Premium: words.Round(b.Premium, 2),
			Sure: words.Round(b.Sure, 3), ExpectedSaving: words.Round(b.Saving, 2),
		})
	}
	return j
}

func (r AdviceReport) site(ref model.SiteRef) model.Site {
	if ref == model.NoSite {
		return model.Site{}
	}
	return r.Day.Sites[ref]
}

func (r AdviceReport) table() table {
	t := table{Head: []string{"order", "type", "size", "from", "to", "price now", "premium later", "sure %", "expected saving", "carrier"}}
	for _, b := range r.Bookings {
		o := b.Order
		t.add(text(o.ID), text(string(o.Type)), unlessZero(whole(int(o.Size))), text(r.site(o.Pickup.Site).Label()),
			text(r.site(o.Drop.Site).Label()), money(b.Price), money(b.Premium), number(100*b.Sure, 0), money(b.Saving), text(b.Carrier))
	}
	return t
}

// CSV has a row for each order to book.
func (r AdviceReport) CSV() []byte {
	t := r.table()
	records := [][]string{t.Head}
	for _, row := range t.Rows {
		records = append(records, texts(row, cell.forCSV))
	}
	return CSV(records)
}

// Text is the list, and beneath it the notes.
func (r AdviceReport) Text() string {
	var out strings.Builder
	out.WriteString(r.List())
	for _, note := range r.Notes() {
		out.WriteString(words.Plain(note) + "\n")
	}
	return out.String()
}

// List is the day's name and the orders to book, within 80 columns where the names allow.
func (r AdviceReport) List() string {
	var out strings.Builder
	out.WriteString(words.Plain(r.Name) + ": what to promise to carriers now\n\n")
	if t := r.table(); len(t.Rows) > 0 {
		t.Head = []string{"order", "type", "ft", "from", "to", "price", "premium", "sure %", "saves", "carrier"}
		writeColumns(nil, &out, t.trimmed(nil))
		out.WriteString("\n")
	}
	return out.String()
}

// Workbook has the list on one sheet, under the notes.
func (r AdviceReport) Workbook() ([]byte, error) {
	b, title := newBook(nil), "Book now: "+words.Plain(r.Name)
	defer b.Close()
	b.sheet(tab{"Book now", title, []block{{title: title, lines: []string{strings.Join(r.Notes(), " ")}, table: r.table()}}})
	return b.bytes()
}
