package osrm

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
)

var errNotRows = errors.New("not an object with rows of numbers")

// decodeByRows is json.Unmarshal that takes turns between the rows of the durations and distances.
// Its errors are not for users.
func (o Reader) decodeByRows(content string) (answer Answer, err error) {
	decoder := json.NewDecoder(strings.NewReader(content))
	if first, _ := decoder.Token(); first != json.Delim('{') {
		return answer, errNotRows
	}
	others := map[string]json.RawMessage{}
	for err == nil && decoder.More() {
		token, _ := decoder.Token() // a fault comes again with the value
		switch key, _ := token.(string); strings.ToLower(key) {
		case "durations":
			answer.Durations, err = o.decodeRows(decoder)
		case "distances":
			answer.Distances, err = o.decodeRows(decoder)
		default:
			var other json.RawMessage
			err = decoder.Decode(&other)
			others[key] = other
		}
	}
	if err != nil {
		return answer, err
	}
	last, _ := decoder.Token()
	if _, err := decoder.Token(); last != json.Delim('}') || !errors.Is(err, io.EOF) {
		return answer, errNotRows
	}
	rest, err := json.Marshal(others)
	if err == nil {
		err = json.Unmarshal(rest, &answer)
	}
	return answer, err
}

func (o Reader) decodeRows(decoder *json.Decoder) (rows [][]figure, err error) {
	first, err := decoder.Token()
	if err != nil || first == nil {
		return nil, err
	}
	if first != json.Delim('[') {
		return nil, errNotRows
	}
	rows = [][]figure{}
	for width := 0; decoder.More(); {
		row := make([]figure, 0, width)
		if err := decoder.Decode(&row); err != nil {
			return nil, err
		}
		rows, width = append(rows, row), len(row)
		o.Budget.Turn.Tick()
	}
	_, err = decoder.Token()
	return rows, err
}
