#!/usr/bin/env python3
"""Checks a plan's stated times and cost against a day, independently of the product.

    referee.py DAY PLAN.json [--trucks N]

DAY is a folder, or an orders file with the other tables beside it. Reads only clean files in the
forms of docs/input.md, with hard windows. Exits 0 and prints the figures where every order is placed
once, every route can be driven as stated and the cost is right; otherwise exits 1 and prints each fault.
"""
import csv
import json
import math
import sys
import tomllib
from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

SLACK = 1e-3  # minutes


def rows(path):
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def number(row, key, default=0.0):
    return float(row[key]) if row.get(key) else default


def minutes_of(text):
    hours, minutes = text.split(":")
    return int(hours) * 60 + int(minutes)


def windows(row, whole, opens="", closes=""):
    if row.get(whole):
        return [tuple(map(minutes_of, w.split("-"))) for w in row[whole].split(";")]
    return [(minutes_of(row[opens]) if row.get(opens) else 0, minutes_of(row[closes]) if row.get(closes) else math.inf)]


def daily(spans, times):
    """Hours of a day, repeated on each day that one of the times reaches."""
    if any(b > 1440 for _, b in spans):
        return spans
    days = max(1, math.ceil(max((t for t in times if t < math.inf), default=0) / 1440))
    return [(a + 1440 * d, b + 1440 * d) for d in range(days) for a, b in spans]


def earliest(time, spans):
    return min((max(time, a) for a, b in spans if time <= b + SLACK), default=math.inf)


def overlap(these, those):
    return sorted((max(a, c), min(b, d)) for a, b in these for c, d in those if max(a, c) <= min(b, d))


def words(row, key):
    return frozenset(filter(None, row.get(key, "").split(";")))


def copies(row):
    if not row.get("count"):
        return [row["id"]]
    return [f"{row['id']}/{k + 1}" for k in range(int(row["count"]))]


@dataclass
class Stop:
    site: str
    windows: list
    minutes: float


@dataclass
class Order:
    size: str
    stops: list  # pickup and drop, or a drop alone
    load: float
    own_cost: float
    outsource_cost: float
    skills: frozenset
    after: str
    after_min: float
    live: bool
    received: float  # minutes from the plan's midnight


class Truck:
    def __init__(self, row):
        self.start, self.end, self.skills = row.get("start", ""), row.get("end", ""), words(row, "skills")
        ((self.shift_start, self.shift_end),) = windows(row, "shift", "shift_start", "shift_end")
        self.break_window = windows(row, "break_window")[0] if row.get("break_window") else None
        for key in ("fixed_cost", "cost_per_km", "cost_per_drive_hour", "cost_per_duty_hour", "overtime_per_hour", "break_min"):
            setattr(self, key, number(row, key))
        for key in ("capacity", "max_orders", "max_duty_min", "max_drive_min", "overtime_after_min",
                    "break_after_drive_min", "break_after_work_min"):
            setattr(self, key, number(row, key, math.inf))

    def cost(self, km, driven, duty):
        return (self.fixed_cost + km * self.cost_per_km + (driven * self.cost_per_drive_hour + duty * self.cost_per_duty_hour
                + max(0, duty - self.overtime_after_min) * self.overtime_per_hour) / 60)


class Day:
    def __init__(self, path, trucks=None):
        path = Path(path)
        folder, orders = (path, path / "orders.csv") if path.is_dir() else (path.parent, path)
        config = tomllib.loads((folder / "config.toml").read_text()) if (folder / "config.toml").exists() else {}
        travel, booking = config.get("travel", {}), config.get("booking", {})
        self.speed, self.road_factor, self.swap = map(travel.get, ("speed_kmh", "road_factor", "trailer_swap_min"))
        self.traffic = [(*span, t["percent"] / 100) for t in travel.get("traffic", [])
                        for span in daily(windows(t, "hours"), [14 * 1440])]
        self.premium = booking.get("late_premium_percent", 0) / 100
        self.cutoff = minutes_of(booking["cutoff"]) - 1440 * booking["days_before"] if booking else math.inf
        self.sites = {r["id"]: r for r in rows(folder / "sites.csv")}
        self.yards = [s for s, r in self.sites.items() if r.get("kind") == "trailer_yard"]
        self.table = {(r["from"], r["to"]): (float(r["minutes"]), number(r, "km")) for r in rows(folder / "travel.csv")}
        self.carriers = {r["id"]: r for r in rows(folder / "carriers.csv")}
        self.rates = {(r["carrier"], r["from"], r["to"], r.get("size", "")): float(r["price"]) for r in rows(folder / "rates.csv")}
        fleet = rows(folder / "trucks.csv")
        if trucks is not None:
            (only,) = fleet  # --trucks is judged on one-row fleets only
            only["count"] = str(trucks)
        self.trucks = {name: Truck(r) for r in fleet for name in copies(r)}
        self.shift_ends = {t.shift_end for t in self.trucks.values()}
        self.orders = {name: self.order(r) for r in rows(orders) for name in copies(r)}

    def stop(self, row, site, end):
        own = windows(row, f"{end}_window", f"{end}_open", f"{end}_close")
        hours = daily(windows(self.sites[site], "hours", "open", "close"), [*self.shift_ends, *own[-1]])
        return Stop(site, overlap(own, hours), number(row, f"{end}_min"))

    def order(self, row):
        stops = [self.stop(row, row["from"], "pickup")] if row.get("from") else []
        stops.append(self.stop(row, row["to"], "drop"))
        skills = words(row, "skills").union(*(words(self.sites[s.site], "skills") for s in stops))
        received = ((datetime.fromisoformat(row["received"]) - datetime.fromisoformat(row["date"])).total_seconds() / 60
                    if row.get("received") else -math.inf)
        return Order(row.get("size", ""), stops, number(row, "load"), number(row, "own_cost"), number(row, "outsource_cost"),
                     skills, row.get("after", ""), number(row, "after_min"), row.get("live") == "yes", received)

    def garage_open(self, site, time):
        row = self.sites.get(site, {})
        return row.get("kind") != "garage" or inside(time, daily(windows(row, "hours", "open", "close"), self.shift_ends))

    def drive(self, a, b):
        """Minutes without traffic, and km, from site a to site b; an empty name is anywhere."""
        if not a or not b or a == b:
            return 0.0, 0.0
        if self.table:
            return self.table.get((a, b)) or self.table[b, a]
        p, q = self.sites[a], self.sites[b]
        km = self.road_factor * math.dist((float(p["x"]), float(p["y"])), (float(q["x"]), float(q["y"])))
        return km * 60 / self.speed, km

    def way(self, before, after):
        """The drives between two orders, with a trailer swap between them where there are two."""
        a, b = before.stops[-1].site, after.stops[0].site
        if not (self.yards and before.size and after.size and before.size != after.size):
            return [self.drive(a, b)]
        return min(([self.drive(a, y), self.drive(y, b)] for y in self.yards), key=lambda w: [sum(x) for x in zip(*w)])

    def pace(self, now):
        """By how much traffic stretches a drive at that time, and until when."""
        for opens, closes, factor in self.traffic:
            if opens <= now < closes:
                return factor, closes
        return 1, min((opens for opens, _, _ in self.traffic if opens > now), default=math.inf)

    def price(self, order, carrier):
        """What a carrier asks for an order booked early; None where it does not take it."""
        if not carrier:
            return order.outsource_cost
        firm, lane = self.carriers.get(carrier), (carrier, order.stops[0].site, order.stops[-1].site)
        if not firm or not order.skills <= words(firm, "skills"):
            return None
        share = order.outsource_cost * number(firm, "price_percent") / 100 if firm.get("price_percent") else None
        return self.rates.get((*lane, order.size), self.rates.get((*lane, ""), share))


class Trip:
    """One truck's day. It drives whenever it can, and stands still only for a break or a stated start."""

    def __init__(self, day, name, route, faults):
        self.day, self.truck, self.now = day, day.trucks[name], route["depart"]
        self.fault = lambda text: faults.append(f"{name}: {text}")
        self.breaks = sorted((b["start"], b["minutes"]) for b in route.get("breaks", []))
        self.driven = self.km = self.unrested_drive = self.unrested_work = 0.0
        self.fed = False

    def next_break(self):
        return self.breaks[0][0] if self.breaks else math.inf

    def rest(self):
        start, length = self.breaks.pop(0)
        if start < self.now - SLACK:
            self.fault(f"the break at {start:.2f} begins during other work")
        self.stay(start - self.now)
        self.now += length
        if length >= self.truck.break_min - SLACK:
            self.unrested_drive = self.unrested_work = 0.0
            self.fed |= bool(self.truck.break_window) and inside(start, [self.truck.break_window])

    def stay(self, minutes):
        self.now += minutes
        self.unrested_work += minutes
        if self.unrested_work > self.truck.break_after_work_min + SLACK:
            self.fault(f"{self.unrested_work:.2f} min on duty without a break at {self.now:.2f}")

    def drive(self, minutes, km):
        self.km += km
        while minutes > 1e-9:
            if self.next_break() <= self.now + SLACK:
                self.rest()
                continue
            factor, until = self.day.pace(self.now)
            step = min(minutes * factor, min(until, self.next_break()) - self.now)
            minutes, self.driven, self.unrested_drive = minutes - step / factor, self.driven + step, self.unrested_drive + step
            self.stay(step)
            if self.unrested_drive > self.truck.break_after_drive_min + SLACK:
                self.fault(f"{self.unrested_drive:.2f} min of driving without a break at {self.now:.2f}")

    def swap(self):
        left = self.day.swap
        while self.next_break() < self.now + left - SLACK:
            left -= max(0, self.next_break() - self.now)
            self.rest()
        self.stay(left)

    def wait_until(self, time, what):
        while self.next_break() < time - SLACK:
            self.rest()
        if self.now > time + SLACK:
            self.fault(f"{what} is stated {self.now - time:.2f} min before the truck can be there")
        self.stay(time - self.now)

    def handle(self, id, stop, start):
        self.wait_until(start, f"{id} at {stop.site}")
        if not inside(start, stop.windows):
            self.fault(f"{id} starts at {stop.site} at {start:.2f}, outside its windows")
        self.stay(stop.minutes)


def inside(time, spans):
    return any(a - SLACK <= time <= b + SLACK for a, b in spans)


def drive_route(day, route, faults):
    """Cost, minutes driven and km of one route."""
    trip, before = Trip(day, route["truck"], route, faults), None
    truck, orders = trip.truck, [day.orders[v["id"]] for v in route["orders"]]
    for visit, order in zip(route["orders"], orders):
        for k, leg in enumerate(day.way(before, order) if before else [day.drive(truck.start, order.stops[0].site)]):
            if k:
                trip.swap()
            trip.drive(*leg)
        if len(order.stops) == 2:
            trip.handle(visit["id"], order.stops[0], visit["pickup_start"])
            trip.drive(*day.drive(order.stops[0].site, order.stops[1].site))
        trip.handle(visit["id"], order.stops[-1], visit["drop_start"])
        if not order.skills <= truck.skills:
            trip.fault(f"lacks a skill for {visit['id']}")
        before = order
    trip.drive(*day.drive(before.stops[-1].site, truck.end))
    trip.wait_until(route["finish"], "the finish")
    depart, finish = route["depart"], route["finish"]
    meal = truck.break_window
    for broken, text in [
        (depart < truck.shift_start - SLACK or finish > truck.shift_end + SLACK, "works outside its shift"),
        (finish - depart > truck.max_duty_min + SLACK, "is on duty too long"),
        (trip.driven > truck.max_drive_min + SLACK, "drives too long"),
        (meal and not trip.fed and depart < meal[0] + truck.break_min - SLACK and finish > meal[1] + SLACK, "misses its break"),
        (not day.garage_open(truck.start, depart) or not day.garage_open(truck.end, finish), "finds its garage shut"),
        (max(sum(o.load for o in orders if len(o.stops) == 1), *(o.load for o in orders)) > truck.capacity, "over capacity"),
        (len(orders) > truck.max_orders, "too many orders"),
    ]:
        if broken:
            trip.fault(text)
    return truck.cost(trip.km, trip.driven, finish - depart) + sum(o.own_cost for o in orders), trip.driven, trip.km


def check_legs(day, routes, faults):
    visits = {v["id"]: (v, r["truck"], k) for r in routes for k, v in enumerate(r["orders"])}
    for id, order in day.orders.items():
        if not order.after:
            continue
        first, second, drop = visits.get(order.after), visits.get(id), day.orders[order.after].stops[-1]
        if order.live and (first and (first[1], first[2] + 1)) != (second and second[1:]):
            faults.append(f"{id} is parted from {order.after}")
        if not first and not second:
            continue
        ready = (first[0]["drop_start"] if first else max((b for _, b in drop.windows), default=math.inf)) + drop.minutes + order.after_min
        if ready > second[0]["pickup_start"] + SLACK if second else not can_follow(day, order, ready):
            faults.append(f"{id} is not ready until {ready:.2f}")


def can_follow(day, order, ready):
    """Whether a carrier can still meet an order's windows."""
    pickup, drop = order.stops
    arrival = earliest(ready, pickup.windows) + pickup.minutes + day.drive(pickup.site, drop.site)[0]
    return earliest(arrival, drop.windows) < math.inf


def carriers_cost(day, outsourced, faults):
    cost = 0.0
    for entry in outsourced:
        order, early = day.orders[entry["id"]], entry.get("booked") == "early"
        price = day.price(order, entry.get("carrier"))
        if price is None:
            faults.append(f"{entry['carrier']} does not take {entry['id']}")
        if early and order.received > day.cutoff:
            faults.append(f"{entry['id']} is booked before it was received")
        cost += (price or 0) * (1 if early else 1 + day.premium)
    for carrier, count in Counter(e.get("carrier") for e in outsourced).items():
        if count > number(day.carriers.get(carrier, {}), "max_orders", math.inf):
            faults.append(f"{carrier} has {count} orders, over its limit")
    return cost


def judge(day, plan):
    """The plan's figures, and its faults."""
    routes, outsourced = [r for r in plan["routes"] if r["orders"]], plan["outsourced"]
    if sorted([o["id"] for o in outsourced] + [v["id"] for r in routes for v in r["orders"]]) != sorted(day.orders):
        return {}, ["the plan does not place every order exactly once"]
    names = [r["truck"] for r in routes]
    if len(set(names)) != len(names) or not set(names) <= set(day.trucks):
        return {}, ["the plan uses a truck twice, or one that the day lacks"]
    faults = []
    driven = [drive_route(day, r, faults) for r in routes]
    check_legs(day, routes, faults)
    cost = sum(d[0] for d in driven) + carriers_cost(day, outsourced, faults)
    if "cost" in plan and abs(cost - plan["cost"]) > 0.011:
        faults.append(f"stated cost {plan['cost']}, replayed {cost:.2f}")
    if (plan.get("lower_bound") or 0) > cost + 0.011:
        faults.append(f"lower bound {plan['lower_bound']} is above the plan's cost {cost:.2f}")
    return {"cost": round(cost, 2), "served": len(day.orders) - len(outsourced), "trucks": len(routes),
            "drive_min": round(sum(d[1] for d in driven), 2), "km": round(sum(d[2] for d in driven), 2)}, faults


if __name__ == "__main__":
    if len(sys.argv) not in (3, 5):
        sys.exit(__doc__)
    fleet_size = int(sys.argv[4]) if len(sys.argv) == 5 else None
    figures, found = judge(Day(sys.argv[1], fleet_size), json.loads(Path(sys.argv[2]).read_text()))
    print("\n".join(found) or json.dumps(figures))
    sys.exit(bool(found))
