package scenarios

// Lesson is a built-in day for teaching, with a few lines on what to try.
type Lesson struct {
	Title, Path string
	Try         []string

	// data is the folder under samples, and setup the settings with which the lesson starts.
	data  string
	setup Override
}

// bookingPath opens the built-in month's last day, and as a folder holds the days before it.
const bookingPath = builtInPrefix + "booking"

// Lessons lists the built-in lessons. Open takes their Path.
func Lessons() []Lesson {
	return []Lesson{{
		Title: "Rule b against current", Path: builtInPrefix + "rules", data: "sample",
		setup: func(s *Settings) { s.Preselect.Rule, s.Preselect.Percent = "current", 40 },
		Try: []string{
			"Carriers want their orders early, so a rule gives some away before planning. This synthetic day starts with the " +
				"rule called current, at 40%.",
			"Set a baseline (b), then change Rule to b. The total falls.",
			"Set the baseline again, and raise Preselect to 60% and to 80%. The total rises, most once too few orders are left " +
				"to fill the trucks.",
			"To compare the rules at 80%, set the baseline there, and go back to current.",
			"In the Compare pane (4), p sweeps the levels, to show every rule's curve at once.",
		},
	}, {
		Title: "Fleet size against carriers' cost", Path: builtInPrefix + "fleet", data: "sample",
		setup: func(s *Settings) { s.Fleet.Trucks = 8 },
		Try: []string{
			"The synthetic sample, with only 8 trucks. They have no fixed cost here, so what one more saves is the most that a " +
				"day of it is worth.",
			"Set a baseline (b), then add a truck (]). The fall in the total is its worth.",
			"Do the same from 20 trucks: b, then ]. That one is worth less, as the first ones took the best orders.",
			"Go back to 8 trucks, and set Prices to 70%. Then b and ] again: with cheaper carriers, a truck is worth less.",
			"In the Compare pane (4), f sweeps the fleet size, to show where the curve flattens.",
		},
	}, {
		Title: "Wu's truck capacity", Path: builtInPrefix + "capacity", data: "capacity",
		Try: []string{
			"Problem 4-5 of Wu, Chu and Hsu (2017): ten deliveries, and two trucks that carry 120 and cost 150 each. The best plan costs 623.94.",
			"Set the capacity to 100, then raise it to 135. The cost falls in steps, as whole orders come to fit.",
			"Read in the Orders pane (3) why the others go to a carrier.",
			"Change Method to savings, the paper's heuristic, and compare.",
		},
	}, {
		Title: "Serving more by allowing lateness", Path: builtInPrefix + "lateness", data: "lateness",
		Try: []string{
			"Fifty synthetic deliveries with 15-minute windows, and four vans. The aim is to serve as many as possible, as in " +
				"Lau, Sim and Teo (2003).",
			"Set a baseline (b), then Lateness to 10, 30 and 60 min. More are served, but each late minute costs 1.00.",
			"c shows that charge as lateness. It eats up much of what is saved on carriers.",
			"Go back to none, and add vans instead. How many does it take to serve as many?",
			"Change Method to holding, the paper's own, and compare.",
		},
	}, {
		Title: "Koo's shuttle", Path: builtInPrefix + "shuttle", data: "shuttle",
		Try: []string{
			"The 206 containers of Koo (2016), between six sites in one eight-hour shift. Travel times that the paper does not " +
				"print are assumed.",
			"Ask for the fewest trucks (F): 17, driving 7,985 minutes, of which 4,840 are loaded.",
			"Set Trucks to 16, then to the paper's 15. How many containers are left over?",
			"With 20 trucks, change Method to greedy, insertion and anneal, and compare their driving.",
		},
	}, {
		Title: "What drivers' hours cost", Path: PortPath, data: "port",
		Try: []string{
			"A synthetic port day of 120 legs and 16 drivers, who are paid by the hour. All keep the eu rule: a break of 45 min after " +
				"4.5 h of driving or 6 h on duty. The timeline shows each break as z.",
			"Set a baseline (b), then set Hours to none. The breaks go, and the total falls.",
			"c counts the breaks, and lists the orders that changed hands: under the rule, more go to carriers. A difference " +
				"marked ≈ is within the proved gap, so raise Time before you rely on its size.",
			"Try us, whose break is due only after 8 h of driving. How many breaks are left?",
			"Go back to eu and set Traffic to 200%. Slower drives are paid for, and use up the hours too.",
		},
	}, {
		Title: "Booking early", Path: bookingPath, data: "month",
		setup: func(s *Settings) {
			s.Preselect.Rule, s.Tables.History = "margin", bookingPath
			s.Compare.Rules, s.Compare.Preselect, s.Compare.PointSeconds = []string{"b", "margin", ForecastRule}, "0:70:10", 1.5
		},
		Try: []string{
			"The last day of a synthetic month. Only 56 of its 84 orders are in by 14:00 the day before. After that, carriers cost 25% more.",
			"Set a baseline (b), and raise Preselect to 30%. The total falls, as orders that would go out anyway escape the premium.",
			"Go on to 70%. It rises past the baseline, as the trucks lose work that they would have done cheaper.",
			"In the Compare pane (4), p draws that U for two rules. The forecast lies beneath both: it weighs each order against " +
				"late ones drawn from the 19 days before, and chooses its own level.",
			"O lists what it would promise now, with how sure each booking is. Enter promises them all.",
		},
	}, {
		Title: "A dispatcher's day", Path: builtInPrefix + "desk", data: "port",
		Try: []string{
			"The synthetic port day, as it goes at the desk. Once others have the plan, every change is a telephone call.",
			"P promises the outsourced orders to carriers. Then e, a, a and enter write a sheet for each driver and carrier.",
			"Set the time to 09:00 (@). A late order comes in: add it (a), from P1 to C1 at a price of 400. The header counts " +
				"the orders that move.",
			"A truck breaks down: select it on the timeline (1), and press D and b. What it has begun stays, and the rest goes to others.",
			"P promises what now goes out too. e and a list the sheets, with a new revision for those that changed, and n writes only those.",
			"A customer cancels a promised order: in Orders (3), pick one marked ✓ and press x. You are asked first, and V then lists " +
				"what to tell the carrier.",
		},
	}}
}
