#include "core/craft/whatif.h"
#include "core/threadpool.h"
#include "research/bench/benching.h"

#include <algorithm>

namespace tilewright::research {

/// The baseline is checking the level itself once for each cell, on one thread.
void benchWhatIf(const BenchTask& task, Reporter& reporter)
{
    constexpr int levels = 10;
    ThreadPool workers(task.threads);
    for (const auto& [name, size] : {std::pair("sokoban", Size{7, 7}), {"zelda", Size{16, 12}}}) {
        const Engine engine(name);
        const Game& game = engine.game();
        const std::atomic<Cell> focus;
        std::vector<double> times;
        std::vector<double> baselines;
        for (const Suggestion& level : engine.generate({.count = levels, .seed = 1, .size = size}).levels) {
            for (Tile tile = 0; tile < game.tileCount(); ++tile) {
                times.push_back(medianSeconds(task.repeats, [&] {
                    forecast(game, Sketch(level.level), level.analysis, tile, focus, {workers, {}},
                             [](const Forecast&) {});
                }));
            }
            baselines.push_back(size.area() * medianSeconds(task.repeats, [&] {
                                    game.analyse(level.level, Budget::normal());
                                }));
        }
        const double slowest = std::ranges::max(times);
        const double baseline = std::ranges::max(baselines);
        reportFigures(
            reporter,
            {{"part", "whatif"},
             {"game", name},
             {"size", toString(size)},
             {"median_ms", 1000 * median(times)},
             {"slowest_ms", 1000 * slowest},
             {"baseline_ms", 1000 * baseline},
             {"ratio", slowest / baseline}},
            fmt::format(
                "What if, {} {}: median {:.0f} ms, slowest {:.0f} ms, {:.2f} times a check for each cell\n",
                name, toString(size), 1000 * median(times), 1000 * slowest, slowest / baseline));
    }
}

/// The baseline is generating as many levels with no order.
void benchPacks(const BenchTask& task, Reporter& reporter)
{
    for (const auto& game : builtInRegistry().games()) {
        if (!game->info().difficultyMetric)
            continue;
        const Engine engine(*game);
        GenerateOptions options{.count = 10, .seed = 0};
        std::vector<double> times;
        int whole = 0;
        for (int repeat = 0; repeat < task.repeats; ++repeat) {
            options.seed = repeat + 1;
            const Stopwatch watch;
            whole += engine.pack(options, {}, {task.threads}).shortfall.empty() ? 1 : 0;
            times.push_back(watch.seconds());
        }
        const double baseline = medianSeconds(1, [&] { engine.generate(options, {task.threads}); });
        reportFigures(reporter,
                      {{"part", "packs"},
                       {"game", game->name()},
                       {"whole", whole},
                       {"packs", task.repeats},
                       {"median_s", median(times)},
                       {"slowest_s", std::ranges::max(times)},
                       {"ratio", median(times) / baseline}},
                      fmt::format("Pack of ten, {:12} {} of {} tidy and rising, median {:4.1f} s, slowest "
                                  "{:4.1f} s, {:.1f} times generating ten\n",
                                  game->name(), whole, task.repeats, median(times), std::ranges::max(times),
                                  median(times) / baseline));
    }
}

} // namespace tilewright::research
