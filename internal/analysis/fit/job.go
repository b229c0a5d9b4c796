package fit

import (
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Job is an order together with its live legs: what one truck takes on whole, or not at all. Its times
// err in its favour, as an order's Outline does.
type Job struct {
	// Orders are places in the day, in the sequence of driving.
	Orders      []int
	First, Last *model.Order
	model.Outline
	// Driving is from its first stop to its last, without traffic.
	Driving               model.Leg
	OwnCost, CarrierPrice model.Money
	// Load is that of its deliveries, and Heaviest that of its heaviest order.
	Load, Heaviest float64
}

// JobOf is the job of which an order is part, where each window may be missed by so much lateness.
func JobOf(day *model.Day, replayer model.Replayer, order int, lateness model.Minutes) Job {
	job := Job{Orders: replayer.Legs().Chain(order)}
	for _, index := range job.Orders {
		leg := &day.Orders[index]
		outline := replayer.Outline(leg, lateness)
		if job.First == nil {
			job.First, job.Outline = leg, outline
		} else {
			way := replayer.Way(job.Last.Drop.Site, job.Last.Size, leg.FirstSite(), leg.Size)
			job.drive(way.Leg)
			job.goOn(max(leg.AfterMin, replayer.Quickest(way.Minutes)+way.Swap), outline)
		}
		job.drive(day.Loaded(leg))
		job.Last, job.Heaviest = leg, max(job.Heaviest, leg.Load)
		job.OwnCost, job.CarrierPrice = job.OwnCost+leg.OwnCost, job.CarrierPrice+leg.CarrierPrice
		if !leg.IsMove() {
			job.Load += leg.Load
		}
	}
	return job
}

// JobsOf lists the jobs that begin with one of the orders.
func JobsOf(turn *turns.Turn, day *model.Day, orders []int, lateness model.Minutes) []Job {
	replayer, jobs := model.NewReplayer(day), make([]Job, 0, len(orders))
	for _, order := range turns.Each(turn, orders) {
		if job := JobOf(day, replayer, order, lateness); job.Orders[0] == order {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

// Jobs lists all of a day's jobs.
func Jobs(turn *turns.Turn, day *model.Day, lateness model.Minutes) []Job {
	orders := make([]int, len(day.Orders))
	for i := range orders {
		orders[i] = i
	}
	return JobsOf(turn, day, orders, lateness)
}

func (j *Job) drive(leg model.Leg) {
	j.Driving = model.Leg{Minutes: j.Driving.Minutes + leg.Minutes, Km: j.Driving.Km + leg.Km}
}

// goOn adds a leg that can begin so long after the job so far has ended.
func (j *Job) goOn(after model.Minutes, next model.Outline) {
	lead := j.Length + after
	if !(lead + next.Length).Finite() {
		j.Latest, j.Length = -model.Never, model.Never
		return
	}
	j.Earliest, j.Latest, j.Length = max(j.Earliest, next.Earliest-lead), min(j.Latest, next.Latest-lead), lead+next.Length
}

// Suits reports whether a truck has the skills and the capacity for the job.
func (j *Job) Suits(day *model.Day, truck *model.Truck) bool {
	for _, order := range j.Orders {
		if day.Lacks(truck.Skills, &day.Orders[order]) != "" {
			return false
		}
	}
	return carries(truck.Capacity, max(j.Load, j.Heaviest))
}

func carries(room, load float64) bool { return load <= room+1e-6*max(1, load) }

// Needs is every skill that the job asks of a truck.
func (j *Job) Needs(day *model.Day) (needs model.Skills) {
	for _, order := range j.Orders {
		if more := day.Needs(&day.Orders[order]); more != "" {
			needs = model.NewSkills(string(needs), string(more))
		}
	}
	return needs
}

// Ability is all that decides which routes a truck can drive, pins aside.
type Ability struct {
	start, end model.SiteRef
	shift      model.Window
	capacity   float64
	maxOrders  int
	skills     model.Skills
	hours      model.DriverHours
	resumes    model.Resumption
}

// AbilityOf is the same for trucks that can do the same things.
func AbilityOf(t model.Truck) Ability {
	return Ability{t.Start, t.End, t.Shift, t.Capacity, t.MaxOrders, t.Skills, t.Hours, t.Resumes}
}

// Kinds lists the first truck of each Ability.
func Kinds(day *model.Day) (firsts []int) {
	seen := map[Ability]bool{}
	for i, truck := range day.Trucks {
		if ability := AbilityOf(truck); !seen[ability] {
			seen[ability], firsts = true, append(firsts, i)
		}
	}
	return firsts
}
