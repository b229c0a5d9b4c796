#!/usr/bin/env bash
# Runs one shard of a study for each task of a Slurm array. See docs/study.md.
#
#   sbatch --array=1-100 deploy/study.sbatch 100 results --full
#   drayplan study --dir results --merge
#
# The number of shards is given apart from the array, so that --array=7,42 repeats just those two.
# DRAYPLAN names the program where it is not on the nodes' PATH.
#
#SBATCH --job-name=drayplan-study
#SBATCH --output=drayplan-study-%A_%a.log
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=500M
#SBATCH --time=02:00:00
#SBATCH --requeue
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
	echo "usage: sbatch --array=1-SHARDS study.sbatch SHARDS FOLDER [study's days and flags]" >&2
	exit 2
fi
exec "${DRAYPLAN:-drayplan}" study --dir "$2" --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "${SLURM_CPUS_PER_TASK:-1}" "${@:3}"
