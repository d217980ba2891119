#!/usr/bin/env bash
#SBATCH --job-name=fuzzcheck-merge
#
# Merges the shards of a campaign; see slurm-submit.sh. It fails if a shard is
# missing or unfinished.
set -u

exec "${FUZZCHECK:-fuzzcheck}" merge "$1"/shards/* --out "$1/merged"
