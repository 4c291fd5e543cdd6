#!/bin/bash
#SBATCH --job-name=divot-merge
#SBATCH --cpus-per-task=1
# Joins the shards, or says in its log which to rerun. Argument: FOLDER.
set -euo pipefail
folder=$1

shopt -s nullglob
shards=("$folder"/shard-*.json)
if ((${#shards[@]} == 0)); then
  echo "error: $folder holds no shard, so every task failed. Their logs say why: $folder/shard-*.log" >&2
  exit 2
fi

exec divot merge "${shards[@]}" -o "$folder/result.json" -o "$folder/result.dot"
