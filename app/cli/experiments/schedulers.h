#pragma once

#include "app/cli/commands.h"
#include "core/experiments/results.h"

namespace tilewright::cli {

using experiments::JobFolder;

/// This program, and the arguments that make it run one job, but for the job's folder.
std::vector<std::string> jobCommand(const CommonOptions& common, const ExperimentOptions& options,
                                    int threads);

/// Runs each job in a process of its own, so that a crash takes no other with it, and says how each ended.
void runLocally(const std::vector<JobFolder>& jobs, const CommonOptions& common,
                const ExperimentOptions& options, const std::stop_token& stop);

/// One experiment's job arrays. Failures throw InputError.
class SlurmQueue
{
public:
    explicit SlurmQueue(const experiments::Results& results);

    /// Leaves out the jobs that are in the queue already.
    void submit(std::vector<JobFolder> jobs, const CommonOptions& common, const ExperimentOptions& options);

    /// Asks Slurm again which jobs it holds, if any were ever submitted.
    void refresh();
    bool holds(const JobFolder& job) const;
    /// The job's own status, with what Slurm adds to it.
    experiments::JobStatus statusOf(const JobFolder& job) const;

private:
    void submitArray(std::span<const JobFolder> jobs, const CommonOptions& common,
                     const ExperimentOptions& options);

    std::filesystem::path m_folder;
    /// Why each task in the queue is not running, by its ID.
    std::map<std::string, std::string> m_reasons;
};

} // namespace tilewright::cli
