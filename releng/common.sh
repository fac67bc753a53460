# shellcheck shell=bash
# What the scripts share. Each sets $root, the top of the checkout, before it reads this file.
: "${root:?}"

fail() {
  echo "$*" >&2
  exit 2
}

# Runs a tool of the JDK that Maven uses too.
jdk() {
  local tool=${JAVA_HOME:+$JAVA_HOME/bin/}$1
  command -v "$tool" >/dev/null || fail "$tool was not found. Install a JDK, version 17 or later."
  "$tool" "${@:2}"
}

require_maven() {
  command -v mvn >/dev/null || fail "mvn was not found. Install Apache Maven, version 3.6.3 or later."
}

require_key() {
  grep -qs 'BEGIN PGP PRIVATE KEY BLOCK' "$1" ||
    fail "'$1' holds no secret PGP key. Export one with: gpg --armor --export-secret-keys NAME"
}

# Installs Debian packages, or names them on a system that has no apt.
install_packages() {
  command -v apt-get >/dev/null ||
    fail "The tests need what Debian calls: $*. Install these and run them again."
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes -o DPkg::Lock::Timeout=300)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  echo "Installing $* ..." >&2
  # One unreachable source fails the update, although the others may have all that is needed.
  "${apt[@]}" update >&2 || true
  "${apt[@]}" install --no-install-recommends "$@" >&2
}

# is_fresh STAMP FIND-ARGUMENTS: whether nothing that find selects has changed since the stamp.
is_fresh() {
  [[ -e $1 && -z $(cd "$root" && find "${@:2}" -newer "$1" -print -quit) ]]
}

# Waits for other scripts that build into the same folder, where the system has flock.
lock() {
  mkdir -p "$1"
  exec 9>"$1/.lock"
  if command -v flock >/dev/null; then flock 9; fi
}

# copy_artifacts FOLDER: copies the artifacts on standard input, given as Maven's XML, without
# their dependencies. It runs outside the checkout, whose own build needs a newer Maven.
copy_artifacts() (
  require_maven
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
  cat >pom.xml <<END
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.dsm</groupId><artifactId>copy</artifactId><version>1</version>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
    <configuration><artifactItems>$(cat)</artifactItems></configuration>
  </plugin></plugins></build>
</project>
END
  if ! mvn --batch-mode --quiet dependency:copy -DoutputDirectory="$1" >log 2>&1; then
    cat log >&2
    fail "Maven could not fetch what the build needs."
  fi
)
