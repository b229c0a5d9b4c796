package input

import (
	"context"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/memory"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/turns"
)

// LoadContext is Load that takes turns and keeps to a server's memory. It ends with the cause of
// ctx, or with a *memory.Refusal, where it does not get to the end.
func LoadContext(ctx context.Context, fsys files.FS, path string, s settings.Settings) (result *Result, err error) {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	claim := memory.For(ctx, "reading this day")
	defer claim.Release()
	stopped := turns.Do(ctx, func(turn *turns.Turn) {
		result, err = load(pacing{turn: turn, claim: claim, giveUp: giveUp}, fsys, path, s)
	})
	if stopped != nil {
		return nil, stopped
	}
	return result, err
}

// pacing is one Load's share of the cores and the memory. The zero value has no limits.
type pacing struct {
	turn   *turns.Turn
	claim  *memory.Claim
	giveUp context.CancelCauseFunc
	// unclaimed is what has been taken since the claim last grew.
	unclaimed int64
}

// take notes memory that is about to be allocated, and abandons the Load if that is refused.
func (p *pacing) take(bytes int64) {
	const leastClaim = 4 * memory.MB
	if p.unclaimed += bytes; p.unclaimed < leastClaim || p.claim == nil {
		p.turn.Tick()
		return
	}
	p.turn.End()
	if err := p.claim.Grow(p.unclaimed); err != nil {
		p.giveUp(err)
		panic(turns.Abandoned{})
	}
	p.unclaimed = 0
	p.turn.Yield()
	p.turn.Tick()
}

// takeFile is for a file's bytes and its text.
func (p *pacing) takeFile(size int64) { p.take(2 * size) }

// takeUnpacked is for a workbook's shared texts, or the numbers in JSON.
func (p *pacing) takeUnpacked(size int) { p.take(8 * int64(size)) }

// takeRow is for a row of so many cells. Only a matrix has very long rows, and those are packed.
func (p *pacing) takeRow(cells int) {
	const perRow, perCell, perPackedCell = 150, 32, 6
	switch {
	case cells == 0:
		p.turn.Tick()
	case cells > maxColumns:
		p.take(int64(cells) * perPackedCell)
	default:
		p.take(int64(perRow + cells*perCell))
	}
}

// takeNumbers is for a line of an instance, in a list that doubles as it grows.
func (p *pacing) takeNumbers(count int) { p.take(16 * int64(count)) }

// takeDrives is for the drives from one site to so many.
func (p *pacing) takeDrives(sites int) {
	const perDrive = 16
	p.take(int64(sites) * perDrive)
}
