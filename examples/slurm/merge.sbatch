#!/usr/bin/env bash
#SBATCH --job-name=joinequiv-merge
#
# Joins the shards of a campaign: merge.sbatch DIR
set -eu

# merge wants a new folder, and the job's number gives one to each submission.
exec "${JOINEQUIV:-joinequiv}" merge --out "$1/merged-$SLURM_JOB_ID" "$1"/shard-*
