package osrm

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
)

func TestDecodingByRowsIsDecodingAtOnce(t *testing.T) {
	for _, content := range []string{
		`{"code":"Ok","Durations":[[0,"7"],[null,0]],"distances":null,"sources":[{"location":[4,51],"distance":3}]}`,
		`{"durations":[],"distances":[[0,1.5e3],[],[2]],"fallback_speed_cells":[[0,1]],"message":"slow"} `,
		`{}`, `[]`, `{"durations":7}`, `{"durations":[[0,1],[1,0]]`, `{"durations":[[0,1],[1,0],]}`, `{"durations":[[0]]}x`,
		`{"durations":[[0]],}`, `{"durations":[[0] [1]]}`, `{"sources":7}`, `{7:1}`, `{"a" 1}`, `{"a":1 "b":2}`,
	} {
		var want Answer
		wantErr := json.Unmarshal([]byte(content), &want)
		got, err := Reader{Budget: &limits.Budget{}}.decodeByRows(content)
		if (err == nil) != (wantErr == nil) || err == nil && !cmp.Equal(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v, %v", content, got, err, want, wantErr)
		}
	}
}
