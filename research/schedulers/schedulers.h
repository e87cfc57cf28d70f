#pragma once

#include "research/experiments/results.h"
#include "research/reporter.h"

#include <set>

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
    /// How long waiting goes on while squeue fails and no job runs.
    double silentSeconds = 600;

    /// Whether `gpus` or a flag for sbatch asks for a GPU.
    bool asksForGpus() const;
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

    /// Leaves out the jobs that are in the queue already. Those for which the site has no room are kept back.
    void submit(std::vector<JobFolder> jobs, const SchedulingOptions& options);
    /// Submits as many of those as there is room for now.
    void submitKeptBack(const SchedulingOptions& options);
    int keptBackCount() const { return static_cast<int>(m_keptBack.size()); }

    /// Asks Slurm again which jobs it holds, if any were ever submitted.
    void refresh();
    /// The same, but it returns false if that fails: a busy controller sometimes does not answer. It reports
    /// the first failure in a row.
    bool tryToRefresh();
    /// False once the job's own files show that it has ended, whatever Slurm last said.
    bool holds(const JobFolder& job) const;
    /// The job's own status, with what Slurm adds to it.
    experiments::JobStatus statusOf(const JobFolder& job) const;

private:
    void submitArray(std::span<const JobFolder> jobs, const SchedulingOptions& options);
    /// The IDs of this experiment's arrays that are in the queue.
    std::set<std::string> heldArrays() const;

    Reporter& m_reporter;
    std::filesystem::path m_folder;
    /// Why each task in the queue is not running, by its ID.
    std::map<std::string, std::string> m_reasons;
    bool m_answers = true;
    std::vector<JobFolder> m_jobs;
    std::vector<JobFolder> m_keptBack;
    /// Zero if the site allows no arrays.
    size_t m_longestArray = 0;
    /// By folder: the attempts that had ended when submit() was called. A failure after those is a new one.
    std::map<std::filesystem::path, size_t> m_endedAttempts;
};

} // namespace tilewright::research
