package tabular

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// show writes a number as its format means it.
func (w *Workbook) show(number float64, f *Format) Cell {
	const year1954, year10000 = 20_000, 2958466
	cell, isWhole := Cell{Kind: Number}, number == math.Trunc(number)
	switch isTime := (f.date || f.clock) && 0 <= number && number < year10000; {
	case isTime && !f.elapsed && isWhole && 2 <= number && number < year1954:
		cell.Doubt = NumberAsTime
	case isTime && !f.elapsed && 2 <= number && number < firstRealDate:
		return Cell{Text: w.showTime(number, f), Doubt: HiddenDays}
	case isTime:
		return Cell{Text: w.showTime(number, f)}
	case f.colon && isWhole && 0 <= number && number < 10_000:
		return Cell{Text: fmt.Sprintf("%02d:%02d", int(number)/100, int(number)%100)}
	case f.unit != "" || f.word != "":
		cell.Format = f
	}
	// Spreadsheets keep 15 digits; the rest is noise from their arithmetic.
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	cell.Text = strconv.FormatFloat(number, 'f', -1, 64)
	if _, decimals, fractional := strings.Cut(cell.Text, "."); f.cents && len(decimals) == 1 {
		cell.Text += "0"
	} else if !fractional && number >= 0 && f.unit == "" {
		cell.Text = strings.Repeat("0", max(0, f.digits-len(cell.Text))) + cell.Text
	}
	return cell
}

// firstRealDate is the count of days from which a number is a date. Smaller ones are lengths of time.
const firstRealDate = 1000

func (w *Workbook) epoch() time.Time {
	if w.from1904 {
		return time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
}

func (w *Workbook) showTime(days float64, f *Format) string {
	seconds := int64(math.Round(days * secondsPerDay))
	if days < firstRealDate {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	moment := time.Unix(w.epoch().Unix()+seconds, 0).UTC()
	if !f.clock && seconds%secondsPerDay == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}

var (
	isoMoment   = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d{1,4}):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(Z|[-+]\d\d:?\d\d)?$`)
	isoDuration = regexp.MustCompile(`^P(?:0Y)?(?:0M)?(?:([\d.]{1,20})D)?(?:T(?:([\d.]{1,30})H)?(?:([\d.]{1,30})M)?(?:([\d.]{1,30})S)?)?$`)
)

// showISO reads the dates, times and durations of Strict OOXML, which has 24:00 as 1900-01-01.
func (w *Workbook) showISO(content string, f *Format) Cell {
	number := func(digits string) float64 {
		n, _ := strconv.ParseFloat("0"+digits, 64)
		return n
	}
	inDays := func(clock []string) float64 {
		return (number(clock[0])*3600 + number(clock[1])*60 + number(clock[2])) / secondsPerDay
	}
	length := &Format{clock: true, elapsed: true}
	if m := isoDuration.FindStringSubmatch(content); m != nil {
		return w.show(number(m[1])+inDays(m[2:]), length)
	}
	m := isoMoment.FindStringSubmatch(content)
	if m == nil || m[1]+m[2] == "" {
		if days, err := strconv.ParseFloat(content, 64); err == nil {
			return w.show(days, f)
		}
		return Cell{Text: content}
	}
	if m[1] == "" {
		return w.show(inDays(m[2:]), length)
	}
	date, err := time.Parse(time.DateOnly, m[1])
	days := float64(date.Unix()-w.epoch().Unix()) / secondsPerDay
	if err != nil || days < 0 {
		return Cell{Text: content}
	}
	const march1900 = 61 // before it, spreadsheets count from a day later
	if !w.from1904 && days < march1900 {
		days = max(0, days-1)
	}
	if !f.date && !f.clock {
		f = &Format{date: true, clock: m[2] != ""}
	}
	cell := w.show(days+inDays(m[2:]), f)
	if len(cell.Text) == len(time.DateTime) && m[5] != "" {
		cell.Text += m[5]
	}
	return cell
}
