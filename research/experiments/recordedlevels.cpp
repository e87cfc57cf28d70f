#include "research/experiments/recordedlevels.h"

#include "core/craft/difficulty.h"
#include "core/formats/rows.h"
#include "core/genres/genre.h"
#include "core/playthrough.h"

#include <nlohmann/json.hpp>

#include <fstream>

namespace tilewright::experiments {
namespace {

Analysis recordedAnalysis(const Game& game, const Level& level, const nlohmann::json& object)
{
    Analysis analysis{.reason = object.value("reason", ""), .solution = object.value("solution", "")};
    const std::string verdict = object.at("verdict");
    for (const Verdict each : {Verdict::Playable, Verdict::Unplayable})
        analysis.verdict = verdict == toString(each) ? each : analysis.verdict;
    for (int metric = 0; analysis.playable() && metric < game.solverMetricCount(); ++metric) {
        constexpr double largest = 1e9;
        const double value = object.at("metrics").at(game.info().metrics[metric].name);
        analysis.metrics.push_back(std::clamp(value, -largest, largest));
    }
    // Release 0.1 recorded no difficulty.
    if (analysis.playable() && game.info().difficultyMetric) {
        const double recorded = object.at("metrics").value("difficulty", -1.0);
        analysis.metrics.push_back(difficultyBounds.clamp(recorded));
        if (recorded < 0 && game.genre().canPlay(game, level) &&
            winsWith(game.play(level), analysis.solution))
            game.rate(level, analysis);
    }
    return analysis;
}

} // namespace

std::vector<CheckedLevel> readRecordedLevels(const Game& game, const std::filesystem::path& path, size_t most)
{
    // The file may be far too large to read whole.
    std::ifstream file(path);
    if (!file)
        throw InputError("{}: cannot read the file: {}", path.string(),
                         std::generic_category().message(errno));
    std::vector<CheckedLevel> levels;
    for (std::string text; levels.size() < most && std::getline(file, text);) {
        const int line = static_cast<int>(levels.size()) + 1;
        try {
            const auto object = nlohmann::json::parse(text);
            std::vector<TextRow> rows{{object.at("rows").at(0).get_ref<const std::string&>(), line}};
            while (rows.size() < object["rows"].size())
                rows.push_back({object["rows"][rows.size()].get_ref<const std::string&>(), line});
            const Level level = levelFromRows(game, rows, path.string());
            levels.push_back({level, recordedAnalysis(game, level, object)});
        } catch (const nlohmann::json::exception&) {
            throw InputError("{}:{}: the line is damaged, or lacks a metric that {} now has", path.string(),
                             line, game.name());
        }
    }
    return levels;
}

} // namespace tilewright::experiments
