package handout

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// tab is one sheet of a workbook.
type tab struct {
	name string
	// heading stands at the top of every printed page.
	heading string
	blocks  []block
}

// block is a table on a tab, under its title and some lines of text. It may be either alone.
type block struct {
	title string
	lines []string
	table
	newPage bool
}

// book gathers errors, so that laying out a sheet reads straight through.
type book struct {
	*excelize.File
	turn   *turns.Turn
	styles map[look]int
	// names are each a sheetKey. Excel keeps History for itself.
	names map[string]bool
	err   error
}

func newBook(turn *turns.Turn) *book {
	return &book{File: excelize.NewFile(), turn: turn, styles: map[look]int{}, names: map[string]bool{"history": true}}
}

func (b *book) note(err error) { b.err = errors.Join(b.err, err) }

// bytes finishes the book.
func (b *book) bytes() ([]byte, error) {
	if b.err != nil {
		return nil, b.err
	}
	// The archive is written as it is packed, so this can tick.
	b.SetZipWriter(func(out io.Writer) excelize.ZipWriter { return zip.NewWriter(b.turn.Writer(out)) })
	out, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func (b *book) sheet(t tab) {
	name := b.newSheet(t.name)
	widths, fits := columnWidths(b.turn, t.blocks)
	b.setUpPages(name, t.heading, fits)
	stream, err := b.NewStreamWriter(name)
	if err != nil {
		b.note(err)
		return
	}
	for column, width := range widths {
		b.note(stream.SetColWidth(column+1, column+1, width))
	}
	if len(t.blocks) == 1 && t.blocks[0].title == "" {
		b.note(stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	}
	rows := rowWriter{book: b, stream: stream, widths: widths, next: 1}
	for _, block := range t.blocks {
		rows.block(block)
	}
	b.note(stream.Flush())
	b.repeatOnPages(name, rows.lastHead, !fits)
}

// newSheet makes a sheet whose name Excel accepts: short, unique, and without some punctuation.
func (b *book) newSheet(wanted string) string {
	const longest = 24 // of 31, which leaves room for a number
	base := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) {
			return '-'
		}
		return r
	}, wanted))
	for len(utf16.Encode(base)) > longest {
		base = base[:len(base)-1]
	}
	name := string(base)
	for n := 2; b.names[sheetKey(name)] || strings.TrimSpace(name) == ""; n++ {
		name = fmt.Sprintf("%s (%d)", string(base), n)
	}
	b.names[sheetKey(name)] = true
	if len(b.names) == 2 {
		b.note(b.SetSheetName(b.GetSheetName(0), name))
	} else {
		_, err := b.NewSheet(name)
		b.note(err)
	}
	return name
}

// sheetKey is the same for names that a spreadsheet takes for one, such as ΝΙΚΟΣ and Νικος.
func sheetKey(name string) string {
	return strings.ToLower(strings.ToUpper(cases.Fold().String(norm.NFKC.String(name))))
}
