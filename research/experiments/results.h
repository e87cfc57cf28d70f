#pragma once

#include "research/experiments/jobfolder.h"

namespace tilewright::experiments {

/// An experiment with the folder that holds its jobs. The folder needs nothing outside it but the game, so it
/// can be copied from a cluster.
struct Results
{
    std::filesystem::path folder;
    Experiment experiment;

    /// Takes the folder, or the experiment.json in it. Throws InputError.
    static Results open(const std::filesystem::path& path);
    static bool canOpen(const std::filesystem::path& path);

    /// Writes the list of jobs, and gives each its folder. Throws InputError.
    void prepare() const;
    std::vector<JobFolder> jobs() const;
    std::filesystem::path reportPath() const { return folder / "report.html"; }
};

/// The finished jobs that differ only in their seeds.
struct Condition
{
    std::string title;
    std::vector<JobFolder> jobs;
    /// One for each of those jobs.
    std::vector<StepResult> results;

    /// A figure's values, from the seeds that have one.
    std::vector<double> valuesOf(const std::string& figure) const;
};

/// One step's results for one game of one group, which are set side by side.
struct Comparison
{
    Step step;
    /// There is at least one, and each has a job.
    std::vector<Condition> conditions;
    /// All that any job measured, for their names and formats.
    Figures figures;
    std::vector<Published> published;

    /// A job that stands for the group and the game.
    const JobSpec& subject() const { return conditions.front().jobs.front().spec(); }
    /// The levels of all of a condition's seeds, up to 10,000 of each. Throws InputError.
    std::vector<CheckedLevel> levelsOf(const Condition& condition, const Game& game) const;
};

/// What is finished so far, in the order of the file.
std::vector<Comparison> comparisonsOf(const Results& results);

} // namespace tilewright::experiments
