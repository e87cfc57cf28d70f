#pragma once

#include "core/error.h"

#include <string>
#include <vector>

/// Talking to Slurm's own programs.
namespace tilewright::research::slurm {

bool isInstalled(const char* program);

/// What a program prints. Throws InputError if it fails.
std::string outputOf(const char* program, const std::vector<std::string>& arguments);

/// The most tasks that the site allows in an array: zero if it allows no arrays, and Slurm's usual limit if
/// it does not say.
size_t longestArray();

/// Whether a failure of sbatch means that the array is too long, or that the user has too many jobs.
bool meansArrayTooLong(const InputError& error);
bool meansQueueFull(const InputError& error);

/// For a job that has saved its work after a SIGTERM. If that was the early warning of a pre-emption, it asks
/// to be requeued, since a job that just leaves counts as over. Returns false if Slurm could not be asked.
bool handBackIfPreempted();

} // namespace tilewright::research::slurm
