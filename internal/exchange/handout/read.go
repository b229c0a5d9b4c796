package handout

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

// PlanFile is a plan that was read, with what else its file states about it.
type PlanFile struct {
	Plan model.Plan
	// Outsourced, Cost and MadeWith are nil where the file leaves them out.
	Outsourced []string
	Cost       *model.Money
	MadeWith   *MadeWith
	// Empties are the ids of the orders that fleet sizing added to the day.
	Empties []string
	// Terms holds, by order, the Carrier and Booked that the file states. Orders with neither are left out.
	Terms map[string]model.Award
	// WarmStart is the solver's memory as text, or empty.
	WarmStart string
	// Times has, by truck, the routes whose times are stated. Now is the time of day at which the plan was made, or nil.
	Times map[string]model.Timing
	Now   *model.Minutes
	// Free, Late and BrokenDown are what the file says of the trucks at that time, as in model.Progress.
	Free, Late map[string]model.Minutes
	BrokenDown []string
	// Record has the times and tables that the file states. Promised holds its promised orders, and Told what their carriers know.
	Record   changes.Record
	Promised map[string]model.Agreement
	Told     changes.Table
}

// name is an id as other programs write it: text, a number, or an object with an id.
type name string

func (n *name) UnmarshalJSON(data []byte) error {
	var object struct {
		ID json.RawMessage `json:"id"`
	}
	id := data
	if json.Unmarshal(data, &object) == nil {
		id = object.ID
	}
	var number json.Number
	if json.Unmarshal(id, (*string)(n)) != nil && json.Unmarshal(id, &number) == nil {
		*n = name(number)
	}
	if *n == "" {
		return fmt.Errorf("%.60s gives no id", bytes.Join(bytes.Fields(data), []byte(" ")))
	}
	return nil
}

func namesOf(names []name) []string {
	var ids []string
	for _, n := range names {
		ids = append(ids, string(n))
	}
	return ids
}

const planShape = `a plan looks like {"routes": [{"truck": "PM/1", "orders": [{"id": "J0006"}]}]}`

// ParsePlan reads a plan's JSON, of which it needs only the trucks and the orders' ids.
func ParsePlan(text []byte) (PlanFile, error) {
	var version struct {
		Format float64 `json:"format"`
	}
	if json.Unmarshal(text, &version) == nil && version.Format > PlanFormat {
		return PlanFile{}, fmt.Errorf("is a plan from a newer drayplan (format %v; this one reads up to %d); upgrade to read it",
			version.Format, PlanFormat)
	}
	var stated struct {
		Cost      *model.Money    `json:"cost"`
		Settings  json.RawMessage `json:"settings"`
		Empties   json.RawMessage `json:"empties"`
		WarmStart json.RawMessage `json:"warm_start"`
		Routes    *[]struct {
			Truck  name    `json:"truck"`
			Orders *[]name `json:"orders"`
		} `json:"routes"`
		Outsourced []name `json:"outsourced"`
	}
	if err := json.Unmarshal(text, &stated); err != nil {
		return PlanFile{}, fmt.Errorf("%s; %s", whatIsWrong(text, err), planShape)
	}
	if stated.Routes == nil {
		return PlanFile{}, errors.New("has no routes; " + planShape)
	}
	file := PlanFile{Outsourced: namesOf(stated.Outsourced), Cost: stated.Cost}
	file.Terms = statedTerms(text, file.Outsourced)
	if json.Unmarshal(stated.Settings, &file.MadeWith) != nil {
		file.MadeWith = nil // another program's settings are no concern of ours
	}
	if json.Unmarshal(stated.WarmStart, &file.WarmStart) != nil {
		file.WarmStart = ""
	}
	var empties []name
	if json.Unmarshal(stated.Empties, &empties) == nil {
		file.Empties = namesOf(empties)
	}
	for i, route := range *stated.Routes {
		if route.Truck == "" || route.Orders == nil {
			return PlanFile{}, fmt.Errorf("route %d lacks its truck or its orders; %s", i+1, planShape)
		}
		file.Plan.Routes = append(file.Plan.Routes, model.Route{Truck: string(route.Truck), Orders: namesOf(*route.Orders)})
	}
	file.readRecord(text)
	file.readTimes(text)
	return file, nil
}

func statedTerms(text []byte, ids []string) map[string]model.Award {
	var stated struct {
		Outsourced []struct {
			Carrier string       `json:"carrier"`
			Booked  model.Booked `json:"booked"`
		} `json:"outsourced"`
	}
	_ = json.Unmarshal(text, &stated) // an entry that is a bare id states no terms, and the others are still read
	var terms map[string]model.Award
	for i, entry := range stated.Outsourced {
		if entry.Carrier == "" && entry.Booked == "" {
			continue
		}
		if terms == nil {
			terms = map[string]model.Award{}
		}
		terms[ids[i]] = model.Award{Carrier: entry.Carrier, Booked: entry.Booked}
	}
	return terms
}

func whatIsWrong(text []byte, err error) string {
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		line := 1 + bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n"))
		return fmt.Sprintf("is not JSON: on line %d, %v", line, syntax)
	}
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		if wrong.Field == "" {
			return "is a JSON " + wrong.Value
		}
		return fmt.Sprintf("%s cannot be a JSON %s", wrong.Field, wrong.Value)
	}
	return err.Error()
}
