package overrides

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func editOrder(s *session.Session, order model.Order) {
	var fields []field
	if order.IsMove() {
		fields = stopFields("Pickup", &order.Pickup)
	}
	fields = slices.Concat(fields, stopFields("Drop", &order.Drop), termFields(s.Day(), &order), priceFields(&order))
	before := order
	s.Show(form("Edit "+order.ID, "", fields, func() error {
		// Taking the earlier leg away takes the rest of the link with it.
		if order.After == "" && before.After != "" {
			unlinked := order
			unlinked.AfterMin, unlinked.Live = 0, false
			return s.Apply(scenarios.ChangeOrder(unlinked))
		}
		if err := checkLink(order); err != nil {
			return err
		}
		return s.Apply(scenarios.ChangeOrder(order))
	}))
}

// addOrder starts from the selected order, since a late order is most often like another.
func addOrder(s *session.Session) {
	day, note := s.Day(), ""
	order := model.Order{Pickup: model.Stop{Site: model.NoSite, Window: model.Always()}, Drop: model.Stop{Site: model.NoSite, Window: model.Always()}}
	if s.Order() != model.NoOrder {
		order = day.Orders[s.Order()]
		note = "It starts as a copy of the selected order."
	}
	order.ID, order.Pin = freeID(day), model.Pin{}
	order.After, order.AfterMin, order.Live = "", 0, false
	fields := slices.Concat(
		[]field{
			{"Id", order.ID, "", func(typed string) error { order.ID = typed; return required(typed) }},
			{"Type", string(order.Type), "T1 to T7, or empty", func(typed string) error { return parseType(typed, &order.Type) }},
			{"Size", sizeText(order.Size), "The trailer's length in feet, or empty", func(typed string) error { return parseSize(typed, &order.Size) }},
			siteField(day, "From", "A site's id or name; empty for a delivery from the truck's start", &order.Pickup.Site, true),
			siteField(day, "To", "A site's id or name", &order.Drop.Site, false),
		},
		stopFields("Pickup", &order.Pickup), stopFields("Drop", &order.Drop), termFields(day, &order), priceFields(&order))
	s.Show(form("Add an order", note, fields, func() error {
		if order.Drop.Site == model.NoSite {
			return errors.New("give the site that the order goes to")
		}
		if order.CarrierPrice == 0 && s.Scenario.Objective() == model.LowestCost {
			return errors.New("give the carrier's price: at none, no truck would ever take the order")
		}
		if err := checkLink(order); err != nil {
			return err
		}
		err := s.Apply(scenarios.AddOrders(order))
		if err == nil {
			s.SelectOrderID(order.ID)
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

func stopFields(name string, stop *model.Stop) []field {
	return []field{windowsField(name+" window", stop), amountField(name+" minutes", "How long handling takes", &stop.Handling)}
}

// termFields are what an order asks of a truck, and its link to an earlier leg.
func termFields(day *model.Day, order *model.Order) []field {
	live := "no"
	if order.Live {
		live = "yes"
	}
	return []field{
		amountField("Load or weight", "What a delivery takes of the truck's capacity, or what a container weighs", &order.Load),
		skillsField("What the truck needs besides its sites' skills, such as adr, pass", &order.Skills),
		{"After", order.After, "The id of the leg that must be dropped first; empty for none", func(typed string) (err error) {
			order.After, err = findEarlier(day, order.ID, typed)
			return err
		}},
		lengthField("Ready after", "How long after that leg's drop this one can start, such as 90 min or 2h", &order.AfterMin),
		{"Live", live, "yes: the truck waits, and does this order directly after that leg", func(typed string) error {
			return parseYesOrNo(typed, &order.Live)
		}},
	}
}

// findEarlier takes an order's id in any letter case.
func findEarlier(day *model.Day, later, typed string) (string, error) {
	if typed == "" {
		return "", nil
	}
	at := slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.ID == typed })
	if at < 0 {
		at = slices.IndexFunc(day.Orders, func(o model.Order) bool { return strings.EqualFold(o.ID, typed) })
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
		return errors.New("name the earlier leg in After: Live and Ready after speak of it")
	}
	return nil
}

func parseYesOrNo(typed string, into *bool) error {
	switch strings.ToLower(typed) {
	case "yes", "y":
		*into = true
	case "no", "n", "":
		*into = false
	default:
		return errors.New("give yes or no")
	}
	return nil
}

func priceFields(order *model.Order) []field {
	return []field{
		amountField("Own cost", "What it costs in-house, on top of the truck's costs", &order.OwnCost),
		amountField("Carrier's price", "", &order.CarrierPrice),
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
		func(s model.Site) bool { return strings.EqualFold(s.ID, typed) },
		func(s model.Site) bool { return strings.EqualFold(s.Name, typed) },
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

func required(typed string) error {
	if typed == "" {
		return errors.New("it cannot be empty")
	}
	return nil
}

func parseType(typed string, into *model.OrderType) error {
	*into = model.OrderType(strings.ToUpper(typed))
	if typed != "" && into.Words() == string(*into) {
		return errors.New("give T1 to T7, or leave it empty")
	}
	return nil
}

func sizeText(size model.Size) string {
	if size == 0 {
		return ""
	}
	return strconv.Itoa(int(size))
}

func parseSize(typed string, into *model.Size) error {
	feet, err := strconv.Atoi(typed)
	*into = model.Size(feet)
	if typed != "" && (err != nil || feet <= 0) {
		return errors.New("give a length in feet, such as 20 or 40, or leave it empty")
	}
	return nil
}
