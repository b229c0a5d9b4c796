package changes

import (
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Table is rows as lines of CSV under a header, which keeps a day's record small and readable. The first column is the id.
type Table []string

// row has the cells that are not empty.
type row struct {
	id    string
	cells []cell
}

type cell struct{ column, text string }

func (r *row) set(column, text string) {
	if text != "" {
		r.cells = append(r.cells, cell{column, words.Plain(text)})
	}
}

func (r row) get(column string) string {
	if at := slices.IndexFunc(r.cells, func(c cell) bool { return c.column == column }); at >= 0 {
		return r.cells[at].text
	}
	return ""
}

// tableOf leaves out the columns that no row fills.
func tableOf(rows []row) Table {
	header, places := []string{"id"}, map[string]int{}
	for _, r := range rows {
		for _, c := range r.cells {
			if _, known := places[c.column]; !known {
				places[c.column], header = len(header), append(header, c.column)
			}
		}
	}
	var line strings.Builder
	writer := csv.NewWriter(&line)
	write := func(record []string) string {
		line.Reset()
		_ = writer.Write(record) // a Builder cannot fail
		writer.Flush()
		return strings.TrimRight(line.String(), ",\n")
	}
	table, record := Table{write(header)}, make([]string, len(header))
	for _, r := range rows {
		clear(record)
		record[0] = r.id
		for _, c := range r.cells {
			record[places[c.column]] = c.text
		}
		table = append(table, write(record))
	}
	return table
}

// rows reads as much as it can of a table that may have been edited by hand.
func (t Table) rows() []row {
	reader := csv.NewReader(strings.NewReader(strings.Join(t, "\n")))
	reader.LazyQuotes, reader.FieldsPerRecord = true, -1
	records, _ := reader.ReadAll() // with those two settings, any text is CSV
	var rows []row
	for _, record := range records[min(1, len(records)):] {
		r := row{id: record[0]}
		for column := 1; column < min(len(record), len(records[0])); column++ {
			r.set(records[0][column], record[column])
		}
		rows = append(rows, r)
	}
	return rows
}

// Len is the number of rows.
func (t Table) Len() int { return max(0, len(t)-1) }

// MarshalTOML gives each row a line of the file. JSON's strings are TOML's too.
func (t Table) MarshalTOML() ([]byte, error) {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(append([]string{}, t...))
	return []byte(strings.ReplaceAll(strings.TrimSpace(text.String()), "\x7f", `\u007f`)), err
}

// Field is a cell that has changed. An empty text is an empty cell.
type Field struct {
	Column string `json:"column"`
	Was    string `json:"was"`
	Now    string `json:"now"`
	// Edited is the value that is planned with instead, where the user has overruled the file.
	Edited string `json:"edited,omitempty"`
}

func (f Field) String() string {
	text := f.Column + " " + orEmpty(f.Now) + ", was " + orEmpty(f.Was)
	if f.Edited != "" {
		text += " (but your edit stands: " + f.Edited + ")"
	}
	return text
}

func orEmpty(text string) string {
	if text == "" {
		return "empty"
	}
	return text
}

func changedFields(was, now row) []Field {
	var fields []Field
	for _, c := range now.cells {
		if old := was.get(c.column); old != c.text {
			fields = append(fields, Field{Column: c.column, Was: old, Now: c.text})
		}
	}
	for _, c := range was.cells {
		if now.get(c.column) == "" {
			fields = append(fields, Field{Column: c.column, Was: c.text})
		}
	}
	return fields
}

func fieldsText(fields []Field) string {
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = field.String()
	}
	return strings.Join(texts, "; ")
}
