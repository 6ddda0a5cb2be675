#!/usr/bin/env bash
# Packs the product into a folder. With --all it packs the tool for every platform, and not just this one.
# It leaves the checkout's own build as it is, so that builds and tests can run meanwhile.
set -euo pipefail
[ $# -gt 0 ] || { echo "usage: $0 FOLDER [--all]" >&2; exit 2; }
repo="$(cd "$(dirname "$0")/.." && pwd)"
build="$(mktemp -d)"
trap 'rm -rf "$build"' EXIT
platform="$(dotnet --info | awk '$1 == "RID:" { print $2; exit }')"
only=("-p:ToolPackageRuntimeIdentifiers=$platform")
[ "${2:-}" = --all ] && only=()

# The analyzers belong to the build, and would take a good part of the time here.
dotnet pack "$repo" -v quiet -p:RunAnalyzers=false --artifacts-path "$build" -o "$1" ${only[@]+"${only[@]}"}
