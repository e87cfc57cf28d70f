#pragma once

#include "research/experiments/records.h"

namespace tilewright::experiments {

enum class JobState { Waiting, Queued, Running, Interrupted, Failed, Done };

std::string_view toString(JobState state);

struct JobStatus
{
    JobState state = JobState::Waiting;
    /// The error, or how far the job has come.
    std::string detail;
};

/// Where one job keeps its settings, its model and its results. Failures throw InputError.
class JobFolder
{
public:
    JobFolder(const std::filesystem::path& results, JobSpec spec);
    /// One that prepare() has set up.
    explicit JobFolder(std::filesystem::path path);

    const JobSpec& spec() const { return m_spec; }
    const std::filesystem::path& path() const { return m_path; }
    std::filesystem::path modelFolder() const { return m_path / "model"; }
    std::filesystem::path logPath() const { return m_path / "log.txt"; }
    std::filesystem::path lockPath() const { return m_path / "lock"; }
    std::filesystem::path levelsPath(const Step& step) const { return stepFile(step, ".jsonl"); }

    void prepare() const;

    /// Never Queued, which only a scheduler can tell.
    JobStatus status() const;
    void setProgress(std::string_view text) const;

    /// None if the record is missing or damaged.
    std::vector<Attempt> attempts() const;
    void setAttempts(const std::vector<Attempt>& attempts) const;
    /// For a process that ended without recording why.
    void recordFailure(const std::string& error) const;

    bool isTrained() const;
    void setTrained() const;

    /// Nothing if it is missing or damaged.
    std::optional<StepResult> result(const Step& step) const;
    /// Up to QualityResult::mostLevels of those that a step kept.
    std::vector<CheckedLevel> levels(const Game& game, const Step& step) const;
    void setResult(const Step& step, StepResult result) const;

private:
    /// Its name has a digest of the request, so that the results of another are left alone.
    std::filesystem::path stepFile(const Step& step, const char* extension) const;
    std::string request() const;

    std::filesystem::path m_path;
    JobSpec m_spec;
};

} // namespace tilewright::experiments
