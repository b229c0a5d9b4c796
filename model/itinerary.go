package model

// task is one thing that a truck does on its route: a drive, a trailer swap or a stop.
type task struct {
	activity Activity
	order    int
	from, to SiteRef
	// Leg holds the minutes of any task, without traffic. They are Never where there is no road.
	Leg

	// What follows concerns stops alone. first and last say which of its order's stops it is.
	first, last bool
	windows     []Window
	// after is the task of the earlier leg's drop where the route has it, or noTask.
	after int
	// ready and due are what legs elsewhere ask of its start.
	ready, due Minutes
}

const noTask = -1

// itinerary is a route as the tasks that it comes to, without times.
type itinerary struct {
	truck  int
	orders []int
	tasks  []task
	// firsts and drops give the tasks of each order's first and last stop.
	firsts, drops []int
	// needsTimetable says that leaving late and starting each stop at once may not be the best there is.
	needsTimetable bool
	// stated says that the timetable is what has happened, and not a proposal.
	stated bool
}

func (r Replayer) itinerary(truck int, orders []int) *itinerary {
	t, places := &r.day.Trucks[truck], make([]int, 2*len(orders))
	it := &itinerary{
		truck: truck, orders: orders, tasks: make([]task, 0, 4*len(orders)+3), firsts: places[:len(orders)], drops: places[len(orders):],
		needsTimetable: t.Hours != DriverHours{} || t.Pay.Any() || len(r.day.Traffic) > 0 || r.isKeptGarage(t.Start) || r.isKeptGarage(t.End),
	}
	at, trailer, index := t.Start, t.Resumes.Trailer, NoOrder
	driveTo := func(site SiteRef, activity Activity) {
		it.tasks = append(it.tasks, task{activity: activity, order: index, from: at, to: site, Leg: r.day.Drive(at, site)})
		at = site
	}
	stopAt := func(stop Stop, first, last bool) int {
		windows := r.StartWindows(stop)
		it.needsTimetable = it.needsTimetable || len(windows) > 1
		it.tasks = append(it.tasks, task{Handling, index, at, at, Leg{Minutes: stop.Handling}, first, last, windows, noTask, -Never, Never})
		return len(it.tasks) - 1
	}
	for k := range orders {
		index = orders[k]
		order := &r.day.Orders[index]
		if way := r.Way(at, trailer, order.FirstSite(), order.Size); way.Yard != NoSite {
			driveTo(way.Yard, DrivingEmpty)
			it.tasks = append(it.tasks, task{activity: Swapping, order: index, from: at, to: at, Leg: Leg{Minutes: way.Swap}})
		}
		trailer, it.firsts[k] = order.Size, len(it.tasks)+1
		if order.IsMove() {
			driveTo(order.Pickup.Site, DrivingEmpty)
			stopAt(order.Pickup, true, false)
		}
		driveTo(order.Drop.Site, DrivingLoaded)
		it.drops[k] = stopAt(order.Drop, !order.IsMove(), true)
		if r.legs.Linked(index) {
			it.needsTimetable = true
			if earlier := it.position(r.legs.Earlier(index)); earlier >= 0 && earlier < k {
				it.tasks[it.firsts[k]].after = it.drops[earlier]
			}
		}
	}
	index = NoOrder
	driveTo(t.End, DrivingEmpty)
	return it
}

// position is an order's place on the route, or -1.
func (it *itinerary) position(order int) int {
	for k, other := range it.orders {
		if other == order {
			return k
		}
	}
	return -1
}
