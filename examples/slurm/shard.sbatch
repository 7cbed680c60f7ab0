#!/usr/bin/env bash
#SBATCH --job-name=joinequiv
#SBATCH --requeue
#
# One shard of a campaign, as a task of an array: shard.sbatch DIR [flags for joinequiv run]
set -u
dir=$1
shift

# A task that is requeued or submitted again goes on where it stopped.
"${JOINEQUIV:-joinequiv}" run --shard auto --resume --workers "${SLURM_CPUS_PER_TASK:-1}" \
	--out "$dir/shard-$SLURM_ARRAY_TASK_ID" "$@"

# Status 1 means findings, which must not keep the merge from running.
status=$?
exit $((status == 1 ? 0 : status))
