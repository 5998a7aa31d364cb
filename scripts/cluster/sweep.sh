# shellcheck shell=bash
# What sweep-parallel and sweep-slurm share. Each defines `launch SHARD...` and calls `sweep "$@"`.
#
# A shard writes FOLDER/I.out, whose last line is the program's exit status. Only a shard that came
# to a verdict (status 0 or 1) becomes FOLDER/I.json, so one that was killed, or whose output was
# cut off on its way here, counts as missing.

phitilde=${PHITILDE:-phitilde}
check_arguments=() launch_options=()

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
    echo "$(quoted "$phitilde" check "${check_arguments[@]}")--json --shard $1/$shards" \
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
    [[ $folder != *[%{}\\]* ]] || refuse "the folder's name may not hold %, {, } or \\"
    for ((next = 3; next <= $#; next++)); do
        [[ ${!next} == -- ]] && break
        check_arguments+=("${!next}")
    done
    # shellcheck disable=SC2034 # `launch` reads them
    launch_options=("${@:next+1}")
}

claim_folder() {
    local request
    request=$(quoted "$shards" "${check_arguments[@]}")
    mkdir -p "$folder" || exit 2
    exec 9>>"$folder/request"
    flock -n 9 || refuse "another sweep is running in $folder"
    if [[ $(<"$folder/request") != "$request" ]]; then
        [[ -z $(find "$folder" -name '[0-9]*.json' -print -quit) ]] ||
            refuse "$folder holds another sweep ($(<"$folder/request")); give a new folder"
        find "$folder" -maxdepth 1 -regex '.*/[0-9]+\.out' -delete
        echo "$request" >"$folder/request"
    fi
}

# Keeps what has finished, and lists the rest in `missing`.
collect() {
    local shard
    missing=()
    for ((shard = 1; shard <= shards; shard++)); do
        local part=$folder/$shard
        if [[ ! -e $part.json && -e $part.out && $(tail -n 1 "$part.out") == 'status '[01] ]]; then
            head -n -1 "$part.out" >"$part.tmp" && mv "$part.tmp" "$part.json" &&
                rm -f "$part.out" "$part.out.seq"
        fi
        [[ -e $part.json ]] || missing+=("$shard")
    done
}

report_missing() {
    local first=$folder/${missing[0]}.out
    say "${#missing[@]} of $shards shards did not finish; the same command runs only those"
    [[ ! -s $first.err ]] || tail -n 5 "$first.err" >&2
    grep -qsx 'status 2' "$first" && exit 2
    exit 3
}

sweep() {
    read_arguments "$@"
    claim_folder
    collect
    if ((${#missing[@]})); then
        say "running ${#missing[@]} of $shards shards"
        launch "${missing[@]}" 9>&-
        collect
    fi
    ((${#missing[@]} == 0)) || report_missing
    local parts
    mapfile -t parts < <(seq -f "$folder/%.0f.json" "$shards")
    "$phitilde" check --merge "${parts[@]}"
}
