#include "research/papers/evaluation.h"

#include "api/methodchoice.h"
#include "api/registration.h"
#include "core/io/installation.h"
#include "research/evaluation/similarity.h"
#include "research/papers/publisher.h"

#include <nlohmann/json.hpp>

namespace tilewright::research {
namespace {

using Json = nlohmann::ordered_json;

struct RowFigures
{
    int levels = 0;
    /// In per cent: by the game's default test, and by the paper's if that is another.
    std::optional<double> playable;
    std::optional<double> playableByPaper;
    std::optional<MeanAndDeviation> plagiarism;
    std::optional<MeanAndDeviation> selfSimilarity;
};

std::vector<std::string> textsOf(const Settings& map, const char* key)
{
    std::vector<std::string> texts;
    for (const Settings& item : map.itemsAt(key))
        texts.push_back(item.text());
    return texts;
}

RowFigures paperFigures(const Settings& list, int levels, bool hasOwnTest)
{
    std::vector<double> values;
    for (const Settings& item : list.items())
        values.push_back(item.number(0, 100));
    if (values.size() != 5)
        list.fail("expected playable, then plagiarism and self-similarity with their deviations");
    RowFigures figures{
        levels, {}, {}, MeanAndDeviation{values[1], values[2]}, MeanAndDeviation{values[3], values[4]}};
    (hasOwnTest ? figures.playableByPaper : figures.playable) = values[0];
    return figures;
}

/// One of the paper's tables, measured row by row.
class TrpTable
{
public:
    TrpTable(const Settings& settings, const std::filesystem::path& folder, int levels, std::uint64_t seed,
             const ExecutionContext& execution)
        : m_settings(settings)
        , m_game(builtInRegistry().game(settings["game"].text()))
        , m_judge(m_game.info().rules.empty() ? m_game : builtInRegistry().variant(m_game, "paper"))
        , m_levels(levels > 0 ? levels : settings["levels"].integer(1, 10'000))
        , m_seed(seed)
        , m_execution(execution)
    {
        for (const std::string& name : textsOf(settings, "examples"))
            m_files.push_back((folder / name).string());
    }

    Report heading() const
    {
        return {fmt::format("Table {}: {}, {} levels a row\n  {:<22}{:<11}{:>9}{:>14}{:>15}{:>17}\n",
                            m_settings["number"].text(), m_settings["title"].text(), m_levels, "", "",
                            "playable", &m_judge == &m_game ? "" : "paper's test", "plagiarism",
                            "self-similarity"),
                {}};
    }

    Report measure(const Settings& row, const std::string& device) const
    {
        const GeneratorOptions options{.method = row["method"].text(),
                                       .exampleFiles = m_files,
                                       .config = row.textAt("config"),
                                       .device = device};
        const Engine engine(m_game, options);
        const Generator& generator = engine.generator();
        const std::vector<std::string> given = textsOf(row, "parameters");
        const Parameters parameters = engine.method().parseParameters(given);
        const std::array<std::pair<const char*, RowFigures>, 3> lines{
            {{"paper",
              paperFigures(row["paper"], m_settings["levels"].integer(1, 10'000), &m_judge != &m_game)},
             {"raw", sample(generator, parameters, true)},
             {"delivered", sample(generator, parameters, false)}}};

        Json json{{"part", "table"},          {"table", m_settings["number"].integer(1, 99)},
                  {"game", m_game.name()},    {"row", row["name"].text()},
                  {"method", options.method}, {"config", options.config},
                  {"parameters", given},      {"seed", m_seed}};
        std::string text;
        for (const auto& [source, figures] : lines) {
            json[source] = toJson(figures);
            text += fmt::format("  {:<22}{:<11}{}\n", text.empty() ? row["name"].text() : "", source,
                                toText(figures));
        }
        if (row.has("note")) {
            json["note"] = row["note"].text();
            text += fmt::format("  {:<22}{}\n", "", row["note"].text());
        }
        return {text, json.dump() + "\n"};
    }

private:
    /// Each example gives its size to an equal share of the levels.
    RowFigures sample(const Generator& generator, const Parameters& parameters, bool raw) const
    {
        std::vector<Level> sources;
        std::vector<Level> levels;
        int playable = 0;
        int playableByPaper = 0;
        const auto examples = std::ssize(generator.examples());
        for (const Example& example : generator.examples()) {
            const Request request{.sketch = Sketch(example.level.size()),
                                  .count = static_cast<int>((m_levels + sources.size()) / examples),
                                  .seed = m_seed + sources.size(),
                                  .parameters = parameters,
                                  .raw = raw};
            sources.push_back(example.level);
            for (Suggestion& made : suggest(generator, request, m_execution).levels) {
                playableByPaper += m_judge.decide(made.level, Budget::quick()).playable() ? 1 : 0;
                playable += made.analysis.playable() ? 1 : 0;
                levels.push_back(std::move(made.level));
            }
        }
        // A level that was asked for and never came counts as an unplayable one.
        return {static_cast<int>(levels.size()), 100.0 * playable / m_levels,
                raw && &m_judge != &m_game ? std::optional(100.0 * playableByPaper / m_levels) : std::nullopt,
                plagiarism(levels, sources), selfSimilarity(levels)};
    }

    static Json toJson(const RowFigures& figures)
    {
        Json json{{"levels", figures.levels}};
        if (figures.playable)
            json["playable"] = *figures.playable / 100;
        if (figures.playableByPaper)
            json["playable_by_paper_test"] = *figures.playableByPaper / 100;
        for (const auto& [name, value] :
             {std::pair("plagiarism", figures.plagiarism), {"self_similarity", figures.selfSimilarity}}) {
            json[name] = value ? Json(value->mean) : Json();
            json[std::string(name) + "_deviation"] = value ? Json(value->deviation) : Json();
        }
        return json;
    }

    static std::string toText(const RowFigures& figures)
    {
        const auto scatter = [](std::optional<MeanAndDeviation> value) {
            return value ? fmt::format("{:.2f} ± {:4.1f}", value->mean, value->deviation) : "n/a";
        };
        const auto share = [](std::optional<double> value) {
            return value ? fmt::format("{:.0f}%", *value) : "";
        };
        return fmt::format("{:>9}{:>14}{:>15}{:>17}", share(figures.playable), share(figures.playableByPaper),
                           scatter(figures.plagiarism), scatter(figures.selfSimilarity));
    }

    Settings m_settings;
    const Game& m_game;
    const Game& m_judge;
    int m_levels;
    std::uint64_t m_seed;
    const ExecutionContext& m_execution;
    std::vector<std::string> m_files;
};

} // namespace

void rebuildTrpTables(const EvaluationTask& task, const EvaluationContext& context)
{
    if (task.corpus.size() != 1) {
        throw InputError(
            "the tables need the paper's four levels, which cannot be shipped: name a folder that holds "
            "mario-1-1.txt, mario-1-2.txt, zelda-1.txt and zelda-2.txt with --corpus");
    }
    const std::string method = namedMethod(builtInRegistry(), task.generator);
    const ExecutionContext& execution = context.execution;
    Publisher publisher(context.reporter, task.folder);
    int published = 0;
    for (const Settings& settings : Settings::read(dataFolder() / "papers" / "trp.yaml")["tables"].items()) {
        std::vector<Settings> rows = settings["rows"].items();
        std::erase_if(rows,
                      [&](const Settings& row) { return !method.empty() && row["method"].text() != method; });
        if (rows.empty() || (task.game != nullptr && task.game->family() != settings["game"].text()))
            continue;
        const TrpTable table(settings, task.corpus.front(), task.samples.value_or(0), task.seed, execution);
        for (size_t i = 0; i < rows.size(); ++i) {
            const Report report = table.measure(rows[i], task.generator.device);
            if (execution.stop.stop_requested())
                return;
            if (i == 0)
                publisher.publish(table.heading());
            publisher.publish({report.table + (i + 1 == rows.size() ? "\n" : ""), report.json});
            ++published;
        }
    }
    if (published == 0)
        throw InputError("the TRP paper's tables have no row for that game and method");
}

} // namespace tilewright::research
