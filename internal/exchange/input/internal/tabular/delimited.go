package tabular

import (
	"errors"
	"regexp"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

var separatorLine = regexp.MustCompile(`^(?i)"?sep=([^\w\r\n"])"?[,;\t ]*(\n|$)`)

// Delimited reads CSV, TSV and their kin, and finds the separator itself.
//
// encoding/csv does not serve here: it either refuses the bare quotes in 1°16'37"N, or lets one
// unclosed quote swallow the rest of the file.
func Delimited(content string, limits Limits) (*Table, error) {
	const headBytes = 1 << 20
	if limits.Head {
		content = content[:min(len(content), headBytes)]
	}
	content = text.UnixLines(content)
	s := splitter{rest: content, line: 1}
	if found := separatorLine.FindStringSubmatch(content[:min(len(content), 1024)]); found != nil && len(found[1]) == 1 {
		s = splitter{rest: content[len(found[0]):], line: 2, separator: found[1][0]}
	} else {
		s.separator = guessSeparator(content)
	}
	// A file that may be past the limits is first walked without keeping it, to refuse it in little memory.
	lines := strings.Count(content, "\n") + 1
	if !limits.Head && (lines > limits.Rows || lines+strings.Count(content, string(s.separator)) > limits.Cells) {
		walk := s
		if _, err := walk.rows(collector{limits: limits, discards: true}); err != nil {
			return &Table{Separator: s.separator}, err
		}
	}
	rows, err := s.rows(collector{limits: limits})
	return &Table{Rows: rows, Separator: s.separator}, err
}

// guessSeparator takes the one that cuts the first lines into most fields that hold no other.
// Commas do not count against a field, since they may be decimal.
func guessSeparator(content string) byte {
	head := content[:min(len(content), 1<<14)]
	best, most := byte(','), 0
	for _, separator := range []byte("\t;,|") {
		s, clean := splitter{rest: head, separator: separator}, 0
		for first := true; s.rest != ""; {
			field, last, err := s.field()
			if err != nil {
				break
			}
			if (!first || !last) && field != "" && !strings.ContainsAny(strings.TrimSpace(field), ";\t|") {
				clean++
			}
			first = last
		}
		if clean > most {
			best, most = separator, clean
		}
	}
	return best
}

type splitter struct {
	rest      string
	line      int
	separator byte
}

func (s *splitter) rows(c collector) ([]Row, error) {
	for width := 0; s.rest != ""; {
		row := Row{Line: s.line}
		for last := false; !last; row.Fields++ {
			field, ended, err := s.field()
			if err == nil {
				err = c.put(row.Line, row.Fields, Cell{Text: unwrapFormula(cleanCell(field))})
			}
			if err != nil {
				return c.rows, err
			}
			if breaks := strings.Count(field, "\n"); breaks > 0 && width > 2 {
				row.Swallows = row.Swallows || strings.Count(field, string(s.separator)) == breaks*(width-1)
			}
			last = ended
		}
		width = row.Fields
		if err := c.endRow(row); errors.Is(err, errEnough) {
			break
		} else if err != nil {
			return c.rows, err
		}
	}
	return c.rows, nil
}

// field reads the next field, and reports whether it is the last of its row.
func (s *splitter) field() (field string, last bool, err error) {
	if quoted, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); ok {
		end := closingQuote(quoted)
		if end >= 0 {
			field = quoted[:end]
			if after := strings.TrimLeft(quoted[end+1:], " "); after == "" || after[0] == s.separator || after[0] == '\n' {
				s.line += strings.Count(field, "\n")
				return strings.ReplaceAll(field, `""`, `"`), s.advance(after), nil
			}
		}
		if end < 0 || strings.Contains(field, "\n") {
			return "", true, &Error{s.line, "a quotation mark opens a cell and is never closed", "close it or remove it"}
		}
	}
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	field = s.rest[:end]
	return field, s.advance(s.rest[end:]), nil
}

// advance steps over the separator or line end that rest begins with.
func (s *splitter) advance(rest string) (rowEnded bool) {
	if rest == "" {
		s.rest = ""
		return true
	}
	s.rest = rest[1:]
	if rest[0] == '\n' {
		s.line++
		return true
	}
	return false
}

func closingQuote(s string) int {
	for i := 0; i < len(s); i++ {
		if s[i] == '"' {
			if i+1 == len(s) || s[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// unwrapFormula reads ="007", which exports write so that a spreadsheet keeps the zeros.
func unwrapFormula(field string) string {
	if len(field) >= 3 && strings.HasPrefix(field, `="`) && strings.HasSuffix(field, `"`) {
		return strings.TrimSpace(field[2 : len(field)-1])
	}
	return field
}
