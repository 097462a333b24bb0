# shellcheck shell=bash
# Set-up shared by the scripts. Each step does nothing when what it provides is already there.
# Messages go to standard error, so that standard output holds only results.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv
target=${CARGO_TARGET_DIR:-target}
[[ $target == /* ]] || target=$root/$target
release=$target/release
export MONTES_FLINT_CACHE=${MONTES_FLINT_CACHE:-$root/target/flint}

say() { printf '==> %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null; }
at_least() { printf '%s\n' "$2" "$1" | sort -C -t . -k 1,1n -k 2,2n; }

apt_get() {
  local as_root=()
  if ((EUID != 0)); then
    have sudo || fail "sudo is missing. As root, run: apt-get $*"
    as_root=(sudo)
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" >&2
}

apt_update() { apt_get update || say "Some package lists could not be updated"; }

# No package is ever removed to make room for another.
apt_install() {
  say "Installing $*"
  apt_get install --yes --no-remove --no-install-recommends "$@"
}

# need_packages NAME...: Debian packages.
need_packages() {
  if ! have dpkg-query; then
    say "This is not Debian: make sure that you have the equivalents of $*"
    return
  fi
  local name missing=()
  for name in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$name" 2>/dev/null) == *"ok installed"* ]] || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  apt_update
  apt_install "${missing[@]}"
}

rust_is_at_least() { have cargo && at_least "$(rustc --version 2>/dev/null | cut -d ' ' -f 2)" "$1"; }

need_rust() {
  local wanted
  wanted=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
  PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  rust_is_at_least "$wanted" && return
  if ! have rustup && have apt-get; then
    # Debian 12's security updates have a recent compiler under this name. Later releases have rustup.
    apt_update
    if [[ $(apt-cache show rustc-web 2>/dev/null) == *Version:* ]]; then
      apt_install rustc-web cargo-web rustfmt-web rust-web-clippy
    else
      apt_install rustup
    fi
  fi
  if have rustup; then
    # The user's default toolchain stays as it is.
    export RUSTUP_TOOLCHAIN=$wanted
    rustup run "$wanted" true 2>/dev/null ||
      rustup toolchain install "$wanted" --profile minimal --component clippy,rustfmt >&2
  fi
  hash -r
  rust_is_at_least "$wanted" ||
    fail "montes needs Rust $wanted or later. Install rustup or, on Debian 12, enable the security updates."
}

need_build_tools() {
  if [[ $(uname) == Darwin ]] && have brew; then
    local formulas=(autoconf automake libtool make gmp mpfr pkgconf)
    brew list --versions "${formulas[@]}" >/dev/null || brew install "${formulas[@]}" >&2
  else
    need_packages build-essential autoconf automake libtool m4 pkgconf libgmp-dev libmpfr-dev ca-certificates
  fi
  need_rust
}

has_system_flint() { pkg-config --exists 'flint >= 3.6 flint < 3.7' 2>/dev/null; }

announce_flint() {
  has_system_flint || compgen -G "$MONTES_FLINT_CACHE/flint-*/libflint.a" >/dev/null || {
    say "The first build compiles FLINT, the C library under montes. That takes about two minutes, in"
    say "which cargo shows only montes-flint(build). Later builds find it in $MONTES_FLINT_CACHE."
  }
}

# build PACKAGE...
build() {
  announce_flint
  # montes-py has no program to build. Naming it gives the dependencies the features that the wheel needs,
  # so that the library is compiled once for both.
  (cd "$root" && cargo build --release --bins --package=montes-py "${@/#/--package=}")
}

# need_python GROUP...: the packages of scripts/requirements/GROUP.txt, in the virtual environment.
need_python() {
  need_packages python3 python3-venv
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  local group list
  for group in "$@"; do
    list=$root/scripts/requirements/$group.txt
    cmp -s "$list" "$venv/$group.installed" && continue
    say "Installing the Python packages of scripts/requirements/$group.txt"
    "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$list" >&2
    cp "$list" "$venv/$group.installed"
  done
}

# Sets `wheel` to the path of a new wheel.
build_wheel() {
  need_python wheel
  announce_flint
  local folder=$target/wheels
  rm -f "$folder"/montes-*.whl
  (
    cd "$root"
    # maturin points cargo's own copy of the module at the bundled libraries, so no later build may reuse it.
    trap 'rm -f "$release"/{,deps/}libmontes_py.{so,dylib}' EXIT
    # A wheel is handed on, so it never takes the system's FLINT.
    if has_system_flint; then export MONTES_FLINT=bundled; fi
    local portable=()
    if [[ $(uname) == Linux ]]; then
      # Only the last link differs from a plain build, so all else is compiled once.
      portable=(--compatibility manylinux_2_28 -- -C "linker=$root/scripts/zig-link")
    fi
    PATH=$venv/bin:$PATH maturin build --release --strip --auditwheel repair --out "$folder" "${portable[@]}" >&2
  )
  wheel=$(echo "$folder"/montes-*.whl)
}

# The Python tests and the benchmark run on the installed wheel, beside the packages that it works with.
install_wheel() {
  if [[ -n ${MONTES_WHEEL-} ]]; then wheel=$MONTES_WHEEL; else build_wheel; fi
  need_python test python
  "$venv/bin/pip" install --quiet --disable-pip-version-check --force-reinstall --no-deps "$wheel" >&2
}

need_test_tools() {
  # The tests compile LaTeX with TikZ, run the command line on a terminal made by `script`, and run the
  # wheel on older processors.
  need_packages texlive-latex-base texlive-pictures bsdutils qemu-user-static
  need_pari
  need_python wheel python lint
}

need_pari() {
  need_python test
  ln -sf "$venv"/lib/python3*/site-packages/sage_wheels/bin/gp "$venv/bin/gp"
}
