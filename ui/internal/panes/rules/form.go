package rules

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// stepField is a line of the form, with how to read it back into the step.
type stepField struct {
	dialog.Field
	read func(value string) error
}

func stepForm(title string, step settings.Step, accept func(settings.Step) error) *dialog.Form {
	fields := stepFields(&step)
	form := &dialog.Form{Title: title, Note: "An order must meet every condition that you fill in."}
	for _, field := range fields {
		form.Fields = append(form.Fields, field.Field)
	}
	form.Submit = func(values []string) error {
		for i, field := range fields {
			if err := field.read(values[i]); err != nil {
				return fmt.Errorf("%s: %w", field.Label, err)
			}
		}
		if err := rules.ValidateStep(step); err != nil {
			return errors.New(strings.ReplaceAll(err.Error(), "\n", "; "))
		}
		return accept(step)
	}
	return form
}

func stepFields(step *settings.Step) []stepField {
	const siteHint = "Ids, names or kinds of site, with commas between: PPT, depot."
	tied := ""
	if step.Tied {
		tied = "yes"
	}
	return []stepField{
		{dialog.Field{Label: "Name", Value: step.Name, Hint: "What the list calls the class. Empty: its conditions."}, func(value string) error {
			step.Name = value
			return nil
		}},
		listField("Types", "T1 to T7, with commas between.", &step.Types, sweep.ParseNames, func(word string) (model.OrderType, error) {
			return model.OrderType(strings.ToUpper(word)), nil
		}),
		listField("Sizes", "Trailer lengths in feet: 20, 40.", &step.Sizes, sweep.ParseNames, readSize),
		wordField("Cargo", "laden or empty.", &step.Cargo),
		wordField("Trip", "short or long: either side of the day's median, unless preselect.long_trip_km is set.", &step.Trip),
		listField("From", siteHint, &step.From, splitAtCommas, readSite),
		listField("To", siteHint, &step.To, splitAtCommas, readSite),
		listField("Either end", siteHint, &step.Sites, splitAtCommas, readSite),
		rangeField("Km", "The loaded trip", &step.MinKm, &step.MaxKm),
		rangeField("Window", "The narrower window, in minutes", &step.MinWindow, &step.MaxWindow),
		rangeField("Margin", "The carrier's price less the own cost", &step.MinMargin, &step.MaxMargin),
		{dialog.Field{Label: "Share", Value: numberText(step.Share), Hint: "The percentage of these orders to take. Empty: all."},
			func(value string) (err error) {
				step.Share, err = readNumber(strings.TrimSuffix(value, "%"))
				return err
			}},
		wordField("Sort", "Which go out first: "+listText(rules.Sorts())+". Empty: mixed.", &step.Sort),
		{dialog.Field{Label: "Tied", Value: tied, Hint: "yes mixes these orders with those of the class above."}, func(value string) error {
			answer := slices.Index([]string{"yes", "y", "no", "n", ""}, strings.ToLower(value))
			step.Tied = answer < 2
			if answer < 0 {
				return errors.New("write yes or no")
			}
			return nil
		}},
	}
}

func wordField[T ~string](label, hint string, word *T) stepField {
	return stepField{dialog.Field{Label: label, Value: string(*word), Hint: hint}, func(value string) error {
		*word = T(strings.ToLower(value))
		return nil
	}}
}

func listField[T ~string | ~int](label, hint string, list *[]T, split func(string) []string, read func(string) (T, error)) stepField {
	return stepField{dialog.Field{Label: label, Value: listText(*list), Hint: hint}, func(value string) error {
		*list = nil
		for _, word := range split(value) {
			item, err := read(word)
			if err != nil {
				return err
			}
			*list = append(*list, item)
		}
		return nil
	}}
}

func rangeField(label, what string, low, high **float64) stepField {
	value := numberText(*low) + ":" + numberText(*high)
	if value == ":" {
		value = ""
	}
	hint := what + ". 10:30 is a range, 10: at least, :30 at most."
	return stepField{dialog.Field{Label: label, Value: value, Hint: hint}, func(value string) error {
		from, to, isRange := strings.Cut(value, ":")
		if !isRange && value != "" {
			return fmt.Errorf("write %s: for at least, or :%[1]s for at most", value)
		}
		var fromErr, toErr error
		*low, fromErr = readNumber(from)
		*high, toErr = readNumber(to)
		return cmp.Or(fromErr, toErr)
	}}
}

func listText[T ~string | ~int](list []T) string {
	items := make([]string, len(list))
	for i, item := range list {
		items[i] = fmt.Sprint(item)
	}
	return strings.Join(items, ", ")
}

func numberText(number *float64) string {
	if number == nil {
		return ""
	}
	return text.Typed(*number)
}

func splitAtCommas(value string) []string {
	return strings.FieldsFunc(value, func(r rune) bool { return r == ',' })
}

func readSite(word string) (string, error) { return strings.TrimSpace(word), nil }

func readSize(word string) (model.Size, error) {
	feet, err := strconv.Atoi(word)
	if err != nil {
		return 0, fmt.Errorf("%q is not a length in feet, such as 20 or 40", word)
	}
	return model.Size(feet), nil
}

// readNumber is nil for an empty field.
func readNumber(value string) (*float64, error) {
	if value = strings.TrimSpace(value); value == "" {
		return nil, nil
	}
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return nil, fmt.Errorf("%q is not a number", value)
	}
	return &number, nil
}
