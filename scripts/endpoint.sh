#!/usr/bin/env bash
# Runs a Virtuoso SPARQL endpoint on loopback. See usage below, and docs/fetching.md.
set -euo pipefail

readonly package=virtuoso-opensource-7-bin
readonly graph=urn:cluegraph:data
state=${CLUEGRAPH_ENDPOINT_STATE:-${XDG_CACHE_HOME:-$HOME/.cache}/cluegraph-endpoint}
port=8890
sql_port=
max_rows=10000
max_seconds=120
files=()

usage() {
    cat <<END
usage: scripts/endpoint.sh start [OPTION...] FILE...
       scripts/endpoint.sh stop [--state DIR]

start loads RDF files (.nt, .ttl or .rdf; plain, gz, bz2, xz or zst) into a new database
and prints the endpoint's address. The load's seconds are left in DIR/load-seconds.

  --state DIR      the database's folder ($state)
  --port N         the HTTP port ($port)
  --sql-port N     the port of Virtuoso's own client (the HTTP port plus 1)
  --max-rows N     the most rows in a reply ($max_rows)
  --max-seconds N  the longest time for a query ($max_seconds)
END
}

fail() {
    echo "endpoint.sh: $1" >&2
    exit "${2:-2}"
}

read_arguments() {
    while (($#)); do
        case $1 in
        --state | --port | --sql-port | --max-rows | --max-seconds)
            (($# > 1)) || fail "$1 needs a value"
            [[ $1 == --state || $2 =~ ^[1-9][0-9]{0,8}$ ]] || fail "$1 needs a number, not '$2'"
            local name=${1#--}
            printf -v "${name//-/_}" %s "$2"
            shift
            ;;
        -*) fail "unknown option $1; see --help" ;;
        *) files+=("$1") ;;
        esac
        shift
    done
    sql_port=${sql_port:-$((port + 1))}
}

install_virtuoso() {
    command -v virtuoso-t >/dev/null && return
    command -v apt-get >/dev/null || fail "install Virtuoso 7 (virtuoso-t and isql-vt) first" 3
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update >&2
    "${as_root[@]}" apt-get install -y --no-install-recommends "$package" >&2
}

# A lock file outlives a crash, and its number may by now be another program's.
server_pid() {
    local pid
    pid=$(sed -n 's/^VIRT_PID=//p' "$state/virtuoso.lck" 2>/dev/null) || return 1
    [[ -n $pid && /proc/$pid/cwd -ef $state ]] && echo "$pid"
}

clear_state() {
    [[ -f $state/virtuoso.ini ]] || return 0
    rm -rf -- "$state"/virtuoso{.ini,.db,.log,.lck,.trx,.pxa,.tdb} "$state"/{data,load-seconds}
}

stop() {
    local pid
    if pid=$(server_pid); then
        kill -KILL "$pid" # nothing is worth saving: every start makes a new database
        while [[ -e /proc/$pid/cwd ]]; do sleep 0.05; done
    fi
    clear_state
}

# The loader tells syntaxes by extension, and reads only from folders that it was given.
stage_file() {
    local file=$1 number=$2 unpack=cat name=${1,,}
    case $(od -An -tx1 -N4 -- "$file" | tr -d ' ') in
    1f8b*) unpack="zcat" ;;
    425a68*) unpack=bzcat ;;
    fd377a58) unpack=xzcat ;;
    28b52ffd) unpack=zstdcat ;;
    esac
    [[ $unpack == cat ]] || name=${name%.*}
    local staged=$state/data/$number.ttl
    [[ $name =~ \.(rdf|owl|xml)$ ]] && staged=$state/data/$number.rdf
    if [[ $unpack != cat ]] || ! ln -L -- "$file" "$staged" 2>/dev/null; then
        "$unpack" <"$file" >"$staged" || fail "cannot unpack $file with $unpack"
    fi
}

# Enough buffers, of 8 kB each, to keep the database in memory, up to about 3 GB.
write_settings() {
    local buffers=$(($(du -sk -- "$state/data" | cut -f 1) / 4 + 10000))
    ((buffers < 400000)) || buffers=400000
    cat >"$state/virtuoso.ini" <<END
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
[Parameters]
ServerPort = 127.0.0.1:$sql_port
DisableUnixSocket = 1
DirsAllowed = data
NumberOfBuffers = $buffers
MaxDirtyBuffers = $((buffers * 3 / 4))
[HTTPServer]
ServerPort = 127.0.0.1:$port
ServerThreads = 10
MaxKeepAlives = 10
[SPARQL]
DefaultGraph = $graph
ResultSetMaxRows = $max_rows
MaxQueryExecutionTime = $max_seconds
END
}

sql() {
    isql-vt "127.0.0.1:$sql_port" dba dba VERBOSE=OFF BANNER=OFF "exec=$1"
}

load() {
    local began=${EPOCHREALTIME/[.,]/} faults
    faults=$(sql "ld_dir('data', '*', '$graph'); rdf_loader_run(); checkpoint;
                  select ll_file, ll_error from DB.DBA.load_list where ll_error is not null;" 2>&1)
    local took=$((${EPOCHREALTIME/[.,]/} - began))
    [[ -z ${faults//[[:space:]]/} ]] || fail "the load failed (files are numbered from 0): $faults"
    printf '%d.%06d\n' $((took / 1000000)) $((took % 1000000)) >"$state/load-seconds"
    # Without this, queries would also see the server's own triples.
    sql "insert into DB.DBA.SYS_SPARQL_HOST (SH_HOST, SH_GRAPH_URI) values ('*', '$graph');" >&2
    rm -rf -- "$state/data"
}

start() {
    ((${#files[@]})) || fail "start needs at least one RDF file; see --help"
    for file in "${files[@]}"; do
        [[ -f $file && -r $file ]] || fail "cannot read $file"
    done
    ! server_pid >/dev/null || fail "an endpoint already runs in $state; stop it, or use --state"
    clear_state
    [[ -z $(ls -A -- "$state" 2>/dev/null) ]] || fail "$state holds other files; use an empty folder"
    install_virtuoso
    mkdir -p -- "$state/data"
    touch -- "$state/virtuoso.ini"
    trap stop EXIT
    for number in "${!files[@]}"; do
        stage_file "${files[number]}" "$number"
    done
    write_settings
    (cd -- "$state" && virtuoso-t +configfile virtuoso.ini +wait </dev/null >/dev/null 2>&1) ||
        fail "Virtuoso did not start; are ports $port and $sql_port free? Its log ends:
$(tail -n 3 "$state/virtuoso.log")" 3
    load
    trap - EXIT
    echo "http://127.0.0.1:$port/sparql"
}

case ${1:-} in
start | stop)
    read_arguments "${@:2}"
    "$1"
    ;;
-h | --help) usage ;;
*)
    usage >&2
    exit 2
    ;;
esac
