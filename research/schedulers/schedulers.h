#pragma once

#include "research/experiments/results.h"
#include "research/reporter.h"

namespace tilewright::research {

using experiments::JobFolder;

struct SchedulingOptions
{
    /// How many jobs run at once, and with how many threads each. Zero for as many as there is room for.
    int jobs = 0;
    int threads = 0;
    std::string device = "auto";
    std::optional<OutsideProgram::Duration> allowChecker;
    bool onSlurm = false;
    /// Whether to stay until Slurm has run the jobs.
    bool waits = false;
    std::string partition;
    std::string gpus;
    std::string time;
    std::vector<std::string> sbatchFlags;
};

/// This program, and the arguments that make it run one job, but for the job's folder.
std::vector<std::string> jobCommand(const SchedulingOptions& options, int threads);

/// Runs each job in a process of its own, so that a crash takes no other with it, and says how each ended.
void runLocally(const std::vector<JobFolder>& jobs, const SchedulingOptions& options, Reporter& reporter,
                const std::stop_token& stop);

/// One experiment's job arrays. Failures throw InputError.
class SlurmQueue
{
public:
    SlurmQueue(const experiments::Results& results, Reporter& reporter);

    /// Leaves out the jobs that are in the queue already.
    void submit(std::vector<JobFolder> jobs, const SchedulingOptions& options);

    /// Asks Slurm again which jobs it holds, if any were ever submitted.
    void refresh();
    /// The same, but it only says so if that fails: a busy controller sometimes does not answer.
    void tryToRefresh();
    bool holds(const JobFolder& job) const;
    /// The job's own status, with what Slurm adds to it.
    experiments::JobStatus statusOf(const JobFolder& job) const;

private:
    void submitArray(std::span<const JobFolder> jobs, const SchedulingOptions& options);

    Reporter& m_reporter;
    std::filesystem::path m_folder;
    /// Why each task in the queue is not running, by its ID.
    std::map<std::string, std::string> m_reasons;
};

} // namespace tilewright::research
