package overrides

import (
	"errors"
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/input"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/dialog"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// field is a line of a form, and where its value goes.
type field struct {
	label, value, hint string
	read               func(typed string) error
}

// form reads only the fields that were changed, so that a value shown rounded stays exact.
func form(title, note string, fields []field, submit func() error) *dialog.Form {
	f := &dialog.Form{Title: title, Note: note}
	last := make([]string, len(fields))
	for i, field := range fields {
		last[i] = strings.TrimSpace(words.Plain(field.value))
		f.Fields = append(f.Fields, dialog.Field{Label: words.Plain(field.label), Value: last[i], Hint: field.hint})
	}
	f.Submit = func(values []string) error {
		for i, field := range fields {
			if values[i] == last[i] {
				continue
			}
			if err := field.read(values[i]); err != nil {
				last[i] = "\n" // which no one can type, so the field is read again next time
				f.Focus(i)
				return fmt.Errorf("%s: %w", field.label, err)
			}
			last[i] = values[i]
		}
		return submit()
	}
	return f
}

func windowField(label string, window *model.Window) field {
	value := ""
	switch {
	case window.Close.Finite():
		value = window.Open.Clock() + "-" + window.Close.Clock()
	case window.Open > 0:
		value = window.Open.Clock() + "-"
	}
	return field{label, value, "Such as 08:00-10:30; 26:00 is the next morning; empty for any time", func(typed string) (err error) {
		*window, err = input.ParseWindow(typed)
		return err
	}}
}

func amountField[T ~float64](label, hint string, amount *T) field {
	return field{label, text.Typed(*amount), hint, func(typed string) error {
		if *amount = 0; typed == "" {
			return nil
		}
		value, err := input.ParseAmount(typed)
		if *amount = T(value); err == nil && value < 0 {
			return errors.New("it cannot be negative")
		}
		return err
	}}
}
