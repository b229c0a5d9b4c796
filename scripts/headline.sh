#!/usr/bin/env bash
# Repeats the README's table: writes its synthetic days into FOLDER and solves each. It also runs
# PyVRP and VROOM for a minute a day, if they are installed. Run it on an idle machine.
set -euo pipefail
folder=$(realpath -m "${1:?usage: scripts/headline.sh FOLDER}")
python=${PYTHON:-python3}
cd "$(dirname "$0")/.."

mkdir -p "$folder"
go build -o "$folder/drayplan" .
generate() { "$folder/drayplan" generate "$folder/days/$1" --force "${@:2}"; }
generate paper-300
generate roster-300 --with roster --trucks 40
generate roster-1000 --with roster --orders 1000 --trucks 130
generate working-300 --with all --trucks 40

for time in 1s 10s; do
	"$folder/drayplan" bench "$folder/days" --time "$time" --seeds 5
done

peer() {
	for day in paper-300 roster-300 roster-1000; do
		"$python" -B "scripts/peers/peer_$1.py" "$folder/days/$day" 60 >"$folder/$1-$day.json"
		printf '%s on %s: ' "$1" "$day"
		"$python" -B scripts/peers/referee.py "$folder/days/$day" "$folder/$1-$day.json"
	done
}
if "$python" -c 'import pyvrp' 2>/dev/null; then peer pyvrp; else echo "PyVRP is not installed"; fi
if command -v vroom >/dev/null; then peer vroom; else echo "VROOM is not installed"; fi
