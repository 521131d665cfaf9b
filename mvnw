#!/bin/sh
# Runs Maven 3.9 or newer, which Tycho needs. An older Maven fetches it once, through the user's own mirrors.
set -eu

# The workbench's tests need a display. Without one they get Xvfb, or are skipped with a message.
case " $* " in
  *" -DskipTests"* | *" -Dmaven.test.skip"* | *" -Dstepdown.skipWorkbenchTests"*) ;;
  *" verify "* | *" install "* | *" integration-test "*)
    if [ "$(uname)" = Linux ] && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
      if command -v xvfb-run >/dev/null && command -v xauth >/dev/null; then
        exec xvfb-run --auto-servernum --server-args='-screen 0 1600x1200x24' "$0" "$@"
      elif [ -n "${STEPDOWN_ALL_TOOLS:-}" ]; then
        echo "mvnw: the workbench tests need a display or Xvfb, and STEPDOWN_ALL_TOOLS forbids skipping them" >&2
        exit 1
      fi
      status=0
      "$0" "$@" -Dstepdown.skipWorkbenchTests=true || status=$?
      echo "mvnw: the workbench tests were SKIPPED: there is no display and no Xvfb (Debian: xvfb xauth libgtk-3-0)" >&2
      exit "$status"
    fi
    ;;
esac

wanted=3.9.16
cache="${XDG_CACHE_HOME:-$HOME/.cache}/stepdown"
fetched="$cache/apache-maven-$wanted"

if [ -x "$fetched/bin/mvn" ]; then
  exec "$fetched/bin/mvn" "$@"
fi
if ! command -v mvn >/dev/null; then
  echo "mvnw: Maven is not installed. Any version will do, for example: apt-get install maven" >&2
  exit 127
fi

# Asked from outside the project, because an old Maven dies on the extension in .mvn.
case "$(cd / && mvn --batch-mode --version 2>/dev/null)" in
  *"Apache Maven 3.9."* | *"Apache Maven 3."[1-9][0-9]* | *"Apache Maven "[4-9]*) exec mvn "$@" ;;
esac

echo "mvnw: fetching Maven $wanted into $cache" >&2
mkdir -p "$cache"
work=$(mktemp -d "$cache/fetch.XXXXXX")
trap 'rm -rf "$work"' EXIT
(
  cd "$work"
  mvn --batch-mode --quiet dependency:copy -DoutputDirectory=. \
    "-Dartifact=org.apache.maven:apache-maven:$wanted:tar.gz:bin" >&2
  tar -xzf "apache-maven-$wanted-bin.tar.gz"
)
[ -d "$fetched" ] || mv "$work/apache-maven-$wanted" "$fetched"
rm -rf "$work"
exec "$fetched/bin/mvn" "$@"
