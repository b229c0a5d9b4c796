package input

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/display/words"
)

func TestOwnColumnsAreCarriedAsText(t *testing.T) {
	day := folder{
		"orders.csv": "id,count,type,from,to,empty_return,Container,Booking,Colour,Scratch,Vessel\n" +
			"A,2,,P,W,,,007,=A1,x,\nB,,import,P,W,D,TSTU1234560,12345678901234567890,,x,Tern\nC,,,P,W,,,,,x,\n",
		"sites.csv":  "id,x,y,Phone\nP,0,0,+00 0123\nW,9,0,\nD,5,5,\n",
		"trucks.csv": "id,count,Driver\nT,2,Early crew\n",
	}
	result := day.loadAt(t, ".", configured(t, "[columns.orders]\nScratch = 'ignore'\nVessel = 'text'"))
	own, got := result.Day.Own, map[string]string{}
	for _, order := range result.Day.Orders {
		got[order.ID] = words.Fields(own.Orders.Of(order.ID))
	}
	got["P"], got["T"] = words.Fields(own.Sites.Of("P")), words.Fields(own.Trucks.Of(result.Day.Trucks[1].Row))
	const counted, job = "Booking: 007 | Colour: =A1", "Container: TSTU1234560 | Booking: 12345678901234567890 | Vessel: Tern"
	want := map[string]string{
		"A/1": counted, "A/2": counted, "B": job, "B-empty": job, "C": "", "P": "Phone: +00 0123", "T": "Driver: Early crew",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	wantMention(t, result.Warnings, `planning ignored 1 column: "Colour"`)
	if twins := result.Day.FirstTwins(); twins[1] != 0 {
		t.Errorf("the orders of a count are no longer twins: %v", twins)
	}
}
