#!/usr/bin/env bash
# Installs conda-forge's build of the mongod that the tests run, outside the checkout, unless one is named. Prints its path.
set -euo pipefail
if [ -n "${ZONEWARDEN_TEST_MONGOD:-}" ]; then echo "$ZONEWARDEN_TEST_MONGOD" && exit 0; fi

# Not 8.0, which crawls on cores that it shares with the tests: see docs/deployment.md.
version=7.0.34
# test/stack/mongod.js looks here.
link="${XDG_CACHE_HOME:-$HOME/.cache}/zonewarden/mongodb"
prefix="$link-$version"

if [ "$(readlink "$link")" != "$prefix" ] || [ ! -x "$link/bin/mongod" ]; then
  if ! command -v micromamba >/dev/null; then
    echo 'This script needs micromamba. Install it, or set ZONEWARDEN_TEST_MONGOD to a mongod of your own.' >&2
    exit 1
  fi
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "mongodb=$version" >&2
  "$prefix/bin/mongod" --version >/dev/null
  # A conda prefix cannot be moved, so the link is what marks an installation as whole.
  ln -sfn "$prefix" "$link"
fi
echo "$link/bin/mongod"
