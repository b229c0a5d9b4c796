// Package revisions remembers what each driver's sheet and carrier's list last said, to number the next and list its changes.
package revisions

import (
	"cmp"
	"slices"
	"time"
)

// Role says whether a sheet is a driver's or a carrier's.
type Role string

// The roles.
const (
	Driver  Role = "driver"
	Carrier Role = "carrier"
)

// Recipient is a truck's driver or a carrier. The open market is the carrier without an ID.
type Recipient struct {
	Role Role   `toml:"for" json:"for"`
	ID   string `toml:"id"  json:"id"`
}

// Revision is one state of a recipient's sheet.
type Revision struct {
	Recipient
	Number int       `toml:"revision" json:"revision"`
	Made   time.Time `toml:"made"     json:"made"`
	// Digest stands for all that the sheet says, and Says holds the part of it that changes are listed of.
	Digest string  `toml:"digest"         json:"digest"`
	Says   []Entry `toml:"says,omitempty" json:"says,omitempty"`
	// TooLong marks a revision whose Says were not kept.
	TooLong bool `toml:"too_long,omitempty" json:"too_long,omitempty"`
	// Changes are those since the revision before.
	Changes []string `toml:"changes,omitempty" json:"changes,omitempty"`
}

// Record has the last revision of each sheet of one day. It is immutable, and nil holds none.
type Record struct {
	// Date is the day's, as 2026-03-02, or empty.
	Date   string     `toml:"date,omitempty"   json:"date,omitempty"`
	Sheets []Revision `toml:"sheets,omitempty" json:"sheets"`
}

// Latest maps each recipient to their last revision.
func (r *Record) Latest() map[Recipient]Revision {
	latest := map[Recipient]Revision{}
	if r != nil {
		for _, revision := range r.Sheets {
			latest[revision.Recipient] = revision
		}
	}
	return latest
}

// IsOf reports whether the record can be that of a date. An empty date may be any.
func (r *Record) IsOf(date string) bool {
	return r == nil || r.Date == "" || date == "" || r.Date == date
}

// On is the record to go on from on a date: a new one, if this is another date's.
func (r *Record) On(date string) *Record {
	if r == nil || !r.IsOf(date) {
		return &Record{Date: date}
	}
	return &Record{cmp.Or(date, r.Date), r.Sheets}
}

// After numbers a sheet as it now stands. One that says the same as the last is that revision still, made when it was.
func (now Revision) After(last Revision) Revision {
	if now.Digest == last.Digest {
		return last
	}
	now.Number = last.Number + 1
	if last.Number > 0 {
		now.Changes = changes(last, now)
	}
	return now
}

// mostBytes keeps the record of a very large day well within what saved work may hold.
const mostBytes = 4 << 20

// With is the record with those of the revisions that are later than its own.
func (r *Record) With(revisions ...Revision) *Record {
	latest := r.Latest()
	for _, revision := range revisions {
		known := latest[revision.Recipient]
		if cmp.Or(cmp.Compare(revision.Number, known.Number), revision.Made.Compare(known.Made)) > 0 {
			latest[revision.Recipient] = revision
		}
	}
	next := &Record{Date: r.On("").Date}
	for _, revision := range latest {
		next.Sheets = append(next.Sheets, revision)
	}
	slices.SortFunc(next.Sheets, func(a, b Revision) int { return cmp.Or(cmp.Compare(b.Role, a.Role), cmp.Compare(a.ID, b.ID)) })
	room := mostBytes
	for i := range next.Sheets {
		if sheet := &next.Sheets[i]; sheet.bytes() > room {
			sheet.Says, sheet.TooLong = nil, true
		} else {
			room -= sheet.bytes()
		}
	}
	return next
}

func (now Revision) bytes() (bytes int) {
	for _, entry := range now.Says {
		bytes += len(entry)
	}
	return bytes
}
