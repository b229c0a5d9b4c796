package grid

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// format is what a cell's number format says about the meaning of its number.
type format struct {
	date, clock bool
	// digits is the width that zeros fill, as for site 007.
	digits int
	// cents tells the time 8.50 from 8.5.
	cents bool
}

// decoration is the quoted text, escapes, colours and locales of a format code.
var decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard`)

func parseFormat(code string) format {
	code, _, _ = strings.Cut(decoration.ReplaceAllString(strings.ToLower(code), ""), ";")
	f := format{clock: strings.ContainsAny(code, "hs"), cents: code == "0.00"}
	f.date = strings.ContainsAny(code, "dy") || strings.Contains(code, "m") && !f.clock
	if !f.clock && strings.ContainsAny(code, "0#") {
		f.date = false
	}
	if strings.Trim(code, "0") == "" {
		f.digits = min(len(code), 20)
	}
	return f
}

// builtInFormat knows the formats that ECMA-376 numbers, those of East Asian locales included.
func builtInFormat(id int) format {
	clock := 18 <= id && id <= 21 || 32 <= id && id <= 35 || 45 <= id && id <= 47
	date := !clock && (14 <= id && id <= 22 || 27 <= id && id <= 36 || 50 <= id && id <= 58)
	return format{date: date, clock: clock || id == 22, cents: id == 2}
}

func (w *Workbook) readFormats(name string) error {
	if name == "" {
		return nil
	}
	type numbered struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []numbered `xml:"numFmts>numFmt"`
		Cells  []numbered `xml:"cellXfs>xf"`
	}
	if err := decodePart(w, name, &styles); err != nil {
		return err
	}
	custom := make(map[int]format)
	for _, f := range styles.Custom {
		custom[f.ID] = parseFormat(f.Code)
	}
	for _, style := range styles.Cells {
		f, ok := custom[style.ID]
		if !ok {
			f = builtInFormat(style.ID)
		}
		w.formats = append(w.formats, f)
	}
	return nil
}

// show writes a number as its style means it.
func (w *Workbook) show(number float64, style int) Cell {
	var f format
	if 0 <= style && style < len(w.formats) {
		f = w.formats[style]
	}
	const year10000 = 2958466
	if (f.date || f.clock) && 0 <= number && number < year10000 {
		return Cell{Text: w.showTime(number, f)}
	}
	// Spreadsheets keep 15 digits; the rest is noise from their arithmetic.
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	shown := strconv.FormatFloat(number, 'f', -1, 64)
	if _, decimals, fractional := strings.Cut(shown, "."); f.cents && len(decimals) == 1 {
		shown += "0"
	} else if !fractional && number >= 0 {
		shown = strings.Repeat("0", max(0, f.digits-len(shown))) + shown
	}
	return Cell{shown, Number}
}

func (w *Workbook) showTime(days float64, f format) string {
	const day, firstRealDate = 24 * 60 * 60, 1000
	seconds := int64(math.Round(days * day))
	if days < firstRealDate {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if w.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	if !f.clock && seconds%day == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
