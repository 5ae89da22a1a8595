#!/bin/sh
# Builds batchlab if anything has changed, and passes the arguments on.
# With none it runs the paper's experiment; with just a file it runs that file.
set -eu

script=$0
while [ -h "$script" ]; do
  target=$(readlink "$script")
  case $target in /*) script=$target ;; *) script=$(dirname -- "$script")/$target ;; esac
done
root=$(CDPATH='' cd -- "$(dirname -- "$script")" && pwd)
tool=$root/artifacts/tool
stamp=$tool/built

# Where Microsoft's install script puts it.
command -v dotnet >/dev/null 2>&1 || PATH=$PATH:${DOTNET_ROOT:-${HOME:-}/.dotnet}

is_stale() {
  [ ! -f "$stamp" ] || [ ! -f "$tool/batchlab.dll" ] ||
    [ -n "$(find "$root/src" "$root/experiments/literature" "$root/experiments/own-solvers" "$root"/Directory.*.props "$root/global.json" -newer "$stamp" | head -n 1)" ]
}

# The tool's help has an example of each command.
is_command() {
  dotnet "$tool/batchlab.dll" --help | awk '$1 == "batchlab" { print $2 }' | grep -Fqx -- "$1"
}

if ! command -v dotnet >/dev/null 2>&1 || { is_stale && ! dotnet --list-sdks | grep -Eq '^[1-9][0-9]\.'; }; then
  echo "BatchSizingLab needs the .NET SDK, version 10 or later. Get it from https://dotnet.microsoft.com/download" >&2
  exit 1
fi

if is_stale; then
  echo "Building batchlab..." >&2
  mkdir -p "$tool"
  # Dated before the build, so that an edit made during it counts as a change.
  touch "$stamp.$$"
  if ! log=$(dotnet build "$root/src/BatchSizingLab" --configuration Release --output "$tool" --nologo --disable-build-servers -p:RunAnalyzers=false 2>&1); then
    rm -f "$stamp.$$"
    printf '%s\n' "$log" >&2
    exit 1
  fi
  mv "$stamp.$$" "$stamp"
fi

if [ $# -eq 0 ]; then
  set -- run "$root/experiments/paper.yaml"
else
  case $1 in
    -*) ;;
    *.yaml | *.yml) set -- run "$@" ;;
    *) [ ! -f "$1" ] || is_command "$1" || set -- run "$@" ;;
  esac
fi
exec dotnet "$tool/batchlab.dll" "$@"
