package input

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

var wageHeader = regexp.MustCompile(`^(base|basic)?(drivers?)?((pay|wages?)(rate)?|(drivers?|labou?r)rate|rateofpay)(usd|eur|gbp)?$`)

// assignWage reads Wage, Pay Rate and the like, which name no period, where their cells could be an hour's pay.
func (t trucksTable) assignWage() {
	for _, c := range t.unread() {
		if !t.has("cost_per_duty_hour") && wageHeader.MatchString(text.Key(c.written)) && t.mostly(c, schema.IsHourlyPay) {
			t.guess(c, "cost_per_duty_hour")
		}
	}
}

func (r record) dutyPay() model.DutyPay {
	pay := model.DutyPay{PerHour: r.money("cost_per_duty_hour")}
	after, hasAfter := r.amount("overtime_after_min")
	if after > 0 && r.isTooShort("overtime_after_min", after) {
		return pay
	}
	pay.OvertimeAfter, pay.OvertimePerHour = model.Minutes(after), r.overtimePremium(pay.PerHour)
	if !hasAfter && pay.OvertimePerHour > 0 {
		r.Warn(r.at(r.firstStated("overtime_per_hour", "overtime_rate")), "nothing says when overtime begins, so none is paid",
			"fill in overtime_after_min")
	}
	// A truck without any pay stays as NewTruck makes it.
	if !hasAfter && pay != (model.DutyPay{}) {
		pay.OvertimeAfter = model.Never
	}
	return pay
}

// overtimePremium is what an hour of overtime costs on top of the usual pay.
func (r record) overtimePremium(usual model.Money) model.Money {
	column := r.firstStated("overtime_per_hour", "overtime_rate")
	if column == "" {
		return r.money("overtime_per_hour") + r.money("overtime_rate") // which only reports a broken cell
	}
	isPremium := column == "overtime_per_hour"
	if factor, ok := value.ParseFactor(r.withPercent(column), isPremium); ok {
		return r.premiumByFactor(column, usual, model.Money(factor))
	}
	switch amount := r.money(column); {
	case amount == 0:
	case isPremium:
		if usual > 0 && amount >= usual {
			r.Warn(r.at(column), text.Quote(r.raw(column))+" is paid on top of the usual "+words.Money(usual)+
				", so an hour of overtime costs "+words.Money(usual+amount),
				"if it is the whole pay for that hour, "+r.setting(r.columns[column].label, "overtime_rate"))
		}
		return amount
	case amount >= 1 && amount <= largestFactor && (usual == 0 || usual > largestFactor):
		return r.premiumByFactor(column, usual, amount)
	case amount < usual:
		r.objectTo(column, text.Quote(r.raw(column))+" is less than the usual pay for an hour",
			"if it is paid on top, head the column overtime_per_hour")
	default:
		return amount - usual
	}
	return 0
}

// withPercent is the cell as a workbook shows it, where it holds 1.5 for 150%.
func (r record) withPercent(name string) string {
	cell := r.row.Cell(r.columns[name].at)
	if share, err := strconv.ParseFloat(cell.Text, 64); err == nil && cell.Unit() == value.Percent {
		return words.Number(100*share, 2) + value.Percent
	}
	return cell.Text
}

const largestFactor = 3

func (r record) premiumByFactor(column string, usual, factor model.Money) model.Money {
	switch cell := text.Quote(r.raw(column)); {
	case factor < 1 || factor > largestFactor:
		r.objectTo(column, cell+" is not from 1 to 3 times the usual pay", "write a factor such as 1.5x, or an amount")
		return 0
	case usual == 0 && factor > 1:
		r.Warn(r.at(column), cell+" multiplies the usual pay, but the row has none, so overtime is free", "fill in cost_per_duty_hour")
	}
	return usual * (factor - 1)
}

// paysForDuty reports whether an "Hourly rate" is for all hours on duty: where other headers speak of
// drivers' hours, or driving has a rate of its own.
func paysForDuty(claims []claim) bool {
	surely := func(names ...string) bool {
		return slices.ContainsFunc(claims, func(c claim) bool { return c.Rank != schema.Vague && slices.Contains(names, c.Column.Name) })
	}
	return !surely("cost_per_duty_hour") &&
		surely("cost_per_drive_hour", "max_duty_min", "hours_rule", "overtime_after_min", "overtime_per_hour", "overtime_rate")
}
