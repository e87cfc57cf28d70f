#pragma once

#include "research/evaluation/figures.h"
#include "research/experiments/experiment.h"

namespace tilewright::experiments {

// The JSON files in a folder of results. Reading and writing throw InputError.

inline constexpr const char* manifestName = "experiment.json";

/// One start of a job.
struct Attempt
{
    std::string version;
    /// In UTC, as ISO 8601.
    std::string started;
    double seconds = 0;
    /// "done", "stopped" or "failed". Empty while it runs, and if it was killed.
    std::string outcome;
    std::string error;
    int threads = 0;
    /// As it was asked for, and what training then ran on.
    std::string device;
    std::string backend;
    std::map<std::string, std::string> hardware;
    /// What Slurm says of the job, if it runs there.
    std::map<std::string, std::string> slurm;
};

struct StepResult
{
    /// The samples, parameters and targets that were asked for.
    std::string request;
    Figures figures;
    /// Why fewer levels came than were asked for.
    std::string shortfall;
};

bool isResultsFolder(const std::filesystem::path& folder);

void writeRecord(const std::filesystem::path& path, const Experiment& experiment);
void writeRecord(const std::filesystem::path& path, const JobSpec& job);
void writeRecord(const std::filesystem::path& path, const std::vector<Attempt>& attempts);
void writeRecord(const std::filesystem::path& path, const StepResult& result);

/// For the same four types.
template <typename Record>
Record readRecord(const std::filesystem::path& path);

} // namespace tilewright::experiments
