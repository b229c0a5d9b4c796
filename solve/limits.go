package solve

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// overrun is how long after its deadline a method may go on. Searching ends on time by itself, but
// setting up for a large day does not look at the clock.
const overrun = 250 * time.Millisecond

// withinDeadline ends ctx soon after a deadline, which is zero where there is none.
func withinDeadline(ctx context.Context, deadline time.Time) (context.Context, context.CancelFunc) {
	if deadline.IsZero() {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, deadline.Add(overrun))
}

// claimMemory claims about what planning the day takes. A context that ends meanwhile is left to the method.
func claimMemory(ctx context.Context, day *model.Day, threads int) (release func(), err error) {
	claim := memory.For(ctx, "planning this day")
	if memory.Limited(ctx) {
		err = claim.Grow(bytesToPlan(day, int64(threads)))
	}
	if ctx.Err() != nil {
		err = nil
	}
	return claim.Release, err
}

func bytesToPlan(day *model.Day, threads int64) int64 {
	const (
		perOrder, perOrderAndThread = 1200, 200
		// The prover's network and grids grow with the table of links, until it gives up on them.
		proverPerTableByte, mostForProver, mostTableForProver = 4, 200 * memory.MB, 200 * memory.MB
	)
	rows := map[string]bool{}
	for i := range day.Trucks {
		rows[day.Trucks[i].Row] = true
	}
	tables := flat.TableBytes(day)
	bytes := tables + int64(len(day.Orders))*(perOrder+perOrderAndThread*threads+int64(len(rows)))
	if tables < mostTableForProver {
		bytes += min(proverPerTableByte*tables, mostForProver)
	}
	return bytes
}
