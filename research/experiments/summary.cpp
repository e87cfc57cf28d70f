#include "research/experiments/summary.h"

#include "core/formats/csvtext.h"
#include "core/io/files.h"

namespace tilewright::experiments {
namespace {

std::string subjectFields(const Comparison& comparison)
{
    const JobSpec& subject = comparison.subject();
    return fmt::format("{},{},{}", csvText(subject.group),
                       csvText(std::filesystem::path(subject.game).filename().string()),
                       comparison.step.name());
}

std::string conditionFields(const Condition& condition)
{
    const JobSpec& spec = condition.jobs.front().spec();
    return csvText(spec.method) + "," + csvText(spec.setting);
}

std::string numberField(std::optional<double> value)
{
    return value ? fmt::format("{}", *value) : "";
}

} // namespace

FigureSummary FigureSummary::of(Figure figure, const std::vector<std::vector<double>>& samples)
{
    FigureSummary summary{std::move(figure)};
    std::vector<double> ps;
    std::vector<double> baselinePs;
    for (size_t first = 0; first < samples.size(); ++first) {
        const std::vector<double>& values = samples[first];
        summary.cells.push_back({static_cast<int>(values.size()), values.empty() ? 0 : scatterOf(values).mean,
                                 sampleDeviation(values)});
        for (size_t second = 0; second < first && values.size() > 1; ++second) {
            if (samples[second].size() < 2)
                continue;
            summary.tests.push_back({first, second, mannWhitney(values, samples[second])});
            ps.push_back(summary.tests.back().result.p);
            if (second == 0)
                baselinePs.push_back(ps.back());
        }
    }
    const std::vector<double> adjusted = holmAdjusted(ps);
    const std::vector<double> baselineAdjusted = holmAdjusted(baselinePs);
    for (size_t i = 0, baseline = 0; i < adjusted.size(); ++i) {
        summary.tests[i].adjustedP = adjusted[i];
        if (summary.tests[i].second == 0)
            summary.tests[i].baselineAdjustedP = baselineAdjusted[baseline++];
    }
    return summary;
}

const FigureSummary::Test* FigureSummary::testAgainstBaseline(size_t condition) const
{
    const auto found = std::ranges::find_if(
        tests, [condition](const Test& test) { return test.first == condition && test.second == 0; });
    return found == tests.end() ? nullptr : &*found;
}

std::vector<FigureSummary> summariseSeeds(const Comparison& comparison)
{
    std::vector<FigureSummary> summaries;
    for (const Figure& figure : comparison.figures) {
        std::vector<std::vector<double>> samples(comparison.conditions.size());
        std::ranges::transform(comparison.conditions, samples.begin(), [&figure](const Condition& condition) {
            return condition.valuesOf(figure.name);
        });
        summaries.push_back(FigureSummary::of(figure, samples));
    }
    return summaries;
}

std::vector<FigureSummary> summariseLevels(const Game& game,
                                           const std::vector<std::vector<CheckedLevel>>& levels)
{
    std::vector<FigureSummary> summaries;
    for (int metric = 0; metric < game.metricCount(); ++metric) {
        std::vector<std::vector<double>> samples(levels.size());
        for (size_t i = 0; i < levels.size(); ++i) {
            for (const CheckedLevel& level : levels[i]) {
                if (level.analysis.playable())
                    samples[i].push_back(level.analysis.metrics[metric]);
            }
        }
        const MetricInfo& info = game.info().metrics[metric];
        summaries.push_back(FigureSummary::of(Figure::number(info.name, {}, info.whole ? 1 : 3), samples));
    }
    return summaries;
}

void CsvTables::addJobs(const Comparison& comparison)
{
    for (const Condition& condition : comparison.conditions) {
        for (size_t i = 0; i < condition.jobs.size(); ++i) {
            for (const Figure& figure : condition.results[i].figures)
                m_figures += fmt::format("{},{},{},{},{}\n", subjectFields(comparison),
                                         conditionFields(condition), condition.jobs[i].spec().seed,
                                         csvText(figure.name), numberField(figure.value));
        }
    }
}

void CsvTables::addSummaries(const Comparison& comparison, std::string_view over,
                             const std::vector<FigureSummary>& summaries)
{
    const std::string subject = subjectFields(comparison);
    const std::vector<Condition>& conditions = comparison.conditions;
    for (const auto& [figure, cells, tests] : summaries) {
        for (size_t i = 0; i < cells.size(); ++i)
            m_summary += fmt::format("{},{},{},{},{},{},{}\n", subject, conditionFields(conditions[i]),
                                     csvText(figure.name), over, cells[i].count,
                                     cells[i].count > 0 ? numberField(cells[i].mean) : "",
                                     numberField(cells[i].deviation));
        for (const auto& [first, second, result, adjustedP, baselineP] : tests)
            m_tests += fmt::format("{},{},{},{},{},{},{},{},{},{},{},{}\n", subject, csvText(figure.name),
                                   over, csvText(conditions[first].title), csvText(conditions[second].title),
                                   cells[first].count, cells[second].count, result.u, result.superiority,
                                   result.p, adjustedP, result.exact);
    }
}

void CsvTables::writeInto(const std::filesystem::path& folder) const
{
    writeFile(folder / "figures.csv", m_figures);
    writeFile(folder / "summary.csv", m_summary);
    writeFile(folder / "tests.csv", m_tests);
}

} // namespace tilewright::experiments
