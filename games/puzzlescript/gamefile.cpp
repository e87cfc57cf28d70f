#include "games/puzzlescript/gamefile.h"

#include "core/craft/difficulty.h"
#include "core/error.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "games/puzzlescript/language/source.h"
#include "games/puzzlescript/scriptgame.h"
#include "games/puzzlescript/solving/solver.h"

namespace tilewright::puzzlescript {
namespace {

constexpr size_t largestScript = 8 << 20;

/// A name that is safe in a file's name.
std::string nameFrom(const std::filesystem::path& file)
{
    std::string name = lowerCase(file.stem().string());
    std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, '-');
    return name.empty() ? "game" : name;
}

std::string whyNoLevelsFor(const ScriptGame::Parts& parts)
{
    if (auto reason = whyUndecidable(parts.program))
        return *std::move(reason);
    if (!parts.program.canBeWon())
        return "it has no win condition, and no rule that wins";
    return parts.tiles.levels().empty() ? "it has no level to learn from" : "";
}

GameInfo infoOf(const ScriptGame::Parts& parts, const std::filesystem::path& file)
{
    const Program& program = parts.program;
    const Prelude& prelude = program.prelude;
    std::vector<Level> bySize = parts.tiles.levels();
    std::ranges::stable_sort(bySize, {}, &Level::area);
    const int slotsPerCell = static_cast<int>(std::bit_ceil(static_cast<unsigned>(program.layerCount)));
    const int longestSide = slotsPerCell > 64 ? longestLevelSide / 2 : longestLevelSide;
    GameInfo info{
        .name = nameFrom(file),
        .title = singleLine(prelude.title.empty() ? file.stem().string() : prelude.title),
        .summary =
            "A PuzzleScript game" + (prelude.author.empty() ? "" : " by " + singleLine(prelude.author)) + ".",
        .tiles = parts.tiles.infos(),
        .metrics = {{"moves", "Moves", "The moves of the shortest solution", "move", "moves"},
                    {"events", "Events", "The moves of that solution which change anything but the player",
                     "event", "events"},
                    {"rules_used", "Rules used", "The rules that take effect in that solution", "rule",
                     "rules"},
                    {"pieces", "Pieces", "The things that stand on the terrain", "piece", "pieces"}},
        .metricOrder = {{ScriptGame::Events, ScriptGame::Moves}},
        .defaultSize = bySize.empty() ? Size{9, 7} : bySize[bySize.size() / 2].size(),
        // Files may hold a level that is larger by a wall.
        .largestSize = {longestSide - 2, longestSide - 2},
        .defaultMethod = "gflownet",
        .rangeAxes = {ScriptGame::Moves, ScriptGame::Events},
        .controls =
            prelude.hasAction ? "Arrow keys move, and X or Space is the action key." : "Arrow keys move.",
        .frameMilliseconds = prelude.realtimeSeconds ? RealTimeModel::frameMilliseconds : 0,
        .source = platform::fullPath(file).string(),
        .revision = parts.revision,
        .ownLevels = parts.tiles.levels(),
        .ruleLines = program.ruleLines,
        .warnings = program.warnings,
        .whyNoLevels = whyNoLevelsFor(parts)};
    info.files = {info.source};
    info.levelsFile = info.source;
    if (info.whyNoLevels.empty() && parts.tiles.count() <= maxTiles)
        info.gist = RuleSummary{.controls = {ScriptGame::Moves}};
    return withDifficulty(std::move(info));
}

} // namespace

bool isScriptFile(const std::filesystem::path& file)
{
    std::error_code missing;
    if (!std::filesystem::is_regular_file(file, missing) ||
        std::filesystem::file_size(file, missing) > largestScript)
        return false;
    try {
        return looksLikePuzzleScript(readBytes(file, largestScript));
    } catch (const InputError&) {
        // Whoever reads it as something else will say what is wrong.
        return false;
    }
}

std::unique_ptr<Game> gameFromText(std::string bytes, const std::filesystem::path& file)
{
    auto parts = std::make_unique<const ScriptGame::Parts>(std::move(bytes), displayName(file));
    GameInfo info = infoOf(*parts, file);
    return std::make_unique<ScriptGame>(std::move(parts), std::move(info));
}

std::unique_ptr<Game> gameFromFile(const std::filesystem::path& file)
{
    return gameFromText(readBytes(file, largestScript), file);
}

std::unique_ptr<Game> shippedGame(const std::string& name)
{
    const std::filesystem::path file = dataFolder() / "games" / (name + ".puzzlescript");
    if (!isScriptFile(file))
        return nullptr;
    auto parts = std::make_unique<const ScriptGame::Parts>(readBytes(file, largestScript), displayName(file));
    GameInfo info = infoOf(*parts, file);
    info.source.clear();
    info.files.clear();
    return std::make_unique<ScriptGame>(std::move(parts), std::move(info));
}

} // namespace tilewright::puzzlescript
