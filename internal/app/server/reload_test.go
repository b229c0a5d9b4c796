//go:build unix

package server_test

import "testing"

func TestAnUploadIsNoticedByTheOpenWorkbench(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.launch()
	const orders = "id,to,drop_min,outsource_cost\nFIRST,A,30,100\n"
	s.write("sites.csv", "id,x,y\nA,0,0\n")
	s.write("trucks.csv", "id\nT\n")
	s.write("orders.csv", orders)
	s.write("later.csv", orders+"RUSH,A,30,100\n")
	put := func(from, to string) string { return "put " + s.path(from) + " monday/" + to }
	s.succeeds(s.sftp("ann", "mkdir monday", put("sites.csv", "sites.csv"), put("trucks.csv", "trucks.csv"),
		put("orders.csv", "orders.csv")))

	term := s.connect("ann", 100, 30)
	term.sees(trucks(14))
	term.press("o")
	term.sees("Open a day")
	term.press("/work/monday/orders.csv\r")
	term.sees("FIRST")
	s.succeeds(s.sftp("ann", put("later.csv", "orders.csv")))
	term.sees("orders.csv has changed: r reloads")
	term.press("r")
	term.sees("RUSH is new, and goes to T")
}
