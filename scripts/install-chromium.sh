#!/usr/bin/env bash
# Installs Debian's headless Chromium for the browser tests, unless there is one.
set -euo pipefail
if [ -n "${ZONEWARDEN_TEST_CHROMIUM:-}" ] || command -v chromium-headless-shell >/dev/null; then exit 0; fi

as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium-headless-shell fonts-liberation >/dev/null
