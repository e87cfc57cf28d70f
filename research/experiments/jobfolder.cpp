#include "research/experiments/jobfolder.h"

#include "core/io/filelock.h"
#include "core/io/files.h"
#include "core/text.h"
#include "research/experiments/inputdigests.h"
#include "research/experiments/recordedlevels.h"

namespace tilewright::experiments {
namespace {

constexpr const char* specName = "job.json";
constexpr const char* attemptsName = "record.json";
constexpr const char* progressName = "progress.txt";
constexpr const char* trainedName = "finished";

bool isThere(const std::filesystem::path& path)
{
    std::error_code missing;
    return std::filesystem::exists(path, missing);
}

template <typename Record>
std::optional<Record> recordIfSound(const std::filesystem::path& path)
{
    try {
        return readRecord<Record>(path);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

std::string_view toString(JobState state)
{
    constexpr std::array names{"waiting", "queued", "running", "interrupted", "failed", "done"};
    return names[static_cast<size_t>(state)];
}

JobFolder::JobFolder(const std::filesystem::path& results, JobSpec spec)
    : m_path(results / "jobs" / spec.folderName())
    , m_spec(std::move(spec))
{}

JobFolder::JobFolder(std::filesystem::path path)
    : m_path(std::move(path))
    , m_spec(readRecord<JobSpec>(m_path / specName))
{}

void JobFolder::prepare() const
{
    createFolder(m_path);
    writeRecord(m_path / specName, m_spec);
}

JobStatus JobFolder::status() const
{
    // The lock is looked at first: a job that ends in between is then seen as done, and not as interrupted.
    const bool running = FileLock::isHeld(lockPath());
    if (std::ranges::all_of(m_spec.steps, [this](const Step& step) { return result(step).has_value(); }))
        return {JobState::Done};
    const std::vector<Attempt> all = attempts();
    if (!running && (all.empty() || all.back().outcome == "done"))
        return {JobState::Waiting};
    if (!running && all.back().outcome == "failed")
        return {JobState::Failed, all.back().error};
    const std::filesystem::path progress = m_path / progressName;
    return {running ? JobState::Running : JobState::Interrupted,
            isThere(progress) ? std::string(trimmed(singleLine(readBytes(progress, largestTextFile)))) : ""};
}

void JobFolder::setProgress(std::string_view text) const
{
    writeFile(m_path / progressName, fmt::format("{}\n", text));
}

std::vector<Attempt> JobFolder::attempts() const
{
    return recordIfSound<std::vector<Attempt>>(m_path / attemptsName).value_or(std::vector<Attempt>());
}

void JobFolder::setAttempts(const std::vector<Attempt>& attempts) const
{
    writeRecord(m_path / attemptsName, attempts);
}

void JobFolder::recordFailure(const std::string& error) const
{
    std::vector<Attempt> all = attempts();
    if (all.empty() || !all.back().outcome.empty())
        all.emplace_back();
    all.back().outcome = "failed";
    all.back().error = error;
    setAttempts(all);
}

bool JobFolder::isTrained() const
{
    return isThere(modelFolder() / trainedName);
}

void JobFolder::setTrained() const
{
    writeFile(modelFolder() / trainedName, "");
}

std::optional<StepResult> JobFolder::result(const Step& step) const
{
    const bool lacksLevels = step.keepsLevels() && !isThere(levelsPath(step));
    return lacksLevels ? std::nullopt : recordIfSound<StepResult>(stepFile(step, ".json"));
}

std::vector<CheckedLevel> JobFolder::levels(const Game& game, const Step& step) const
{
    return readRecordedLevels(game, levelsPath(step), QualityResult::mostLevels);
}

void JobFolder::setResult(const Step& step, StepResult result) const
{
    result.request = request();
    writeRecord(stepFile(step, ".json"), result);
}

std::filesystem::path JobFolder::stepFile(const Step& step, const char* extension) const
{
    return m_path / fmt::format("{}_{}{}", step.name(), digestOf(request()), extension);
}

std::string JobFolder::request() const
{
    return fmt::format("samples: {}; params: {}; targets: {}", m_spec.samples, join(m_spec.params),
                       join(m_spec.targets));
}

} // namespace tilewright::experiments
