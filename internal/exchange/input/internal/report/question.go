package report

import (
	"maps"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/settings"
)

// Question is something that the files leave open and a setting can settle.
type Question struct {
	// Problem says where the doubt arose.
	Problem Problem
	// Prompt is the question in words.
	Prompt  string
	Options []Option
}

// Option is one way to answer a question.
type Option struct {
	Label string
	// Preview is a few of the file's values, as they would be read with this answer.
	Preview []string
	Answer  Answer
}

// Answer is one setting of config.toml.
type Answer struct {
	Key   []string
	Value string
}

// The settings that answers write.
const (
	DateKey      = "date"
	InputSection = "input"
	DateOrderKey = "date_order"
	DecimalKey   = "decimal"
	EncodingKey  = "encoding"
)

// Lasting reports whether the answer holds for later days too, and is worth saving.
func (a Answer) Lasting() bool { return len(a.Key) > 1 }

// Apply returns the settings with the answer in them. It leaves the maps of s as they are.
func (a Answer) Apply(s settings.Settings) settings.Settings {
	switch last := a.Key[len(a.Key)-1]; {
	case len(a.Key) == 3:
		headers := schema.OwnHeaders(&s.Columns, a.Key[1])
		changed := map[string]string{}
		maps.Copy(changed, *headers)
		changed[last] = a.Value
		*headers = changed
	case last == DateKey:
		s.Date, _ = time.Parse(time.DateOnly, a.Value)
	case last == DateOrderKey:
		s.Input.DateOrder = a.Value
	case last == DecimalKey:
		s.Input.Decimal = a.Value
	case last == EncodingKey:
		s.Input.Encoding = a.Value
	}
	return s
}
