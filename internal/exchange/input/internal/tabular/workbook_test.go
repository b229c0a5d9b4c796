package tabular

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"html"
	"maps"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

type parts map[string]string

const (
	index = `<workbook><sheets><sheet name="orders" r:id="a"/></sheets></workbook>`
	links = `<Relationships><Relationship Id="a" Type="x/worksheet" Target="%s"/></Relationships>`
)

// book has one sheet, whose style 0 has the format.
func book(rows, format string) parts {
	return parts{"xl/workbook.xml": index, "xl/_rels/workbook.xml.rels": fmt.Sprintf(links, "sheet.xml"),
		"xl/sheet.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(format) +
			`"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></s>`}
}

func (p parts) with(changes parts) parts {
	changed := maps.Clone(p)
	maps.Copy(changed, changes)
	return changed
}

func (p parts) open(t *testing.T) (*Workbook, error) {
	t.Helper()
	files := fstest.MapFS{}
	for name, content := range p {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	if err := errors.Join(archive.AddFS(files), archive.Close()); err != nil {
		t.Fatal(err)
	}
	return OpenWorkbook(data.Bytes(), 1<<20, nil)
}

func (p parts) rows(t *testing.T) []Row {
	t.Helper()
	w, err := p.open(t)
	if err != nil || len(w.Sheets) != 1 {
		t.Fatalf("got %+v, %v", w, err)
	}
	g, err := w.Read(w.Sheets[0], Limits{Rows: 3, Columns: 9, Cells: 99})
	if err != nil {
		t.Fatal(err)
	}
	return g.Rows
}

// texts writes each row as its line and its cells, and marks those that are unusable with ! and doubtful with ?.
func (p parts) texts(t *testing.T) string {
	t.Helper()
	var all []string
	for _, row := range p.rows(t) {
		all = append(all, fmt.Sprintf("%d:", row.Line))
		for _, cell := range row.Cells {
			shown := cell.Text + cell.Unit()
			if cell.Kind == Uncalculated || cell.Kind == Contradictory {
				shown += "!"
			} else if cell.Doubt != Sure {
				shown += "?"
			}
			all = append(all, shown)
		}
	}
	return strings.Join(all, " ")
}

func TestCellsAndRowsAsOtherProgramsWriteThem(t *testing.T) {
	cell := func(name string) string {
		return `<c r="` + name + `" t="str"><v>` + strings.ToLower(name) + `</v></c>`
	}
	row := func(line int, cells string) string { return fmt.Sprintf(`<row r="%d">%s</row>`, line, cells) }
	for rows, want := range map[string]string{
		row(1, `<c t="inlineStr"><v>140</v><is><t>140</t></is></c>`):                           "1: 140",
		row(1, `<c t="inlineStr"><is><t>PORT</t></is><v>0</v></c>`):                            "1: PORT",
		row(1, `<c><v>140</v><is><t>140.00</t></is></c><c><is><t>a</t></is></c>`):              "1: 140 a",
		row(1, `<c><v>140</v><v>140</v></c><c><v>1</v><v>2</v></c>`):                           `1: 140 "1" and "2"!`,
		row(1, `<c r="A1"><v>1</v></c><c r="A1"><v>2</v></c>`+cell("B1")+`<c r="B1"/>`):        `1: "1" and "2"! b1`,
		row(1, cell("A1")) + row(1, cell("B1")) + row(2, cell("A2")) + row(2, cell("B2")):      "1: a1 b1 2: a2 b2",
		row(1, cell("A1")) + row(2, cell("A2")) + row(1, cell("B1")) + row(2, cell("B2")):      "1: a1 b1 2: a2 b2",
		row(7, cell("B7")+cell("A7")) + row(2, cell("A2")) + row(7, cell("A7")):                "2: a2 7: a7 b7",
		`<row>` + cell("A3") + cell("A5") + `</row><row><c><v>6</v></c></row>`:                 "3: a3 5: a5 6: 6",
		row(1, `<m:Choice><c><v>1</v></c></m:Choice><m:Fallback><c><v>2</v></c></m:Fallback>`): "1: 2",
		row(1, `<c t="str"><v>a_xD83D__xDE9A__x005F_x0041_</v></c>`):                           "1: a🚚_x0041_",
		row(1, `<c><f>A9</f></c><c t="str"><f>""</f><v/></c><c><f>1-1</f><v>0</v></c>`):        "1: =A9!  0?",
		row(1, `<c><f>1-1</f><v>0</v></c><c><f>1+1</f><v>2</v></c>`):                           "1: 0 2",
		row(1, `<c><f>1+1</f><v>0</v></c>`) + `<sheetCalcPr fullCalcOnLoad="true"/>`:           "1: =1+1!",
	} {
		if got := book(rows, "General").texts(t); got != want {
			t.Errorf("%s\ngives %s, want %s", rows, got, want)
		}
	}
}

func TestStandInResults(t *testing.T) {
	const zeros = `<c><f>20+25</f><v>0</v></c><c><v>0</v></c><c t="str"><f t="shared"/><v></v></c>`
	for _, calculation := range []string{`fullCalcOnLoad="1"`, `calcCompleted="0"`, `calcMode="manual" calcOnSave="false"`} {
		stale := parts{"xl/workbook.xml": strings.Replace(index, "</sheets>", "</sheets><calcPr "+calculation+"/>", 1)}
		for cells, want := range map[string]string{zeros: "1: =20+25! 0 =...!", `<c><f>2*2</f><v>4</v></c>` + zeros: "1: 4? 0? 0"} {
			if got := book("<row>"+cells+"</row>", "General").with(stale).texts(t); got != want {
				t.Errorf("%s gives %s, want %s", calculation, got, want)
			}
		}
	}
}

func TestStrictDatesTimesAndDurations(t *testing.T) {
	for stored, want := range map[string]string{
		"22:00:00.000": "22:00:00", "T08:30": "08:30:00", "08:59:59.99999999999": "09:00:00",
		"1900-01-01": "24:00:00", "1900-01-01T02:30:00": "26:30:00", "1899-12-31T08:00:00": "08:00:00", "1899-12-30T08:00:00": "08:00:00",
		"1899-12-30T00:00:00": "00:00:00", "PT1H30M": "01:30:00", "P1DT2H": "26:00:00", "PT50H0M0.000S": "50:00:00", "PT0.75H": "00:45:00",
		"2026-03-02": "2026-03-02", "2026-03-02T23:59:59.9999999": "2026-03-03 00:00:00",
		"2026-03-02T08:00:00.000Z": "2026-03-02 08:00:00Z",
	} {
		if got := book(`<row><c t="d"><v>`+stored+`</v></c></row>`, "General").texts(t); got != "1: "+want {
			t.Errorf("%s gives %s, want %s", stored, got, want)
		}
	}
}

func TestFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"1.5", `0.0" h"`, "1.5h"}, {"2", `0\ \h\r\s`, "2hrs"}, {"90", `General" min";[Red]-0`, "90min"}, {"18", `#,##0.0 "t"_)`, "18t"},
		{"26000", `0," t"`, "26000kg"}, {"5", `[$€-407]\ #,##0.00`, "5€"}, {"5", `0.00 "$/mi"`, "5$/mi"}, {"5", `0 "boxes"`, "5"},
		{"0.9", "0%", "0.9%"}, {"15", `00":"00`, "00:15"}, {"130", `0\:00`, "01:30"}, {"7", "000", "007"},
		{"8", "h:mm", "8?"}, {"1430", "h:mm", "1430?"}, {"140", "dd/mm/yyyy", "140?"}, {"8.5", "h:mm", "204:00:00?"},
		{"1", "h:mm", "24:00:00"}, {"2", "[h]:mm", "48:00:00"}, {"0.0625", "[m]", "01:30:00"}, {"46083.5", "d/m/yy", "2026-03-02 12:00:00"},
	} {
		if got := book("<row><c><v>"+c[0]+"</v></c></row>", c[1]).texts(t); got != "1: "+c[2] {
			t.Errorf("%s as %s gives %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestPartsAreFoundByTheirRelationships(t *testing.T) {
	const sheet = "<worksheet><row><c><v>7</v></c></row></worksheet>"
	for _, c := range []struct{ index, links, target, sheet string }{
		{"workbook.xml", "_rels/workbook.xml.rels", "sheets/a.xml", "sheets/a.xml"},
		{"a/b/Book.xml", "a/b/_rels/book.xml.rels", "../my%20sheet.xml", "a/my sheet.xml"},
		{"xl/workbook2.xml", "xl/_rels/workbook2.xml.rels", `\xl\a.xml`, "xl/a.xml"},
		{"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/a.xml", "xl/a.xml"},
	} {
		p := parts{"_rels/.rels": `<r><Relationship Type="x/officeDocument" Target="` + c.index + `"/></r>`,
			c.index: index, c.links: fmt.Sprintf(links, c.target), c.sheet: sheet}
		if got := p.texts(t); got != "1: 7" {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}

func TestWorkbooksThatCouldSayTwoThingsAreRefused(t *testing.T) {
	for phrase, changes := range map[string]parts{
		"two different parts": {"xl/Sheet.xml": "<worksheet/>"},
		"XML entities":        {"xl/sharedStrings.xml": `<!DOCTYPE sst [<!ENTITY a "PORT">]><sst><si><t>&a;</t></si></sst>`},
		"not an xlsx":         {"xl/workbook.xml": "<document/>"},
	} {
		if _, err := book("", "General").with(changes).open(t); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want a mention of %s", err, phrase)
		}
	}
}

func TestPartsInAnyEncoding(t *testing.T) {
	for name, to := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8BOM, "utf-16": unicode.UTF8, "ISO-8859-1": charmap.ISO8859_1, "windows-1250": charmap.Windows1250,
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		p := book(`<row><c t="s"><v>0</v></c><c><v>0.5</v></c></row>`, "h:mm").
			with(parts{"xl/sharedStrings.xml": "<sst><si><t>Müller</t></si></sst>"})
		for part, content := range p {
			p[part], _ = to.NewEncoder().String(`<?xml version="1.0" encoding="` + name + `"?>` + content)
		}
		if got := p.texts(t); got != "1: Müller 12:00:00" {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

func TestLongRowsOfAMatrixCountAgainstTheirOwnLimit(t *testing.T) {
	content := strings.Repeat(strings.Repeat("12,", 599)+"345\n", 300)
	limits := Limits{Rows: 300, Columns: 600, Cells: 100 * 600, Matrix: 200 * 600}
	g, err := Delimited(content, limits)
	if err != nil || !g.IsPacked() || g.Rows[299].Width() != 600 || g.Rows[299].Cell(599).Text != "345" ||
		g.Rows[299].Cell(0).Text != "12" {
		t.Fatalf("got %d rows, %v", len(g.Rows), err)
	}
	limits.Matrix--
	if _, err := Delimited(content, limits); err == nil {
		t.Error("a matrix past the limit was read")
	}
}
