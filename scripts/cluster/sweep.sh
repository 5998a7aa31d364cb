# shellcheck shell=bash
# What sweep-parallel and sweep-slurm share. Each defines `launch SHARD...` and calls `sweep "$@"`.
#
# A shard writes FOLDER/I.out, whose last line is the program's exit status. Only a shard that came
# to a verdict (status 0 or 1) on the claims as they are here becomes FOLDER/I.json. One that was
# killed, was cut off on its way, or read another copy of a claims file counts as missing.

phitilde=${PHITILDE:-phitilde}
all='' check_arguments=() merge_options=() launch_options=()

say() { echo "${0##*/}: $*" >&2; }
refuse() {
    say "$@"
    exit 2
}

# As words for any POSIX shell.
quoted() {
    local word
    for word; do
        printf "'%s' " "${word//\'/\'\\\'\'}"
    done
}

# shard_command SHARD THREADS: a line for a POSIX shell. Both arguments go in unquoted.
shard_command() {
    echo "$(quoted "$phitilde" check "${check_arguments[@]}" --all "$all")--shard $1/$shards" \
        "--threads $2; echo status \$?"
}

read_arguments() {
    if [[ $# -lt 3 || $1 == -* ]]; then
        sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0" >&2
        [[ ${1:-} == --help || ${1:-} == -h ]] && exit 0
        exit 2
    fi
    folder=$1 shards=$2
    [[ $shards =~ ^[1-9][0-9]{0,5}$ ]] ||
        refuse "SHARDS must be a number from 1 to 999999, not \"$shards\""
    # Both launchers would read these as patterns in the name of an output file.
    [[ $folder != *[%{}\\$'\n']* ]] || refuse "the folder's name may not hold %, {, }, \\ or a line end"
    shift 2
    while (($#)) && [[ $1 != -- ]]; do
        case $1 in
        --all) all=${2:-} && shift ;;
        --all=*) all=${1#*=} ;;
        -o | --output) merge_options+=("$1" "${2:-}") && shift ;;
        --json | --tap | --output=*) merge_options+=("$1") ;;
        --shard | --shard=* | --threads | --threads=*) refuse "leave out ${1%%=*}, which the sweep sets" ;;
        - | --file=-) refuse "the shards can't share stdin; put the claims in a file" ;;
        *) check_arguments+=("$1") ;;
        esac
        shift
    done
    [[ $all =~ ^[0-9]+$ ]] || refuse "say how far to go: --all N"
    # shellcheck disable=SC2034 # `launch` reads them
    launch_options=("${@:2}")
}

# Sets `digest` to the program's own mark of the claims, from a sweep of the empty graph alone.
read_claims() {
    local result
    command -v "$phitilde" >/dev/null || refuse "$phitilde was not found; PHITILDE names the program"
    result=$("$phitilde" check "${check_arguments[@]}" --all 0 --shard 0/1 --quiet </dev/null)
    local status=$? pattern='"claims": "[0-9a-f]+"'
    [[ $status -le 1 && $result =~ $pattern ]] || exit $((status == 3 ? 3 : 2))
    digest=${BASH_REMATCH[0]}
}

# The lock lasts while this script or its launcher does.
claim_folder() {
    local request="$shards shards of --all $all, $digest"
    mkdir -p "$folder" || exit 2
    [[ -z $(ls -A "$folder/") || $(head -c 100 "$folder/request" 2>&1) == *' shards of --all '* ]] ||
        refuse "$folder holds other files; give a new folder"
    exec 9>>"$folder/request"
    flock -n 9 || refuse "another sweep is running in $folder"
    [[ $(<"$folder/request") != "$request" ]] || return 0
    local finished=("$folder"/[0-9]*.json)
    [[ ! -e ${finished[0]} ]] ||
        refuse "$folder holds another sweep: its claims, --all or SHARDS differ; give a new folder"
    rm -f -- "$folder"/[0-9]*.out
    echo "$request" >"$folder/request"
}

has_verdict() { [[ -e $1 && $(tail -n 1 "$1") == 'status '[01] ]]; }

# Keeps what has finished, and lists the rest in `missing`.
collect() {
    local shard
    missing=()
    for ((shard = 1; shard <= shards; shard++)); do
        local part=$folder/$shard
        if [[ ! -e $part.json ]] && has_verdict "$part.out" && grep -qF "$digest" "$part.out"; then
            head -n -1 "$part.out" >"$part.tmp" && mv "$part.tmp" "$part.json" &&
                rm -f "$part.out" "$part.out.seq"
        fi
        [[ -e $part.json ]] || missing+=("$shard")
    done
}

report_missing() {
    local first=$folder/${missing[0]}.out
    ! has_verdict "$first" ||
        refuse "shard ${missing[0]} checked other claims; its machine needs the same files as this one"
    say "${#missing[@]} of $shards shards did not finish; the same command runs only those"
    [[ ! -s $first.err ]] || tail -n 5 "$first.err" >&2
    grep -qsx 'status 2' "$first" && exit 2
    exit 3
}

sweep() {
    read_arguments "$@"
    read_claims
    claim_folder
    collect
    if ((${#missing[@]})); then
        say "running ${#missing[@]} of $shards shards"
        launch "${missing[@]}"
        collect
    fi
    ((${#missing[@]} == 0)) || report_missing
    local parts
    mapfile -t parts < <(seq -f "$folder/%.0f.json" "$shards")
    "$phitilde" check "${merge_options[@]}" --merge "${parts[@]}"
}
