#!/bin/sh
# Fits the model with CmdStan, which CMDSTAN names or ~/.cmdstan holds. From this folder: sh run.sh
# It writes output-1.csv, output-2.csv and so on, which `unseen diagnose` reads, and timing.csv.
# `sh run.sh compile` stops once the model is compiled.

set -eu
cmdstan=${CMDSTAN:-$(printf '%s\n' "$HOME"/.cmdstan/cmdstan-* | sort -V | tail -n 1)}
if [ ! -x "$cmdstan/bin/stanc" ]; then
  echo "CmdStan is not at $cmdstan. Set CMDSTAN to its folder, or fit with rstan: Rscript run.R" >&2
  exit 2
fi
version=$(sed -n 's/^CMDSTAN_VERSION *:= *//p' "$cmdstan/makefile")

digest() { { sha256sum 2>/dev/null || shasum -a 256; } | cut -c 1-24; }
processor() { grep -m 1 -E '^(flags|Features)' /proc/cpuinfo 2>/dev/null || sysctl -n machdep.cpu.brand_string 2>/dev/null || :; }
case $(uname -m) in arm64 | aarch64) native=-mcpu=native ;; *) native='-march=native -mtune=native' ;; esac

# Stan's fastest flags. TARGET_ARCH comes last on the compiler's line, so it outranks any -O2 from the environment.
# What is built with them lies in $1, as CmdStan's own objects must not be mixed with code for this processor.
build() {
  parts=$1
  shift
  make -C "$cmdstan" STANCFLAGS=--O1 STAN_NO_RANGE_CHECKS=true STAN_CPP_OPTIMS=true \
    CXXFLAGS_OPTIM="-I $parts" TARGET_ARCH="-O3 $native -fno-stack-protector" \
    CMDSTAN_MAIN="$parts/main.cpp" CMDSTAN_MAIN_O="$parts/main.o" \
    PRECOMPILED_HEADERS=true PRECOMPILED_MODEL_HEADER="$parts/$header" "$@" >"$work/log" 2>&1 ||
    { tail -n 40 "$work/log" >&2; exit 1; }
}

# Compiling is slow, so a model is kept under the hash of its code, beside the parts that all models share.
header=stan/model/model_header.hpp.gch
tools=$({ echo "$cmdstan $native"; "${CXX:-c++}" --version; processor; } 2>&1 | digest)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/unseen/cmdstan-$version-$tools
model=$cache/$(digest <model.stan)
begun=$(date +%s)
compiling=0
if [ ! -x "$model" ]; then
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/work.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
  if [ ! -d "$cache/parts" ]; then
    echo "Compiling CmdStan's own parts, once for all models..." >&2
    mkdir "$work/parts"
    cp "$cmdstan/src/cmdstan/main.cpp" "$work/parts"
    build "$work/parts" "$work/parts/main.o" "$work/parts/$header"
    [ -d "$cache/parts" ] || mv "$work/parts" "$cache"
  fi
  echo "Compiling the model..." >&2
  cp model.stan "$work"
  build "$cache/parts" "$work/model"
  mv "$work/model" "$model"
  compiling=$(($(date +%s) - begun))
fi
[ "${1:-}" != compile ] || exit 0

set --
chain=1
while [ $chain -le $chains ]; do
  "$model" id=$chain random seed=$seed data file=data.json init=inits-$chain.json output file=output-$chain.csv refresh=0 \
    method=sample num_warmup=$warmup num_samples=$((draws * thin)) thin=$thin adapt engaged=$((warmup > 0)) \
    algorithm=hmc metric=$metric >chain-$chain.log 2>&1 || { tail -n 20 chain-$chain.log >&2; exit 1; }
  set -- "$@" output-$chain.csv
  chain=$((chain + 1))
done
LC_ALL=C awk -v compiling="$compiling" -v version="$version" '
  /^#.*seconds \(Warm-up\)/ { warmup += $(NF - 2) }
  /^#.*seconds \(Sampling\)/ { sampling += $(NF - 2) }
  END { print "compile,warmup,sampling,version"; print compiling "," warmup "," sampling ",CmdStan " version }' "$@" >timing.csv
