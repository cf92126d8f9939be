# shellcheck shell=bash
# Shared by ./gridcert and benchmarks/run, which set $root first.
: "${root:?}"
# shellcheck source=distribution/lib/java.sh
source "$root/distribution/lib/java.sh"

# is_stale PRODUCT MODULE...: a folder's time counts too, since that is all a deletion changes.
is_stale() {
  local product=$1 module inputs=("$root/pom.xml" "$root"/examples/ieee39/{grid.yaml,ieee39.m})
  shift
  for module; do inputs+=("$root/$module/pom.xml" "$root/$module/src/main"); done
  [[ ! -f $product || -e $product.building ]] ||
    [[ -n $(find "${inputs[@]}" -newer "$product" 2>/dev/null | head -n 1) ]]
}

# build_if_stale PRODUCT MODULE...: builds the last module and all that it needs.
build_if_stale() {
  local product=$1 target=${*: -1}
  is_stale "$@" || return 0
  command -v mvn >/dev/null || fail "no Maven found; install Maven 3.8.7 or later"
  mkdir -p "$root/$target/target" || fail "cannot build in $root; make it writable"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_stale "$@" || exit 0
    echo "gridcert: building (the first build downloads its libraries)" >&2
    # The marker outlives an interrupted build. Unlinking the jar spares a gridcert that runs from it.
    touch "$product.building"
    rm -f "$product" "$root/app/target/gridcert.jar"
    cd "$root" && mvn -B -q -Dquick -DskipTests -DskipArchive -pl "$target" -am package \
      </dev/null >&2 || exit 1
    rm "$product.building"
  ) 9>"$root/$target/target/build.lock" || fail "the build failed; see Maven's lines above"
}

# shellcheck disable=SC2034
product_modules=(core messaging grid offline-regions ingest stream-job dashboards app)
