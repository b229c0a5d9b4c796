#!/usr/bin/env bash
# Installs drayplan outside the checkout, from this machine's archive and from a git URL of the last
# commit. Each must open the sample in tmux and solve a day.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
screen() { tmux -u -f /dev/null -S "$scratch/tmux" "$@"; }
trap 'screen kill-server 2>/dev/null || true; rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
	echo "try-install: $*" >&2
	exit 1
}

# await PATTERN waits up to a minute for the screen to show it.
await() {
	for _ in {1..600}; do
		if grep -Eq "$1" <<<"$(screen capture-pane -p)"; then return; fi
		sleep 0.1
	done
	screen capture-pane -p >&2
	fail "the workbench never showed: $1"
}

try() {
	local program=$1 home
	home=$(mktemp -d "$scratch/home.XXXX")
	local run=(env -i HOME="$home" TERM=xterm-256color LANG=C.UTF-8 "$program")
	"${run[@]}" --version

	"${run[@]}" template "$home/day" >/dev/null
	"${run[@]}" solve "$home/day/day.xlsx" --iterations 500 --out "$home/plan.json" >/dev/null
	grep -Eq '"served": *[1-9]' "$home/plan.json" || fail "the plan serves no order"
	"${run[@]}" check "$home/day/csv" "$home/plan.json" >/dev/null

	# shellcheck disable=SC2016 # the inner shell expands these
	screen new-session -d -x 100 -y 30 sh -c '"$@"; echo "exit status $?"; read -r _' sh "${run[@]}"
	await '300 orders'
	await 'Total +[0-9][0-9],[0-9]{3}'
	screen send-keys q
	await 'exit status 0'
	screen kill-session
}

# Keeps tmux running between the two tries.
screen start-server \; set-option -s exit-empty off

echo "From the archive:"
archive=$(DIST=$scratch/dist "$root/scripts/release.sh" "$(go env GOHOSTOS)/$(go env GOHOSTARCH)")
mkdir unpacked
tar -C unpacked --strip-components 1 -xzf "$archive"
if [[ $(uname) == Linux ]] && ldd unpacked/drayplan >/dev/null 2>&1; then
	fail "the binary is not static"
fi
try "$scratch/unpacked/drayplan"

echo "From a git URL:"
git clone -q "file://$root" clone
(cd clone && GOBIN=$scratch/bin CGO_ENABLED=0 go install -trimpath .)
rm -rf clone
try "$scratch/bin/drayplan"
