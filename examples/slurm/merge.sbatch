#!/bin/bash
#SBATCH --job-name=divot-merge
#SBATCH --cpus-per-task=1
# Joins the shards, or says in its log which to rerun. Argument: FOLDER.
set -euo pipefail
folder=$1

exec divot merge "$folder"/shard-*.json -o "$folder/result.json" -o "$folder/result.dot"
