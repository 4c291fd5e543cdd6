#!/usr/bin/env bash
# Submits a stability analysis as a Slurm job array, with a merge job that waits for it.
# Run it again after a failure: only the shards that are missing from FOLDER are submitted.
set -euo pipefail
if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 FOLDER SHARDS DATA --stability N [other options of divot discover]" >&2
  exit 2
fi
here=$(dirname "$0") folder=$1 shards=$2
shift 2
mkdir -p "$folder"

# divot writes a shard whole or not at all, so a file that is there is finished.
missing=
for ((shard = 1; shard <= shards; shard++)); do
  [[ -s $folder/shard-$shard.json ]] || missing+=${missing:+,}$shard
done

after=
if [[ -n $missing ]]; then
  array=$(sbatch --parsable --array="$missing" --output="$folder/shard-%a.log" "$here/shard.sbatch" "$folder" "$shards" "$@")
  echo "Shards $missing: job ${array%%;*}"
  # With afterok, one failed task would leave the merge waiting for ever. This way it runs, and names that shard.
  after=--dependency=afterany:${array%%;*}
fi
merge=$(sbatch --parsable ${after:+"$after"} --output="$folder/merge.log" "$here/merge.sbatch" "$folder")
echo "Merge: job ${merge%%;*}"
