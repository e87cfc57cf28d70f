#include "ui/report/experimentreport.h"

#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "ui/art/lettering.h"
#include "ui/report/comparisonparts.h"

#include <set>

namespace tilewright::ui {
namespace {

using namespace experiments;

Html listOf(const std::vector<std::string>& items, const char* role)
{
    Html list;
    for (const std::string& item : items)
        list += Html::element("li", item);
    return items.empty() ? list : Html::element("ul", list, {{"class", role}});
}

Html rowOf(const char* tag, const std::vector<std::string>& cells)
{
    Html row;
    for (const std::string& cell : cells)
        row += Html::element(tag, cell);
    return Html::element("tr", row);
}

Html folded(const std::string& title, const Html& content)
{
    return Html::element("details", Html::element("summary", title) + content);
}

/// Files go by their names, since the folders of one machine mean nothing on another.
std::string settingsText(const JobSpec& job)
{
    std::vector<std::string> parts{job.train ? "trained for each seed" : "not trained here"};
    const auto add = [&parts](const char* name, std::vector<std::string> values, bool areFiles) {
        std::erase(values, "");
        for (std::string& value : values)
            value = areFiles ? std::filesystem::path(value).filename().string() : value;
        if (!values.empty())
            parts.push_back(fmt::format("{}: {}", name, join(values)));
    };
    add("model", {job.model}, true);
    add("config", {job.config}, true);
    add("set", job.set, false);
    add("examples", job.examples, true);
    add("corpus", job.corpus, true);
    add("params", job.params, false);
    add("targets", job.targets, false);
    add("rules", {job.rules}, false);
    add("samples", {std::to_string(job.samples)}, false);
    return join(parts, "; ");
}

class ReportWriter
{
public:
    ReportWriter(const Results& results, const Registry& registry)
        : m_results(results)
        , m_registry(registry)
        , m_jobs(results.jobs())
    {}

    std::vector<std::string> write()
    {
        for (const Comparison& comparison : comparisonsOf(m_results))
            add(comparison);
        const Experiment& experiment = m_results.experiment;
        const Html body = Html::element("h1", experiment.title) + Html::element("p", experiment.description) +
                          state() + Html::element("nav", m_contents) + howToRead() + m_sections + settings() +
                          machines();
        m_tables.writeInto(m_results.folder);
        writeFile(m_results.reportPath(),
                  Html::page(experiment.title, readText(dataFolder() / "art" / "report.css"), body));
        return m_leftOut;
    }

private:
    std::string subjectTitle(const JobSpec& job) const
    {
        const auto listed = std::ranges::find(m_registry.games(), job.game, &Game::source);
        const std::string game =
            listed == m_registry.games().end() ? job.gameName() : (*listed)->info().title;
        return joinGiven({game, job.group}, ": ");
    }

    void add(const Comparison& comparison)
    {
        if (const std::string subject = subjectTitle(comparison.subject());
            std::exchange(m_subject, subject) != subject) {
            const std::string anchor = fmt::format("part{}", ++m_parts);
            m_contents += Html::element("a", subject, {{"href", "#" + anchor}});
            m_sections += Html::element("h2", subject, {{"id", anchor}});
        }
        const std::vector<FigureSummary> summaries = summariseSeeds(comparison);
        for (const Published& published : comparison.published) {
            for (const auto& [name, value] : published.figures) {
                if (std::ranges::count(comparison.figures, name, &Figure::name) == 0)
                    m_leftOut.push_back(
                        fmt::format("no job has a figure \"{}\" in {}, so the published one is left out",
                                    name, published.step));
            }
        }
        m_tables.addJobs(comparison);
        m_tables.addSummaries(comparison, "seeds", summaries);
        m_sections += Html::element("h3", comparison.step.title()) +
                      summaryTable(comparison, summaries, "seed", comparison.published) +
                      shortfalls(comparison);
        try {
            if (comparison.step.keepsLevels())
                addLevels(comparison);
        } catch (const InputError& error) {
            m_leftOut.push_back(fmt::format("the levels of {} ({}) are left out: {}", m_subject,
                                            comparison.step.name(), error.what()));
            m_sections += listOf({m_leftOut.back()}, "warning");
        }
    }

    void addLevels(const Comparison& comparison)
    {
        const Game& game = comparison.subject().gameIn(m_registry);
        std::vector<std::vector<CheckedLevel>> levels(comparison.conditions.size());
        std::ranges::transform(comparison.conditions, levels.begin(), [&](const Condition& condition) {
            return comparison.levelsOf(condition, game);
        });
        const std::vector<FigureSummary> summaries = summariseLevels(game, levels);
        m_tables.addSummaries(comparison, "levels", summaries);
        m_sections +=
            folded("The metrics, level by level", summaryTable(comparison, summaries, "playable level", {})) +
            rangesAndLevels(comparison, game, levels);
    }

    static Html shortfalls(const Comparison& comparison)
    {
        std::vector<std::string> notes;
        for (const Condition& condition : comparison.conditions) {
            for (size_t i = 0; i < condition.jobs.size(); ++i) {
                if (const std::string& reason = condition.results[i].shortfall; !reason.empty())
                    notes.push_back(fmt::format("{}, seed {}: {}", condition.title,
                                                condition.jobs[i].spec().seed, reason));
            }
        }
        return listOf(notes, "warning");
    }

    Html state() const
    {
        int done = 0;
        std::vector<std::string> failures;
        for (const JobFolder& job : m_jobs) {
            const JobStatus status = job.status();
            done += status.state == JobState::Done ? 1 : 0;
            if (status.state == JobState::Failed)
                failures.push_back(fmt::format("{} failed: {}", job.spec().title(), status.detail));
        }
        const bool whole = done == std::ssize(m_jobs);
        const std::string count = fmt::format("{} of {} done.{}", done, counted(std::ssize(m_jobs), "job"),
                                              whole ? "" : " The tables hold only what is finished.");
        return Html::element("p", count, {{"class", whole ? "" : "warning"}}) + listOf(failures, "warning") +
               listOf(m_results.experiment.omitted, "note");
    }

    static Html howToRead()
    {
        Html paragraphs;
        const auto say = [&paragraphs](const char* text) { paragraphs += Html::element("p", text); };
        say("Raw levels are single samples. Delivered ones have been through retries, repair and tuning.");
        say("A cell is the mean over seeds, ± the sample standard deviation. Under it is a two-sided "
            "Mann-Whitney test against the first column, exact for up to 40 values. A is the chance that a "
            "value of this column is larger than one of the first, with ties as halves.");
        say("The test is bold if p stays under 0.05 after Holm's correction for the tests in its row. Few "
            "seeds cannot give a small p: the least is 0.1 for three each, 0.029 for four and 0.008 for "
            "five.");
        say("The tests of metrics level by level pool the seeds. They tell whether these generators differ, "
            "and not whether their methods do.");
        say("figures.csv has each job's figures, summary.csv the means, and tests.csv the tests of all "
            "pairs.");
        return folded("How to read the tables", paragraphs);
    }

    Html settings() const
    {
        Html rows = rowOf("th", {"Game", "Condition", "Settings"});
        std::set<std::pair<std::string, std::string>> seen;
        for (const JobSpec& job : m_results.experiment.jobs) {
            if (seen.emplace(subjectTitle(job), job.condition()).second)
                rows += rowOf("td", {subjectTitle(job), job.condition(), settingsText(job)});
        }
        return Html::element("h2", "Settings") + Html::element("table", rows, {{"class", "words"}});
    }

    Html machines() const
    {
        struct Use
        {
            std::set<const JobFolder*> jobs;
            double seconds = 0;
        };
        std::map<std::vector<std::string>, Use> uses;
        for (const JobFolder& job : m_jobs) {
            for (Attempt& attempt : job.attempts()) {
                Use& use = uses[{attempt.version, attempt.hardware["processor"],
                                 attempt.hardware["instructions"], attempt.hardware["gpus"]}];
                use.jobs.insert(&job);
                use.seconds += attempt.seconds;
            }
        }
        // A job that died before it could record anything ran on no known machine.
        std::erase_if(uses, [](const auto& each) { return each.first.front().empty(); });
        Html rows = rowOf("th", {"Tilewright", "Processor", "Instructions", "GPUs", "Jobs", "Time"});
        for (const auto& [machine, use] : uses) {
            std::vector<std::string> cells = machine;
            cells.insert(cells.end(), {std::to_string(use.jobs.size()), formatDuration(use.seconds)});
            rows += rowOf("td", cells);
        }
        return Html::element("h2", "Machines") + Html::element("table", rows, {{"class", "words"}}) +
               Html::element(
                   "p", uses.size() > 1
                            ? "Another version, instruction set or device may give other levels for one seed."
                            : "");
    }

    const Results& m_results;
    const Registry& m_registry;
    const std::vector<JobFolder> m_jobs;
    CsvTables m_tables;
    Html m_contents;
    Html m_sections;
    std::string m_subject;
    int m_parts = 0;
    std::vector<std::string> m_leftOut;
};

} // namespace

std::vector<std::string> writeReport(const Results& results, const Registry& registry)
{
    const auto application = applicationForFonts();
    return ReportWriter(results, registry).write();
}

} // namespace tilewright::ui
