#include "api/registration.h"
#include "core/formats/exporting.h"
#include "core/io/installation.h"
#include "research/bench/benching.h"

#include <QTemporaryDir>

namespace tilewright::research {
namespace {

/// Single samples of the shipped model, playable or not, the same on every run.
std::vector<Level> fixedSamples(const Game& game, int count)
{
    const Suggestions made =
        Engine(game).generate({.count = count, .seed = 1, .size = game.info().defaultSize, .raw = true});
    std::vector<Level> levels;
    std::ranges::transform(made.levels, std::back_inserter(levels), &Suggestion::level);
    return levels;
}

} // namespace

/// The baseline is a file with a tenth of the levels.
void benchReading(const BenchTask& task, Reporter& reporter)
{
    constexpr size_t few = 10'000;
    const Game& game = builtInRegistry().game("sokoban");
    const std::vector<Level> samples = fixedSamples(game, 100);
    std::vector<LevelEntry> entries(10 * few);
    for (size_t i = 0; i < entries.size(); ++i)
        entries[i] = {samples[i % samples.size()], fmt::format("Level {}", i + 1)};

    const QTemporaryDir folder;
    for (const char* extension : {"txt", "xsb", "csv", "jsonl", "tmx", "tmj", "ldtk", "tilewright"}) {
        const std::filesystem::path file = folder.filePath(QString("levels.") + extension).toStdString();
        const auto secondsFor = [&](size_t count) {
            exportLevels(game, std::span(entries).first(count), file);
            return medianSeconds(task.repeats, [&] { readLevels(game, file); });
        };
        const double baseline = secondsFor(few);
        const double seconds = secondsFor(entries.size());
        reportFigures(
            reporter,
            {{"part", "reading"},
             {"format", extension},
             {"seconds", seconds},
             {"baseline_seconds", baseline},
             {"ratio", seconds / baseline}},
            fmt::format("Reading .{:<11} 10,000 levels {:6.0f} ms, 100,000 levels {:6.0f} ms, ratio {:.1f}\n",
                        extension, 1000 * baseline, 1000 * seconds, seconds / baseline));
    }
}

/// The baseline is the built-in game that a template restates.
void benchDefinedGames(const BenchTask& task, Reporter& reporter)
{
    for (const std::string name : {"zelda", "dave", "sokoban"}) {
        const Game& builtIn = builtInRegistry().game(name);
        const Game& defined =
            builtInRegistry().game((dataFolder() / "games/templates" / (name + ".yaml")).string());
        const std::vector<Level> levels = fixedSamples(builtIn, name == "sokoban" ? 200 : 2000);
        const auto secondsFor = [&](const Game& game) {
            return medianSeconds(task.repeats, [&] {
                for (const Level& level : levels)
                    game.decide(level, Budget::quick());
            });
        };
        const double baseline = secondsFor(builtIn);
        const double seconds = secondsFor(defined);
        reportFigures(
            reporter,
            {{"part", "rules"},
             {"game", name},
             {"levels", levels.size()},
             {"seconds", seconds},
             {"baseline_seconds", baseline},
             {"ratio", seconds / baseline}},
            fmt::format("Checking {} {} levels: {:.1f} ms as a YAML game, {:.1f} times the built-in one\n",
                        levels.size(), name, 1000 * seconds, seconds / baseline));
    }
}

} // namespace tilewright::research
