#include "research/experiments/results.h"

#include "core/io/files.h"
#include "core/platform/paths.h"

namespace tilewright::experiments {
namespace {

std::filesystem::path folderOf(const std::filesystem::path& path)
{
    const std::filesystem::path whole = platform::absolutePath(path);
    return whole.filename() == manifestName ? whole.parent_path() : whole;
}

void addResult(Comparison& comparison, const JobFolder& job, StepResult result)
{
    for (const Figure& figure : result.figures) {
        if (figure.value && std::ranges::count(comparison.figures, figure.name, &Figure::name) == 0)
            comparison.figures.push_back(figure);
    }
    const std::string title = job.spec().condition();
    auto condition = std::ranges::find(comparison.conditions, title, &Condition::title);
    if (condition == comparison.conditions.end())
        condition = comparison.conditions.insert(condition, Condition{title});
    condition->jobs.push_back(job);
    condition->results.push_back(std::move(result));
}

} // namespace

Results Results::open(const std::filesystem::path& path)
{
    if (!canOpen(path))
        throw InputError("{}: there is no {} here, so it is not the results of an experiment", path.string(),
                         manifestName);
    return {folderOf(path), readRecord<Experiment>(folderOf(path) / manifestName)};
}

bool Results::canOpen(const std::filesystem::path& path)
{
    return !path.empty() && isResultsFolder(folderOf(path));
}

void Results::prepare() const
{
    // This refuses the folder of a newer version, whose results would otherwise be taken for damaged ones.
    if (canOpen(folder))
        open(folder);
    createFolder(folder);
    writeRecord(folder / manifestName, experiment);
    for (const JobFolder& job : jobs())
        job.prepare();
}

std::vector<JobFolder> Results::jobs() const
{
    std::vector<JobFolder> all;
    all.reserve(experiment.jobs.size());
    for (const JobSpec& spec : experiment.jobs)
        all.emplace_back(folder, spec);
    return all;
}

std::vector<double> Condition::valuesOf(const std::string& figure) const
{
    std::vector<double> values;
    for (const StepResult& result : results) {
        const auto found = std::ranges::find(result.figures, figure, &Figure::name);
        if (found != result.figures.end() && found->value)
            values.push_back(*found->value);
    }
    return values;
}

std::vector<CheckedLevel> Comparison::levelsOf(const Condition& condition, const Game& game) const
{
    std::vector<CheckedLevel> levels;
    for (const JobFolder& job : condition.jobs)
        std::ranges::move(job.levels(game, step), std::back_inserter(levels));
    return levels;
}

std::vector<Comparison> comparisonsOf(const Results& results)
{
    std::vector<std::pair<std::string, std::string>> subjects;
    std::vector<std::vector<Comparison>> bySubject;
    for (const JobFolder& job : results.jobs()) {
        const std::pair subject(job.spec().group, job.spec().game);
        const auto index = std::ranges::find(subjects, subject) - subjects.begin();
        if (index == std::ssize(subjects)) {
            subjects.push_back(subject);
            bySubject.emplace_back();
        }
        std::vector<Comparison>& known = bySubject[index];
        for (const Step& step : job.spec().steps) {
            auto comparison = std::ranges::find(known, step, &Comparison::step);
            if (comparison == known.end())
                comparison = known.insert(comparison, Comparison{step});
            if (auto result = job.result(step))
                addResult(*comparison, job, *std::move(result));
        }
    }
    std::vector<Comparison> all;
    for (std::vector<Comparison>& some : bySubject)
        std::ranges::move(some, std::back_inserter(all));
    std::erase_if(all, [](const Comparison& each) { return each.conditions.empty(); });
    for (Comparison& each : all) {
        std::ranges::copy_if(results.experiment.published, std::back_inserter(each.published),
                             [&each](const Published& other) {
                                 return other.group == each.subject().group &&
                                        other.game == each.subject().game && other.step == each.step.name();
                             });
    }
    return all;
}

} // namespace tilewright::experiments
