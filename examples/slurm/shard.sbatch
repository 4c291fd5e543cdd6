#!/bin/bash
#SBATCH --job-name=divot-shard
#SBATCH --cpus-per-task=1
# One task of the job array. Arguments: FOLDER SHARDS, then those of divot discover.
set -euo pipefail
folder=$1 shards=$2
shift 2

exec divot discover "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  -o "$folder/shard-$SLURM_ARRAY_TASK_ID.json"
