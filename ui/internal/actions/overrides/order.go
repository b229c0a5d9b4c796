package overrides

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// The labels of the fields that other fields' mistakes can point to.
const (
	idLabel    = "Id"
	typeLabel  = "Type"
	toLabel    = "To"
	afterLabel = "After"
	priceLabel = "Carrier's price"
)

func editOrder(s *session.Session, order model.Order) {
	as := s.Scenario.Conventions()
	var fields []field
	if order.IsMove() {
		fields = stopFields(as, "Pickup", &order.Pickup)
	}
	fields = slices.Concat(fields, stopFields(as, "Drop", &order.Drop), termFields(as, s.Day(), &order), priceFields(&order))
	before := order
	s.Show(form("Edit "+order.ID, "", fields, func() error {
		// Taking the earlier leg away takes the rest of the link with it.
		if order.After == "" && before.After != "" {
			unlinked := order
			unlinked.AfterMin, unlinked.Live = 0, false
			return s.History.Apply(scenarios.ChangeOrder(unlinked))
		}
		if err := checkLink(order); err != nil {
			return err
		}
		return s.History.Apply(scenarios.ChangeOrder(order))
	}))
}

// addOrder starts from the selected order, since a late order is most often like another.
func addOrder(s *session.Session) {
	day, as, note := s.Day(), s.Scenario.Conventions(), ""
	anywhere := model.Stop{Site: model.NoSite, Window: model.Always()}
	order := model.Order{Pickup: anywhere, Drop: anywhere}
	if s.Selection.Order() != model.NoOrder {
		order = day.Orders[s.Selection.Order()]
		note = "It starts as a copy of the selected order."
	}
	order.ID, order.Pin, order.Agreed = freeID(day), model.Pin{}, model.Agreement{}
	order.After, order.AfterMin, order.Live = "", 0, false
	// What a word such as "empty" means depends on the sites, which come later in the form.
	kind := string(order.Type)
	fields := slices.Concat(
		[]field{
			{idLabel, order.ID, "", func(typed string) error { order.ID = typed; return checkNewID(day, typed) }},
			{typeLabel, kind, "Such as import, DG export, empty or T1 to T7; may be left out", func(typed string) error {
				kind = typed
				return nil
			}},
			{"Size", sizeText(order.Size), "Such as 20, 40HC or 45G1; may be left out", func(typed string) (err error) {
				order.Size, err = input.ParseSize(typed)
				return err
			}},
			siteField(day, "From", "A site's id or name; empty for a delivery from the truck's start", &order.Pickup.Site, true),
			siteField(day, toLabel, "A site's id or name", &order.Drop.Site, false),
		},
		stopFields(as, "Pickup", &order.Pickup), stopFields(as, "Drop", &order.Drop), termFields(as, day, &order), priceFields(&order))
	s.Show(form("Add an order", note, fields, func() error {
		if order.Drop.Site == model.NoSite {
			return &fieldError{toLabel, "give the site that the order goes to"}
		}
		typed := order
		if err := input.SetType(day, &typed, kind); err != nil {
			return &fieldError{typeLabel, err.Error()}
		}
		if order.CarrierPrice == 0 && s.Scenario.Objective() == model.LowestCost {
			return &fieldError{priceLabel, "give the carrier's price: at none, no truck would ever take the order"}
		}
		if err := checkLink(order); err != nil {
			return err
		}
		err := s.History.Apply(scenarios.AddOrders(typed))
		if err == nil {
			s.Selection.SelectOrderID(order.ID)
		}
		return err
	}))
}

func freeID(day *model.Day) string {
	taken := day.OrderIndex()
	for n := 1; ; n++ {
		id := "NEW" + strconv.Itoa(n)
		if _, twin := taken[id]; !twin {
			return id
		}
	}
}

func stopFields(as input.Conventions, name string, stop *model.Stop) []field {
	return []field{
		windowsField(as, name+" window", stop),
		amountField(name+" minutes", "How long handling takes, such as 20 or 1h30", &stop.Handling, input.ParseDuration),
	}
}

// termFields are what an order asks of a truck, and its link to an earlier leg.
func termFields(as input.Conventions, day *model.Day, order *model.Order) []field {
	live := "no"
	if order.Live {
		live = "yes"
	}
	return []field{
		amountField("Load or weight", "What a delivery takes of the truck's capacity, or what a container weighs", &order.Load, as.ParseLoad),
		skillsField("What the truck needs besides its sites' skills, such as adr, pass", &order.Skills),
		{afterLabel, order.After, "The id of the leg that must be dropped first; empty for none", func(typed string) (err error) {
			order.After, err = findEarlier(day, order.ID, typed)
			return err
		}},
		lengthField("Ready after", "How long after that leg's drop this one can start, such as 90 min or 2h", &order.AfterMin),
		{"Live", live, "yes: the truck waits, and does this order directly after that leg", func(typed string) (err error) {
			order.Live, err = input.ParseLive(typed)
			return err
		}},
	}
}

// findEarlier takes an order's id in any letter case.
func findEarlier(day *model.Day, later, typed string) (string, error) {
	if typed == "" {
		return "", nil
	}
	isOnlyCopy := func(first string) bool {
		return !slices.ContainsFunc(day.Orders, func(o model.Order) bool { return o.ID == strings.TrimSuffix(first, "1")+"2" })
	}
	at := slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.ID == typed })
	if at < 0 {
		at = slices.IndexFunc(day.Orders, func(o model.Order) bool {
			return input.SameName(typed, o.ID) || input.SameName(typed+"/1", o.ID) && isOnlyCopy(o.ID)
		})
	}
	switch {
	case at < 0:
		return "", fmt.Errorf("the day has no order %s; give an order's id, or leave it empty", typed)
	case day.Orders[at].ID == later:
		return "", errors.New("an order cannot follow itself")
	}
	return day.Orders[at].ID, nil
}

func checkLink(order model.Order) error {
	if order.After == "" && (order.Live || order.AfterMin > 0) {
		return &fieldError{afterLabel, "name the earlier leg, of which Live and Ready after speak"}
	}
	return nil
}

func priceFields(order *model.Order) []field {
	return []field{
		amountField("Own cost", "What it costs in-house, on top of the truck's costs", &order.OwnCost, input.ParseAmount),
		amountField(priceLabel, "", &order.CarrierPrice, input.ParseAmount),
	}
}

func siteField(day *model.Day, label, hint string, site *model.SiteRef, optional bool) field {
	return field{label, text.Site(day, *site), hint, func(typed string) (err error) {
		*site = model.NoSite
		if typed == "" && optional {
			return nil
		}
		*site, err = findSite(day, typed)
		return err
	}}
}

// findSite takes an id or a name in any letter case, or a part of a name that only one site has.
func findSite(day *model.Day, typed string) (model.SiteRef, error) {
	if typed == "" || len(day.Sites) == 0 {
		return model.NoSite, errors.New("give one of the day's sites")
	}
	lower := strings.ToLower(typed)
	for _, matches := range []func(model.Site) bool{
		func(s model.Site) bool { return input.SameName(typed, s.ID) },
		func(s model.Site) bool { return input.SameName(typed, s.Name) },
		func(s model.Site) bool { return strings.Contains(strings.ToLower(s.Name), lower) },
	} {
		if at := slices.IndexFunc(day.Sites, matches); at >= 0 && !slices.ContainsFunc(day.Sites[at+1:], matches) {
			return model.SiteRef(at), nil
		}
	}
	distance := func(s model.Site) int {
		return min(levenshtein.ComputeDistance(lower, strings.ToLower(s.ID)), levenshtein.ComputeDistance(lower, strings.ToLower(s.Label())))
	}
	nearest := slices.MinFunc(day.Sites, func(a, b model.Site) int { return distance(a) - distance(b) })
	return model.NoSite, fmt.Errorf("no single site is called %q; did you mean %s (%s)?", typed, nearest.Label(), nearest.ID)
}

func checkNewID(day *model.Day, typed string) error {
	if typed == "" {
		return errors.New("it cannot be empty")
	}
	if _, taken := day.OrderIndex()[typed]; taken {
		return fmt.Errorf("there is an order %s already; choose another id", typed)
	}
	return nil
}

func sizeText(size model.Size) string {
	if size == 0 {
		return ""
	}
	return strconv.Itoa(int(size))
}
