#!/usr/bin/env bash
# Checks that a platform's package of the tool holds THIRD-PARTY-NOTICES.txt, that every library in it which is not
# ours has an entry there, and that every entry's licence has its text. A new dependency fails until it is listed.
set -euo pipefail
[ $# = 1 ] || { echo "usage: $0 PACKAGE.nupkg" >&2; exit 2; }
package="$1"
fail() { echo "$package: $1" >&2; exit 1; }

notices="$(unzip -p "$package" 'tools/*/THIRD-PARTY-NOTICES.txt')" || fail "it has no THIRD-PARTY-NOTICES.txt"
read -r -a patterns <<<"$(sed -n 's/^  Files: //p' <<<"$notices" | tr '\n' ' ')"

has_entry() {
  for pattern in "${patterns[@]}"; do
    # Unquoted, so that it matches as a pattern.
    [[ $1 == $pattern ]] && return 0
  done
  return 1
}

libraries="$(unzip -Z1 "$package" | sed 's|.*/||' | grep -E '\.(dll|dylib|exe|so)(\.[0-9]+)*$')"
for library in $libraries; do
  [[ $library == spp.dll || $library == SppModels*.dll ]] && continue
  has_entry "$library" || fail "$library has no entry in THIRD-PARTY-NOTICES.txt"
done
for licence in $(awk '/^  Licence: / { print $2 }' <<<"$notices" | sort -u); do
  grep -qxF "Licence text: $licence" <<<"$notices" || fail "the text of $licence is missing"
done
echo "$(basename "$package"): every library has its notice"
