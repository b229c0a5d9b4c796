#!/usr/bin/env bash
# Builds static binaries and their archives, with checksums.
# Usage: scripts/release.sh [OS/ARCH...]
# VERSION defaults to what git describes, and DIST, the output folder, to dist in the checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

targets=("$@")
if ((${#targets[@]} == 0)); then
	targets=({linux,darwin,windows}/{amd64,arm64})
fi
if [[ ${targets[*]} == *windows/* ]] && ! command -v zip >/dev/null; then
	echo "The Windows archives need zip: install it, or name other targets, such as linux/amd64." >&2
	exit 2
fi
version=${VERSION:-$(git -C "$root" describe --tags --always --dirty 2>/dev/null || echo devel)}
version=${version#v}
mkdir -p "${DIST:=$root/dist}"
dist=$(cd "$DIST" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"

# The licences of Go and of the modules in a binary must travel with it.
licences() {
	local module dir file
	{
		echo "go $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' . | sort -u
	} | while read -r module dir; do
		for file in "$dir"/{LICEN[CS]E,COPYING,NOTICE}*; do
			if [[ -f $file ]]; then
				printf '==== %s\n\n%s\n\n' "$module" "$(<"$file")"
			fi
		done
	done
}

archives=()
for target in "${targets[@]}"; do
	export CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/}
	name=drayplan-$version-$GOOS-$GOARCH
	mkdir "$stage/$name"
	go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/drayplan$(go env GOEXE)" .
	cp -R README.md LICENSE config.toml docs deploy "$stage/$name"
	licences >"$stage/$name/THIRD-PARTY-LICENCES.txt"
	if [[ $GOOS == windows ]]; then
		archive=$name.zip
		(cd "$stage" && zip -qr "$archive" "$name")
	else
		archive=$name.tar.gz
		tar -C "$stage" -czf "$stage/$archive" "$name"
	fi
	mv "$stage/$archive" "$dist"
	archives+=("$archive")
	echo "$dist/$archive"
done

cd "$dist"
if command -v sha256sum >/dev/null; then
	sha256sum "${archives[@]}"
else
	shasum -a 256 "${archives[@]}"
fi >SHA256SUMS
