package report

import (
	"fmt"
	"strings"
)

// Problem is a mistake or a doubt, with its place in the user's files. Its text is safe to print.
type Problem struct {
	File  string `json:"file,omitempty"`
	Sheet string `json:"sheet,omitempty"`
	// Row counts from 1 as a spreadsheet or an editor does; zero for the file as a whole.
	Row int `json:"row,omitempty"`
	// Column is the header as the user wrote it.
	Column  string `json:"column,omitempty"`
	Message string `json:"message"`
	Remedy  string `json:"remedy,omitempty"`
}

// Place says where the problem is: "orders.csv, row 7, column to".
func (p Problem) Place() string {
	var parts []string
	if p.File != "" {
		parts = append(parts, p.File)
	}
	if p.Sheet != "" {
		parts = append(parts, "sheet "+p.Sheet)
	}
	if p.Row > 0 {
		parts = append(parts, fmt.Sprintf("row %d", p.Row))
	}
	if p.Column != "" {
		parts = append(parts, "column "+p.Column)
	}
	return strings.Join(parts, ", ")
}

// String is the place, the message and the remedy on one line.
func (p Problem) String() string {
	text := p.Message
	if place := p.Place(); place != "" {
		text = place + ": " + text
	}
	if p.Remedy != "" {
		text += "; " + p.Remedy
	}
	return text
}

// Error is every reason why a day could not be read.
type Error struct {
	// Problems includes one for each question, whose remedy is the setting to write.
	Problems []Problem
	// Omitted counts the problems past the ones that are listed.
	Omitted int
	// Questions can be answered through the settings, after which the day is loaded again.
	Questions []Question
}

// Error lists the problems, one a line.
func (e *Error) Error() string {
	if len(e.Problems) == 1 {
		return e.Problems[0].String()
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%d problems in the day's files:", len(e.Problems)+e.Omitted)
	for _, p := range e.Problems {
		text.WriteString("\n  " + p.String())
	}
	if e.Omitted > 0 {
		fmt.Fprintf(&text, "\n  and %d more", e.Omitted)
	}
	return text.String()
}
