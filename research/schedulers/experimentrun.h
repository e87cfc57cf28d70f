#pragma once

#include "research/schedulers/schedulers.h"

namespace tilewright::research {

/// Where an experiment and its results are.
struct ExperimentPlace
{
    /// A YAML file, the name of a shipped one, or a folder of results.
    std::string source;
    /// The folder of results, and the one where relative paths start. By default they go by the file.
    std::string out;
    std::string data;
};

// All of these throw InputError for bad input.

/// Plans the experiment, or opens the results that there are.
experiments::Results resultsOf(const ExperimentPlace& place);
/// The same for a report, which is of the last run if the file has changed since.
experiments::Results resultsToReport(const ExperimentPlace& place, Reporter& reporter);

/// Runs the jobs that are not done, or submits them to `queue`. Returns false if it leaves them queued.
bool runMissingJobs(const experiments::Results& results, SlurmQueue& queue, const SchedulingOptions& options,
                    Reporter& reporter, const std::stop_token& stop);

/// Runs one job in this process.
experiments::JobStatus runJobHere(const JobFolder& folder, const SchedulingOptions& options,
                                  Reporter& reporter, const std::stop_token& stop);

/// "5 jobs: 3 done, 2 failed"
std::string tally(const std::vector<JobFolder>& jobs, const SlurmQueue& queue);

} // namespace tilewright::research
